import * as S from 'sury';
import { declare, schemaOf } from '../parsers/sury.js';
import { Quantity, Season, Sku } from '../small-classes.js';
import { WORKLOADS } from '../workloads.js';

const [text, filled, count] = [S.string, S.string.with(S.minLength, 1), S.integer.with(S.gte, 0)];
const declareOrder = () => schemaOf(WORKLOADS.nested.shape);
const parser = (schema) => S.parseOrThrow(S.schema(schema));
const into = (schema, make) => schema.with(S.to, S.any, make);

export const useOther = declare;
export const safeParse = () => S.parseAsResult(declareOrder());
export const create = () => S.parseOrThrow(declareOrder());
export const reject = () => S.parseOrThrow(S.deepStrict(declareOrder()));

export function standard(order = declareOrder()) {
  return (input) => order['~standard'].validate(input);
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

export const tagged = () =>
  parser({
    id: count,
    payment: S.union([
      { method: 'card', last4: text, month: count },
      { method: 'sepa', iban: text, holder: text },
      { method: 'cash', change: S.number },
    ]),
  });

export const union = () =>
  parser({
    key: S.union([S.integer, text]),
    contact: S.union([{ email: text }, { phone: text, country: count }]),
  });

export const hooks = () =>
  S.parseOrThrow(
    S.schema({
      room: text,
      seats: count.with(S.refine, (value) => value % 2 === 0),
      from: count,
      to: count,
    }).with(S.refine, ({ from, to }) => from <= to),
  );

export function coerce() {
  const from = (schema) => text.with(S.to, schema);
  return parser({
    page: from(count),
    size: from(count),
    text,
    max: from(S.number),
    exact: from(S.boolean),
    sort: S.union(['name', 'date']),
  });
}

export const fromQuery = coerce;

export const collection = () =>
  S.parseOrThrow(S.array(S.schema({ sku: filled, quantity: count, price: S.number })));

// Like an encoder, it validates its input before it writes it.
export const stringify = () => S.parseOrThrow(declareOrder(), S.jsonString);
