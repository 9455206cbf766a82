import type { JsonSchema, SchemaWriter } from '../engine/codec.js';
import { Context, FAILED } from '../engine/context.js';
import { setOwn, type Data } from '../engine/objects.js';
import { JSON_FORM } from '../engine/output.js';
import { WIRE } from '../engine/source.js';
import type { Layout } from './layout.js';

export const describeDocument = (
  { owner, fields, rejectsUnknownKeys }: Layout,
  writer: SchemaWriter,
): JsonSchema =>
  writer.recursive(owner, owner.name, () => {
    const properties: Data = {};
    const required: string[] = [];
    for (const { name, key, codec, bit, read, constantDefault } of fields) {
      const schema = writer.member(name, codec);
      const constant = schema.$ref ? undefined : constantDefault();
      const fallback =
        constant === undefined ? schema.default : codec.write(constant, 1, JSON_FORM);
      setOwn(properties, key, { ...schema, default: fallback });
      const isAlwaysWritten = writer.side === 'output' && bit;
      if (isAlwaysWritten || read(undefined, new Context(WIRE), 1) === FAILED) required.push(key);
    }
    return {
      type: 'object',
      properties,
      required: required.length ? required : undefined,
      additionalProperties: rejectsUnknownKeys ? false : undefined,
    };
  });
