import type { Codec, JsonSchema } from '../engine/codec.js';
import { FAILED, type Step } from '../engine/context.js';
import { copyData, sameData } from '../engine/data.js';
import { isObject } from '../engine/objects.js';
import { wireMembers } from '../engine/patch.js';
import { synchronous } from '../engine/synchronous.js';
import { demand } from '../errors/declaration.js';
import { DISALLOWED_VALUE, MISSING_DATA } from '../errors/error-code.js';
import type { StandardJsonProps, StandardSchema } from '../schema/standard-schema.js';
import { ANY } from './unknown.js';

interface ForeignResult {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: Iterable<PropertyKey | { readonly key: PropertyKey }>;
  }[];
}

/** A Standard Schema of another library. What it holds is its output, which has no declared type. */
export function foreignCodec(schema: StandardSchema): Codec {
  const standard = schema['~standard'] as StandardSchema['~standard'] &
    Partial<Pick<StandardJsonProps<unknown>, 'jsonSchema'>>;
  // The input behind each object that the schema has made, which is what a patch goes into.
  const inputs = new WeakMap<object, unknown>();

  const read: Step = (input, context, depth) => {
    // The schema gets a copy, so it can neither alias the input nor follow a cycle.
    const copy = ANY.read(input, context, depth);
    if (copy === FAILED) return copy;
    const result = synchronous(standard.validate(copy), `A ${standard.vendor} schema`);
    const { issues, value } = result as ForeignResult;
    if (!issues) {
      if (isObject(value) && !sameData(copy, value, 0)) inputs.set(value, copy);
      return value;
    }
    if (input === undefined || !issues.length) return context.mismatch('a valid value', input);
    for (const { message, path = [] } of issues) {
      const keys = Array.from(path, (step) => {
        const key = isObject(step) ? step.key : step;
        return typeof key === 'number' ? key : String(key);
      });
      context.fail(DISALLOWED_VALUE, message, keys);
    }
    return FAILED;
  };

  return {
    ...ANY,
    read,

    // The schema's output need not be valid as its input, so the schema does not run again.
    validate: (value, context, depth) =>
      (value === undefined ? read : ANY.validate)(value, context, depth),

    patch(current, change, context, depth) {
      const base = wireMembers(inputs.get(current as object) ?? current, depth);
      const merged = ANY.patch(base, change, context, depth);
      if (merged === FAILED) return merged;
      // What the patch keeps must be known to give the held value, or it would be converted twice.
      const again = read(base, context.trial(), depth);
      return again === FAILED ||
        sameData(wireMembers(again, depth), wireMembers(current, depth), 0) ||
        sameData(merged, ANY.patch({}, change, context, depth), 0)
        ? read(merged, context, depth)
        : context.fail(MISSING_DATA, 'needs all of its keys, as its schema converts them');
    },

    copy(value, depth) {
      const copy = copyData(value, depth);
      if (isObject(copy)) inputs.set(copy, inputs.get(value as object));
      return copy;
    },

    foreign: () => schema,

    describe(writer) {
      let text: string;
      try {
        demand(standard.jsonSchema, standard.vendor, 'a Standard JSON Schema', schema);
        text = JSON.stringify({
          ...standard.jsonSchema[writer.side]({ target: writer.target }),
          $schema: undefined,
        });
      } catch (error) {
        return writer.refuse(String(error));
      }
      if (!text.includes('"$ref":"#')) return JSON.parse(text) as JsonSchema;
      // Its references count from its own root, which now lies inside ours.
      const $ref = writer.define('Schema');
      const moved = text.replaceAll('"$ref":"#', () => `"$ref":"${$ref}`);
      return writer.fill($ref, JSON.parse(moved) as JsonSchema);
    },
  };
}
