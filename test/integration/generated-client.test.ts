import { Document, field, openApiComponents, patchOf } from 'modelwright';
import { expect, it } from 'vitest';
import { clientTypesOf, typeErrorsIn } from '../support/generated-client.js';

const Card = Document.with({ kind: field.enum(['card']), last4: field.string() }, { name: 'Card' });
const Cash = Document.with(
  { kind: field.enum(['cash']).default('cash'), tip: field.int() },
  { name: 'Cash' },
);
class Order extends Document.with({
  at: field.date().nullable(),
  total: field.decimal({ min: 0 }),
  id: field.bigint(),
  pair: field.tuple([field.int(), field.day()]),
  stock: field.record(field.int()),
  payment: field.union([Card, Cash], { discriminator: 'kind' }),
}) {}
class OrderPatch extends patchOf(Order) {}

it.each(['3.0', '3.1'])(
  'gives a client of OpenAPI %s exact types, and a union that narrows',
  async (version) => {
    const components = openApiComponents([Order, OrderPatch], { version });
    const types = await clientTypesOf({
      openapi: `${version}.0`,
      info: { title: '', version: '1' },
      paths: {},
      components,
    });
    expect(types).not.toContain('unknown');
    const use = `
    type Schemas = components['schemas'];
    export const detail = ({ payment }: Schemas['Order' | 'OrderInput']): string | number =>
      payment.kind === 'card' ? payment.last4 : payment.tip;
    export const patch: Schemas['OrderPatchInput'] = { at: null, payment: { kind: 'cash' } };`;
    expect(typeErrorsIn(types + use)).toEqual([]);
  },
);
