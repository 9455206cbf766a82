import * as z from 'zod';
import { declare } from '../parsers/zod-compile.js';
import { Quantity, Season, Sku } from '../small-classes.js';
import { WORKLOADS } from '../workloads.js';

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

export const reject = (strict = z.strictObject) =>
  parser(
    strict({
      id: count,
      customer: strict({ name: filled, address: strict({ street: text, city: text, zip: text }) }),
      lines: z.array(strict({ sku: filled, quantity: count, price: z.number() })),
      tags: z.array(text),
    }),
  );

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

export function coerce() {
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
  return (input) => schema.parse(input);
}

export const fromQuery = coerce;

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
        created_at: z.date(),
      })
      .transform((row) => ({
        id: row.id,
        displayName: row.display_name,
        isActive: row.is_active,
        score: row.score,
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
