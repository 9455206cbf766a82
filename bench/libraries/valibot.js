// Valibot generates no code, so it takes part where the others may not, and in start-up.
import * as v from 'valibot';
import { mapValues, WORKLOADS } from '../shapes.js';

export const NAME = 'Valibot';

const toDate = v.transform((text) => new Date(text));

function base({ kind, min, values, of, fields }) {
  if (kind === 'enum') return v.picklist(values);
  if (kind === 'array') return v.array(spec(of));
  if (kind === 'object') return declare({ fields });
  if (kind === 'date') return v.pipe(v.string(), v.isoTimestamp(), toDate);
  if (kind === 'day') return v.pipe(v.string(), v.isoDate(), toDate);
  if (kind === 'bool') return v.boolean();
  if (kind === 'string') {
    return min === undefined ? v.string() : v.pipe(v.string(), v.minLength(min));
  }
  const limits = min === undefined ? [] : [v.minValue(min)];
  return v.pipe(v.number(), kind === 'int' ? v.safeInteger() : v.finite(), ...limits);
}

function spec(shape) {
  const result = shape.nullable ? v.nullable(base(shape)) : base(shape);
  if ('fallback' in shape) {
    return v.optional(result, Array.isArray(shape.fallback) ? () => [] : shape.fallback);
  }
  return shape.optional ? v.optional(result) : result;
}

const declare = ({ fields }) => v.object(mapValues(fields, spec));

export function parserOf(shape) {
  const schema = declare(shape);
  return (input) => v.parse(schema, input);
}

export const forbidCodeGeneration = () => {};
export const useOther = parserOf;
export const jitless = () => parserOf(WORKLOADS.nested.shape);
