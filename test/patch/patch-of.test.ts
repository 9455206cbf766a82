import Ajv from 'ajv';
import { Document, field, fromQuery, patchOf } from 'modelwright';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { thrownBy } from '../support/helpers.js';
import { Address, Cash, order, Order } from '../support/order.js';

class OrderPatch extends patchOf(Order.omit('id')) {}
const patched = (body, source?) => order().applyPatch(OrderPatch.parse(body, source));

it('merges at every depth, removes with null, and drops what it does not declare', () => {
  const body = {
    id: 2,
    note: null,
    size: null,
    shipTo: { postal_code: null },
    stock: { north: null },
  };
  expect(patched(body).toJSON()).toEqual({
    id: 1,
    size: 1,
    shipTo: { city: 'Ulm' },
    payment: { kind: 'card' },
    stock: { south: { city: 'Graz' } },
    tags: [],
  });
});

it('applies a secret, and selects an option by its tag', () => {
  expect(patched({ payment: { kind: 'card', token: 'new' } }).payment.token).toBe('new');
  expect(patched({ payment: { kind: 'cash', tip: 1 } }).payment).toBeInstanceOf(Cash);
  const after = patched({ payment: { kind: 'card', token: 'new' } });
  expect(after.toPatch(order(), { secrets: true })).toEqual({
    payment: { kind: 'card', token: 'new' },
  });
});

it.each([
  [{ shipTo: null }, 'shipTo'],
  [{ shipTo: { city: null } }, 'shipTo.city'],
  [{ size: 10 }, 'size'],
  [{ payment: { token: 'x' } }, 'payment.kind'],
  [{ tags: [null] }, 'tags[0]'],
])('refuses %j, as its JSON Schema does', (body, path) => {
  expect(Object.keys(OrderPatch.safeParse(body).error.byField())).toEqual([path]);
  const accepts = new Ajv().compile(OrderPatch.toJSONSchema({ target: 'draft-07' }));
  expect([accepts(body), accepts({ note: null, shipTo: {} })]).toEqual([false, true]);
});

it('takes a blank parameter for no value', () => {
  expect(patched('size=&shipTo.city=Bonn', fromQuery()).toJSON()).toMatchObject({
    size: 2,
    shipTo: { city: 'Bonn' },
  });
});

it('follows a recursion', () => {
  const Tree = Document.with({
    a: field.int(),
    b: field.int(),
    next: field.lazy(() => Tree).optional(),
  });
  const patch = patchOf(Tree).parse({ next: { next: null, a: 5 } });
  const tree = Tree.parse({ a: 1, b: 1, next: { a: 2, b: 2, next: { a: 3, b: 3 } } });
  expect(tree.applyPatch(patch).toJSON()).toEqual({ a: 1, b: 1, next: { a: 5, b: 2 } });
});

it('converts nothing twice, and replaces an untagged union whole', () => {
  const Mixed = Document.with({
    cents: z.number().transform((euros) => euros * 100),
    link: field.codec(field.string(), { decode: (text) => new URL(text), encode: String }),
    place: field.union([Address, field.int()]),
  });
  const mixed = Mixed.parse({ cents: 1, link: 'a:b', place: { city: 'Ulm', postal_code: '1' } });
  mixed.applyPatch(patchOf(Mixed).parse({ cents: 2, link: 'c:d', place: { city: 'Bonn' } }));
  expect(mixed.toJSON()).toEqual({ cents: 200, link: 'c:d', place: { city: 'Bonn' } });
});

it('keeps asynchronous rules and immutability, and leaves other rules to applyPatch', async () => {
  const Ruled = Order.rule(['size'], ({ size }) => size !== 3, 'is odd').ruleAsync(
    ['note'],
    async ({ note }) => note.length > 1,
    'is short',
  );
  const [Patch, ruled] = [
    patchOf(Ruled),
    await Ruled.parseAsync(order().dataArray({ secrets: true })),
  ];
  await expect(Patch.parseAsync({ note: 'x' })).rejects.toThrow('is short');
  const patch = await Patch.parseAsync({ id: 2, size: 3, note: null });
  expect(thrownBy(() => ruled.applyPatch(patch)).byField()).toEqual({
    id: ['cannot be changed'],
    size: ['is odd'],
  });
});

it('has a twin in partial(), whose set fields are applied too', () => {
  const patch = Order.partial().parse({
    shipTo: { city: 'Bonn' },
    payment: { kind: 'card', token: 'new' },
  });
  const after = order().applyPatch(patch);
  expect([after.shipTo.zip, after.shipTo.city, after.payment.token, after.size]).toEqual([
    '1',
    'Bonn',
    'new',
    2,
  ]);
});

it('cannot replace an immutable default, as a setter can', () => {
  let last = 0;
  const ticket = Document.with({
    id: field
      .int()
      .default(() => ++last)
      .immutable(),
  }).create({});
  expect(ticket.applyPatch({ id: null }).id).toBe(1);
  expect(() => ticket.applyPatch({ id: 9 })).toThrow('cannot be changed');
  expect(ticket.setId(9).id).toBe(9);
});
