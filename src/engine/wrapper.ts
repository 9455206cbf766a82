import { BaseCodec } from './base-codec.js';
import type { Data } from './objects.js';
import type { Codec, Context, Generator, JsonSchema, SchemaWriter, Shortcut } from './protocol.js';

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

  emitRead(generator: Generator, input: string): Shortcut | undefined {
    return generator.shortcut(this.inner, input);
  }

  emitMayRead(generator: Generator, input: string): string | undefined {
    return this.inner.emitMayRead?.(generator, input);
  }

  emitWrite(generator: Generator, value: string): string | undefined {
    return generator.write(this.inner, value);
  }

  emitText(generator: Generator, value: string): string | undefined {
    return generator.text(this.inner, value);
  }

  emitCopy(generator: Generator, value: string): string | undefined {
    return generator.copy(this.inner, value);
  }

  emitEquals(generator: Generator, left: string, right: string): string | undefined {
    return generator.equals(this.inner, left, right);
  }
}
