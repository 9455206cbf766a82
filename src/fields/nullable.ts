import { BASE, steps } from '../engine/base-codec.js';
import type { Codec } from '../engine/codec.js';

export const nullableCodec = (inner: Codec): Codec => ({
  ...inner,
  ...steps(
    inner,
    (step) => (input, context, depth) =>
      input === null || (context.source.convert && inner.isEmpty(input))
        ? null
        : step(input, context, depth),
  ),

  write: (value, depth, form) => (value === null ? null : inner.write(value, depth, form)),

  isEmpty: (input) => input !== null && inner.isEmpty(input),

  // With null, it can neither be a discriminator nor be chosen by one.
  choices: BASE.choices,
  members: BASE.members,

  describe(writer) {
    const schema = inner.describe(writer);
    if (writer.target !== 'openapi-3.0') return { anyOf: [schema, { type: 'null' }] };
    // OpenAPI 3.0 has no null type, and its `nullable` only widens a `type` beside it.
    const isPlain = schema.type && !(schema.enum ?? schema.anyOf ?? schema.oneOf ?? schema.allOf);
    return isPlain
      ? { ...schema, nullable: true }
      : { anyOf: [schema, { type: 'string', nullable: true, enum: [null] }] };
  },

  emitRead(input, constant, operation) {
    const { when, then } = inner.emitRead(input, constant, operation);
    return {
      when: `(${input} === null || ${when})`,
      then: then && `(${input} === null ? null : ${then})`,
    };
  },

  emitWrite: (value, constant) =>
    `(${value} === null ? null : ${inner.emitWrite(value, constant)})`,
});
