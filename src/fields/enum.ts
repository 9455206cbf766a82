import { scalar } from '../engine/base-codec.js';
import type { Codec } from '../engine/codec.js';
import { literal } from '../engine/generator.js';
import { isObject, type Data } from '../engine/objects.js';
import { demand } from '../errors/declaration.js';
import { DISALLOWED_VALUE } from '../errors/error-code.js';
import { expected, oneOf } from '../errors/quote.js';
import { isBlank } from '../text/blank.js';
import { BOOL } from './bool.js';
import { FLOAT } from './number.js';

export type EnumValue = string | number | boolean;

// Up to here, a chain of comparisons beats a hash look-up.
const MAX_COMPARISONS = 8;

/** A numeric TypeScript enum also maps each value back to its name. Those are left out. */
const valuesOfEnum = (source: Data): unknown[] =>
  Object.entries(source)
    .filter(([key, value]) => typeof value !== 'string' || source[value] !== Number(key))
    .map(([, value]) => value);

export function enumCodec(source: unknown): Codec {
  demand(isObject(source), 'field.enum', 'a list or an enum', source);
  const allowed = new Set(Array.isArray(source) ? source : valuesOfEnum(source as Data));
  const values: unknown[] = [...allowed];
  demand(values.length, 'field.enum', 'at least one value', source);
  for (const value of values) {
    const isValid =
      typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
    demand(
      isValid,
      'field.enum',
      'strings, numbers or booleans (for null, use .nullable())',
      value,
    );
  }
  const types = new Set(values.map((value) => typeof value));

  return scalar({
    validate(value, context) {
      if (allowed.has(value)) return value;
      return value === undefined
        ? context.mismatch('', value)
        : context.fail(DISALLOWED_VALUE, () => expected(oneOf(values), value));
    },

    fromText: (input, context) =>
      allowed.has(input)
        ? input
        : [
            String(input).trim(),
            FLOAT.fromText(input, context.trial()),
            BOOL.fromText(input, context.trial()),
          ].find((value) => allowed.has(value)),

    isEmpty: (input) => !allowed.has(input) && isBlank(input),

    choices: () => allowed,

    describe: () => ({ type: types.size > 1 ? undefined : typeof values[0], enum: values }),

    emitRead: (input, constant) => ({
      when:
        values.length > MAX_COMPARISONS
          ? `${constant(allowed)}.has(${input})`
          : `(${values.map((value) => `${input} === ${literal(value)}`).join(' || ')})`,
    }),
  });
}
