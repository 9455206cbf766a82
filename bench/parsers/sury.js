import * as S from 'sury';

function base({ kind, min, values, of, fields }) {
  if (kind === 'enum') return S.union(values);
  if (kind === 'array') return S.array(spec(of));
  if (kind === 'object') {
    return S.schema(
      Object.fromEntries(Object.entries(fields).map(([key, shape]) => [key, spec(shape)])),
    );
  }
  if (kind === 'date') return S.isoDateTime.with(S.to, S.date);
  if (kind === 'day') return S.isoDate.with(S.to, S.date);
  const schema = { string: S.string, int: S.integer, float: S.number, bool: S.boolean }[kind];
  return min === undefined ? schema : schema.with(kind === 'string' ? S.minLength : S.gte, min);
}

function spec(shape) {
  const result = shape.nullable ? S.nullable(base(shape)) : base(shape);
  if ('fallback' in shape) {
    return S.optional(result, Array.isArray(shape.fallback) ? () => [] : shape.fallback);
  }
  return shape.optional ? S.optional(result) : result;
}

export const declare = (shape) => S.parseOrThrow(base(shape));
export const parse = (parser, input) => parser(input);
export const bind = (parser) => parser;
export const bindIssues = (parser) => (input) => {
  try {
    parser(input);
  } catch (error) {
    return [error];
  }
};
