import { BaseCodec } from './base-codec.js';
import type { Data } from './objects.js';
import type { Codec, Context, JsonSchema, SchemaWriter } from './protocol.js';

/** Passes everything on to another codec. A modifier overrides the part that it changes. */
export abstract class Wrapper extends BaseCodec {
  readonly kind = 'wrapper';
  abstract readonly inner: Codec;

  override get core(): Codec {
    return this.inner.core;
  }

  get choices(): readonly unknown[] | undefined {
    return this.inner.choices;
  }

  read(input: unknown, context: Context, depth: number): unknown {
    return context.read(this.inner, input, depth);
  }

  validate(value: unknown, context: Context, depth: number): unknown {
    return this.inner.validate(value, context, depth);
  }

  write(value: unknown, context: Context, depth: number): unknown {
    return this.inner.write(value, context, depth);
  }

  patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    return this.inner.patch(current, change, context, depth);
  }

  copy(value: unknown, depth: number): unknown {
    return this.inner.copy(value, depth);
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    return this.inner.equals(left, right, depth);
  }

  describe(writer: SchemaWriter): JsonSchema {
    return this.inner.describe(writer);
  }

  override parts(): readonly Codec[] {
    return [this.inner];
  }

  override mayRead(input: unknown, context: Context): boolean {
    return this.inner.mayRead(input, context);
  }

  override isEmpty(input: unknown): boolean {
    return this.inner.isEmpty(input);
  }
}
