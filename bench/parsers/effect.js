import { Effect, Schema } from 'effect';
import 'effect/schema/SchemaJITCompiler/enable';

let classes = 0;

function base({ kind, min, values, of, fields }) {
  if (kind === 'enum') return Schema.Literals(values);
  if (kind === 'array') return Schema.Array(spec(of));
  if (kind === 'object') {
    return class extends Schema.Class(`Class${classes++}`)(
      Object.fromEntries(Object.entries(fields).map(([key, shape]) => [key, spec(shape)])),
    ) {};
  }
  if (kind === 'date' || kind === 'day') return Schema.DateFromString;
  const schema = {
    string: Schema.String,
    int: Schema.Int,
    float: Schema.Finite,
    bool: Schema.Boolean,
  }[kind];
  return min === undefined
    ? schema
    : schema.check(
        kind === 'string' ? Schema.isMinLength(min) : Schema.isGreaterThanOrEqualTo(min),
      );
}

function spec(shape) {
  const result = shape.nullable ? Schema.NullOr(base(shape)) : base(shape);
  if ('fallback' in shape) {
    return result.pipe(Schema.withDecodingDefaultKey(Effect.succeed(shape.fallback)));
  }
  return shape.optional ? Schema.optionalKey(result) : result;
}

export const declare = (shape) => Schema.decodeUnknownSync(base(shape));
export const parse = (decode, input) => decode(input);
export const bind = (decode) => decode;
