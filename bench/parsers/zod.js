import * as z from 'zod';

const toDate = (text) => new Date(text);

function base({ kind, min, values, of, fields }) {
  if (kind === 'enum') return z.enum(values);
  if (kind === 'array') return z.array(spec(of));
  if (kind === 'object') return declare({ fields });
  if (kind === 'date') return z.iso.datetime({ offset: true }).transform(toDate);
  if (kind === 'day') return z.iso.date().transform(toDate);
  const schema = { string: z.string, int: z.int, float: z.number, bool: z.boolean }[kind]();
  return min === undefined ? schema : schema.min(min);
}

function spec(shape) {
  let result = base(shape);
  if (shape.nullable) result = result.nullable();
  if ('fallback' in shape) {
    result = result.default(Array.isArray(shape.fallback) ? () => [] : shape.fallback);
  }
  return shape.optional ? result.optional() : result;
}

export const declare = ({ fields }) =>
  z.object(Object.fromEntries(Object.entries(fields).map(([key, shape]) => [key, spec(shape)])));

export const parse = (schema, input) => schema.parse(input);
export const bind = (schema) => (input) => schema.parse(input);
export const bindIssues = (schema) => (input) => schema.safeParse(input).error.issues;
