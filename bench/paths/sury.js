import * as S from 'sury';
import { declare } from '../parsers/sury.js';
import { Quantity, Season, Sku } from '../small-classes.js';

const [text, filled, count] = [S.string, S.string.with(S.minLength, 1), S.integer.with(S.gte, 0)];
const parser = (schema) => S.parseOrThrow(S.schema(schema));
const into = (schema, make) => schema.with(S.to, S.any, make);

export const useOther = declare;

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
    name: filled,
    email: into(text, (address) => address.trim().toLowerCase()).with(S.to, S.email),
    tier: S.optional(S.union(['free', 'paid']), 'free'),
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
