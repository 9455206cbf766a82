import { parse as parseQuery } from 'node:querystring';
import * as z from 'zod';
import { declare } from '../parsers/zod-compile.js';
import { Quantity, Season, Sku } from '../small-classes.js';
import { WORKLOADS } from '../workloads.js';
import { FIFTY, merge } from '../application.js';

const [text, filled, count] = [z.string(), z.string().min(1), z.int().min(0)];
const declareOrder = () => declare(WORKLOADS.nested.shape);

function parser(schema) {
  const compiled = z.compile(schema, { strict: true });
  return (input) => compiled.parse(input);
}

export function useOther(shape) {
  const schema = declare(shape);
  return (input) => [
    schema.parse(input),
    schema.safeParse(input),
    schema['~standard'].validate(input),
  ];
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
  const schemas = FIFTY.map(({ shape }) => declare(shape));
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
  const [id, created] = [z.number(), z.iso.datetime().transform((time) => new Date(time))];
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
  return (order) => schema.parse({ ...order, id: order.id + 1 });
}

export const readme = () =>
  parser(
    z.object({
      name: filled,
      email: text.trim().toLowerCase().check(z.email()),
      tier: z.enum(['free', 'paid']).default('free'),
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

export function fromQuery() {
  const whole = z.coerce.number().int().min(0);
  // Zod compiles no coercion strictly, so it is left to do what it can.
  const schema = z.compile(
    z.object({
      page: whole,
      size: whole,
      text,
      max: z.coerce.number(),
      exact: z.stringbool(),
      sort: z.enum(['name', 'date']),
    }),
  );
  return (query) => schema.parse(parseQuery(query));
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
        createdAt: row.created_at,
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
