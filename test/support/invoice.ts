// A class with all that a strict schema has to rewrite.
import { Document, field } from 'modelwright';

const Card = Document.with({
  method: field.literal('card').default('card'),
  last4: field.string({ min: 4, max: 4 }),
});
const Cash = Document.with(
  { method: field.literal('cash'), tip: field.enum([1, 2]).optional() },
  { name: 'Cash' },
);
export class Line extends Document.with({
  text: field.string().describe('What was sold').optional(),
  count: field.int({ gt: 0 }).default(1),
  parts: field
    .array(
      field.lazy(() => Line),
      { unique: true },
    )
    .default([]),
}) {}

export class Invoice extends Document.with({
  at: field.date(),
  link: field.string({ format: 'url' }).nullable(),
  lines: field.array(Line),
  payment: field.union([Card, Cash], { discriminator: 'method' }),
  deposit: field.of(Cash).describe('Paid ahead').optional(),
  titles: field.record(field.string(), { keys: field.enum(['de', 'en']) }),
}) {}

export const ANSWER = {
  at: '2024-06-01T12:00:00.000Z',
  link: null,
  lines: [{ text: null, count: null, parts: null }],
  payment: { method: 'cash', tip: null },
  deposit: null,
  titles: { de: 'Rechnung', en: null },
};

export const INVOICE = {
  at: ANSWER.at,
  link: null,
  lines: [{ count: 1, parts: [] }],
  payment: { method: 'cash' },
  titles: { de: 'Rechnung' },
};
