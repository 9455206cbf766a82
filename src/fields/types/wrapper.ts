import { Codec, type Tag } from '../codec.js';
import type { Context } from '../context.js';
import type { Form } from '../deep.js';
import type { Generator, Shortcut } from '../generator.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import type { Data } from '../objects.js';

/** Passes everything on to another codec. Modifiers override the part that they change. */
export abstract class Wrapper extends Codec {
  protected abstract readonly inner: Codec;

  read(input: unknown, context: Context, depth: number): unknown {
    return this.inner.read(input, context, depth);
  }

  describe(writer: SchemaWriter): JsonSchema {
    return this.inner.describe(writer);
  }

  override write(value: unknown, depth: number, form: Form): unknown {
    return this.inner.write(value, depth, form);
  }

  override merge(current: unknown, patch: Data, context: Context, depth: number): unknown {
    return this.inner.merge(current, patch, context, depth);
  }

  override isEmpty(input: unknown): boolean {
    return this.inner.isEmpty(input);
  }

  override transforms(): boolean {
    return this.inner.transforms();
  }

  override choices(): readonly unknown[] | undefined {
    return this.inner.choices();
  }

  override tag(nameOrKey: string): Tag | undefined {
    return this.inner.tag?.(nameOrKey);
  }

  override emitRead(generator: Generator, input: string): Shortcut {
    return this.inner.emitRead(generator, input);
  }

  override emitWrite(generator: Generator, value: string): string {
    return this.inner.emitWrite(generator, value);
  }
}
