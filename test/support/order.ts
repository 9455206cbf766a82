// An order with a sub-document, a tagged union, a secret and an immutable id.
import { Document, field } from 'modelwright';

export const Address = Document.with({
  city: field.string(),
  zip: field.string().key('postal_code').optional(),
});
export const Card = Document.with(
  { kind: field.enum(['card']), token: field.string().secret() },
  { name: 'Card' },
);
export const Cash = Document.with(
  { kind: field.enum(['cash']).default('cash'), tip: field.int() },
  { name: 'Cash' },
);
export class Order extends Document.with({
  id: field.int().immutable(),
  note: field.string().optional(),
  size: field.int({ max: 9 }).default(1),
  shipTo: Address,
  payment: field.union([Card, Cash], { discriminator: 'kind' }),
  stock: field.record(Address).default({}),
  tags: field.array(field.string()).default([]),
}) {}
export const order = () =>
  Order.parse({
    id: 1,
    note: 'ring',
    size: 2,
    shipTo: { city: 'Ulm', postal_code: '1' },
    payment: { kind: 'card', token: 'old-token' },
    stock: { north: { city: 'Kiel' }, south: { city: 'Graz' } },
  });
