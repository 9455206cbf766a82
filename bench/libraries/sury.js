import * as S from 'sury';
import { FIFTY, merge } from '../inputs.js';
import { mapValues, TABLES, WORKLOADS } from '../shapes.js';
import { Quantity, Season, Sku } from '../small-classes.js';

export const NAME = 'Sury';

const [text, filled, count] = [S.string, S.string.with(S.minLength, 1), S.integer.with(S.gte, 0)];
const parser = (schema) => S.parseOrThrow(S.schema(schema));
const into = (schema, make) => schema.with(S.to, S.any, make);

function base({ kind, min, values, of, fields }) {
  if (kind === 'enum') return S.union(values);
  if (kind === 'array') return S.array(spec(of));
  if (kind === 'object') return S.schema(mapValues(fields, spec));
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

const declareOrder = () => base(WORKLOADS.nested.shape);
export const parserOf = (shape) => S.parseOrThrow(base(shape));

export function useOther(shape) {
  const schema = base(shape);
  const [parse, safeParse] = [S.parseOrThrow(schema), S.parseAsResult(schema)];
  return (input) => [safeParse(input), schema['~standard'].validate(input), parse(input)];
}

export const nested = () => parserOf(WORKLOADS.nested.shape);
export const twelve = () => parserOf(WORKLOADS.twelve.shape);
export const github = () => parserOf(WORKLOADS.github.shape);
export const create = nested;
export const safeParse = () => S.parseAsResult(declareOrder());

/** Sury stops at the first fault. */
export function issues(parse = safeParse()) {
  return (input) => [parse(input).error];
}

export function standard(order = declareOrder()) {
  return (input) => order['~standard'].validate(input);
}

export function fifty() {
  const schemas = FIFTY.map(({ shape }) => base(shape));
  return ({ place, body }) => schemas[place]['~standard'].validate(body);
}

export const entity = () =>
  parser({
    id: count,
    title: filled,
    isDone: S.boolean,
    revision: S.optional(count, 1),
    createdAt: S.optional(S.isoDateTime.with(S.to, S.date), () => new Date()),
  });

function smallSchema() {
  const inner = { label: text, size: S.number, isLast: S.boolean };
  const fields = { count: S.number, debt: S.number, limit: S.number, title: text, body: text };
  return S.schema({ ...fields, isOpen: S.boolean, inner });
}

export const small = () => S.parseOrThrow(smallSchema());
export const reject = () => S.parseOrThrow(S.deepStrict(smallSchema()));

export function product() {
  const upTo = (max) => filled.with(S.maxLength, max);
  const between = (min, max) => S.number.with(S.gte, min).with(S.lte, max);
  const [id, created] = [S.number, S.isoDateTime.with(S.to, S.date)];
  const images = S.array(
    S.schema({
      id,
      created,
      title: upTo(100),
      type: S.union(['jpg', 'png']),
      size: S.number,
      url: S.uri,
    }),
  );
  return parser({
    id,
    created,
    title: upTo(100),
    brand: upTo(30),
    description: upTo(500),
    price: between(1, 10_000),
    discount: S.nullable(between(1, 100)),
    quantity: between(0, 10),
    tags: S.array(upTo(30)),
    images,
    ratings: S.array(
      S.schema({ id, stars: between(0, 5), title: upTo(100), text: upTo(1000), images }),
    ),
  });
}

export const readme = () =>
  parser({
    displayName: filled,
    email: into(text, (address) => address.trim().toLowerCase()).with(S.to, S.email),
    password: text.with(S.minLength, 12),
  });

export const values = () =>
  parser({
    sku: into(filled.with(S.maxLength, 20), (value) => new Sku(value)),
    quantity: into(count, (value) => new Quantity(value)),
    season: into(S.union(['spring', 'summer']), (value) => new Season(value)),
  });

export const union = () =>
  parser({
    key: S.union([S.integer, text]),
    contact: S.union([{ email: text }, { phone: text, country: count }]),
  });

export const collection = () =>
  S.parseOrThrow(S.array(S.schema({ sku: filled, quantity: count, price: S.number })));

export const tagged = () =>
  parser({
    id: count,
    payment: S.union([
      { method: 'card', last4: text, month: count },
      { method: 'sepa', iban: text, holder: text },
      { method: 'cash', change: S.number },
    ]),
  });

export function hooks() {
  const seats = count.with(S.refine, (value) => value % 2 === 0);
  const booking = S.schema({ room: text, seats, from: count, to: count });
  return S.parseOrThrow(booking.with(S.refine, ({ from, to }) => from <= to));
}

export const exact = () =>
  parser({
    id: text.with(S.pattern, /^-?\d+$/).with(S.to, S.bigint),
    sum: text.with(S.pattern, /^-?\d+\.\d\d$/),
    due: S.isoDate,
    at: [S.number, S.number],
    tags: into(text, (list) => list.split(',')),
    token: S.uuid,
  });

export function fromQuery(more) {
  const search = {
    page: count,
    size: count,
    text: filled,
    max: S.number,
    exact: S.boolean,
    sort: S.union(['name', 'date']),
    ...more,
  };
  return S.parseOrThrow(S.queryString.with(S.to, S.schema(search)));
}

export const repeatedKey = () => fromQuery({ tag: S.array(text) });

export const fromRow = () =>
  S.parseOrThrow(
    S.object((row) => ({
      id: row.field('id', count),
      displayName: row.field('display_name', text),
      isActive: row.field('is_active', S.boolean),
      score: row.field('score', S.number),
      loginCount: row.field('login_count', count),
      emailAddress: row.field('email_address', text),
      createdAt: row.field(
        'created_at',
        into(S.date, (date) => new Date(date.getTime())),
      ),
    })),
  );

export function buildAll() {
  const cells = { text, float: text.with(S.to, S.number), day: S.isoDate.with(S.to, S.date) };
  return S.parseOrThrow(
    S.array(S.schema(mapValues(TABLES['seattle-weather'], (kind) => cells[kind]))),
  );
}

export function patch(parse = nested()) {
  return ({ order, body }) => parse(merge(order, body));
}

export function evolve(parse = nested()) {
  return ({ order, id }) => parse({ ...order, id });
}

export const stringify = () => S.encodeOrThrow(declareOrder(), S.jsonString);

export const equals = (isEqual = S.isEqualOutput(declareOrder())) => ({
  prepare: (input) => [input, JSON.parse(JSON.stringify(input))],
  run: (pair) => isEqual(pair[0], pair[1]),
});
