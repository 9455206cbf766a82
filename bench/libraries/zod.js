// Each schema is compiled with `strict`, which throws if any part would be left to Zod's interpreter.
import * as z from 'zod';
import { FIFTY, merge } from '../inputs.js';
import { mapValues, TABLES, WORKLOADS } from '../shapes.js';
import { Quantity, Season, Sku } from '../small-classes.js';

export const NAME = 'Zod';

const [text, filled, count] = [z.string(), z.string().min(1), z.int().min(0)];
const toDate = (time) => new Date(time);
const fromText = (schema) => filled.transform(Number).pipe(schema);
const compile = (schema) => (z.config().jitless ? schema : z.compile(schema, { strict: true }));
const declareOrder = () => compile(declare(WORKLOADS.nested.shape));

function parser(schema) {
  const compiled = compile(schema);
  return (input) => compiled.parse(input);
}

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

const declare = ({ fields }) => z.object(mapValues(fields, spec));

export const parserOf = (shape) => parser(declare(shape));
export const forbidCodeGeneration = () => z.config({ jitless: true });

/** Compiling does not pay for a schema that runs once. */
export function seldomUsedParserOf(shape) {
  const schema = declare(shape);
  return (input) => schema.parse(input);
}

export function useOther(shape) {
  const schema = compile(declare(shape));
  return (input) => [
    schema.safeParse(input),
    schema['~standard'].validate(input),
    schema.parse(input),
  ];
}

export const nested = () => parserOf(WORKLOADS.nested.shape);
export const twelve = () => parserOf(WORKLOADS.twelve.shape);
export const github = () => parserOf(WORKLOADS.github.shape);
export const jitless = nested;

export const entity = () =>
  parser(
    z.object({
      id: count,
      title: filled,
      isDone: z.boolean(),
      revision: count.default(1),
      createdAt: z.iso
        .datetime()
        .transform(toDate)
        .default(() => new Date()),
    }),
  );

export function issues(order = declareOrder()) {
  return (input) => order.safeParse(input).error.issues;
}

export function safeParse(order = declareOrder()) {
  return (input) => order.safeParse(input);
}

export function standard(order = declareOrder()) {
  return (input) => order['~standard'].validate(input);
}

export function create(order = declareOrder()) {
  return (input) => order.parse(input);
}

export function fifty() {
  const schemas = FIFTY.map(({ shape }) => compile(declare(shape)));
  return ({ place, body }) => schemas[place]['~standard'].validate(body);
}

export function small(object = z.object) {
  const [number, bool] = [z.number(), z.boolean()];
  const inner = object({ label: text, size: number, isLast: bool });
  const fields = { count: number, debt: number, limit: number, title: text, body: text };
  return parser(object({ ...fields, isOpen: bool, inner }));
}

export const reject = () => small(z.strictObject);

export function product() {
  const upTo = (max) => filled.max(max);
  const between = (min, max) => z.number().min(min).max(max);
  const [id, created] = [z.number(), z.iso.datetime().transform(toDate)];
  const images = z.array(
    z.object({
      id,
      created,
      title: upTo(100),
      type: z.enum(['jpg', 'png']),
      size: z.number(),
      url: z.url(),
    }),
  );
  return parser(
    z.object({
      id,
      created,
      title: upTo(100),
      brand: upTo(30),
      description: upTo(500),
      price: between(1, 10_000),
      discount: between(1, 100).nullable(),
      quantity: between(0, 10),
      tags: z.array(upTo(30)),
      images,
      ratings: z.array(
        z.object({ id, stars: between(0, 5), title: upTo(100), text: upTo(1000), images }),
      ),
    }),
  );
}

export function patch(schema = declareOrder()) {
  return ({ order, body }) => schema.parse(merge(order, body));
}

export function evolve(schema = declareOrder()) {
  return ({ order, id }) => schema.parse({ ...order, id });
}

export const readme = () =>
  parser(
    z.object({
      displayName: filled,
      email: text.trim().toLowerCase().check(z.email()),
      password: text.min(12),
    }),
  );

export const values = () =>
  parser(
    z.object({
      sku: filled.max(20).transform((value) => new Sku(value)),
      quantity: count.transform((value) => new Quantity(value)),
      season: z.enum(['spring', 'summer']).transform((value) => new Season(value)),
    }),
  );

export const tagged = () =>
  parser(
    z.object({
      id: count,
      payment: z.discriminatedUnion('method', [
        z.object({ method: z.literal('card'), last4: text, month: count }),
        z.object({ method: z.literal('sepa'), iban: text, holder: text }),
        z.object({ method: z.literal('cash'), change: z.number() }),
      ]),
    }),
  );

export const union = () =>
  parser(
    z.object({
      key: z.union([z.int(), text]),
      contact: z.union([z.object({ email: text }), z.object({ phone: text, country: count })]),
    }),
  );

export const hooks = () =>
  parser(
    z
      .object({
        room: text,
        seats: count.refine((value) => value % 2 === 0),
        from: count,
        to: count,
      })
      .refine(({ from, to }) => from <= to),
  );

// `z.coerce` and `z.stringbool` are not compiled, and `node:querystring` is slower than these look-ups.
const SEARCH = {
  page: fromText(count),
  size: fromText(count),
  text,
  max: fromText(z.number()),
  exact: z.enum(['true', 'false']).transform((word) => word === 'true'),
  sort: z.enum(['name', 'date']),
};

function searcher(schema, hasTags) {
  return (query) => {
    const parameters = new URLSearchParams(query);
    return schema.parse({
      page: parameters.get('page'),
      size: parameters.get('size'),
      text: parameters.get('text'),
      max: parameters.get('max'),
      exact: parameters.get('exact'),
      sort: parameters.get('sort'),
      tag: hasTags ? parameters.getAll('tag') : undefined,
    });
  };
}

export const fromQuery = () => searcher(compile(z.object(SEARCH)), false);
export const repeatedKey = () =>
  searcher(compile(z.object({ ...SEARCH, tag: z.array(text) })), true);

export function buildAll() {
  const cells = { text, float: fromText(z.number()), day: z.iso.date().transform(toDate) };
  return parser(z.array(z.object(mapValues(TABLES['seattle-weather'], (kind) => cells[kind]))));
}

export const collection = () =>
  parser(z.array(z.object({ sku: filled, quantity: count, price: z.number() })));

export const fromRow = () =>
  parser(
    z
      .object({
        id: count,
        display_name: text,
        is_active: z.boolean(),
        score: z.number(),
        login_count: count,
        email_address: text,
        created_at: z.date(),
      })
      .transform((row) => ({
        id: row.id,
        displayName: row.display_name,
        isActive: row.is_active,
        score: row.score,
        loginCount: row.login_count,
        emailAddress: row.email_address,
        createdAt: new Date(row.created_at.getTime()),
      })),
  );

export const exact = () =>
  parser(
    z.object({
      id: text.regex(/^-?\d+$/).transform((digits) => BigInt(digits)),
      sum: text.regex(/^-?\d+\.\d\d$/),
      due: z.iso.date(),
      at: z.tuple([z.number(), z.number()]),
      tags: text.transform((list) => list.split(',')),
      token: z.guid(),
    }),
  );
