import { Document, field } from '../../dist/index.js';

function base({ kind, min, values, of, fields }) {
  if (kind === 'enum') return field.enum(values);
  if (kind === 'array') return field.array(spec(of));
  if (kind === 'object') return field.of(declare({ fields }));
  return kind === 'date' || kind === 'day' ? field.date() : field[kind]({ min });
}

function spec(shape) {
  let result = base(shape);
  if (shape.nullable) result = result.nullable();
  if ('fallback' in shape) result = result.default(shape.fallback);
  return shape.optional ? result.optional() : result;
}

export const declare = ({ fields }) =>
  class extends Document.with(
    Object.fromEntries(Object.entries(fields).map(([key, shape]) => [key, spec(shape)])),
  ) {};

export const parse = (Class, input) => Class.parse(input);
export const bind = (Class) => (input) => Class.parse(input);
export const bindIssues = (Class) => (input) => Class.safeParse(input).error.issues;
