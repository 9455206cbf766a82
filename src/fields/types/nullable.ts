import type { Codec } from '../codec.js';
import type { Context } from '../context.js';
import type { Form } from '../deep.js';
import type { Generator, Shortcut } from '../generator.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { Wrapper } from './wrapper.js';

export class NullableCodec extends Wrapper {
  constructor(protected readonly inner: Codec) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    const isNull = input === null || (context.coerce && this.inner.isEmpty(input));
    return isNull ? null : this.inner.read(input, context, depth);
  }

  override write(value: unknown, depth: number, form: Form): unknown {
    return value === null ? null : this.inner.write(value, depth, form);
  }

  override isEmpty(input: unknown): boolean {
    return input !== null && this.inner.isEmpty(input);
  }

  // With null, it can neither be a discriminator nor be chosen by one.
  override choices(): undefined {
    return undefined;
  }

  override tag(): undefined {
    return undefined;
  }

  override describe(writer: SchemaWriter): JsonSchema {
    const schema = this.inner.describe(writer);
    if (writer.target !== 'openapi-3.0') return { anyOf: [schema, { type: 'null' }] };
    // OpenAPI 3.0 has no null type, and its `nullable` only widens a `type` beside it.
    const isPlain = ['enum', 'anyOf', 'oneOf', 'allOf'].every((keyword) => !schema[keyword]);
    if (schema.type && isPlain) return { ...schema, nullable: true };
    return { anyOf: [schema, { type: 'string', nullable: true, enum: [null] }] };
  }

  override emitRead(generator: Generator, input: string): Shortcut {
    const { when, then } = this.inner.emitRead(generator, input);
    return {
      when: `(${input} === null || ${when})`,
      then: then && `(${input} === null ? null : ${then})`,
    };
  }

  override emitWrite(generator: Generator, value: string): string {
    return `(${value} === null ? null : ${this.inner.emitWrite(generator, value)})`;
  }
}
