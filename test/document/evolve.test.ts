import { Document, evolve, field, ValidationError } from 'modelwright';
import { expect, it } from 'vitest';
import { Address, order, Order } from '../support/order.js';

it('shares what stays, and knows what is set', () => {
  const before = order();
  const after = evolve(before, { note: undefined, size: undefined, tags: ['a'] });
  expect([after instanceof Order, after.shipTo === before.shipTo]).toEqual([true, true]);
  expect([after.note, after.size, after.fieldSet('size'), before.note]).toEqual([
    undefined,
    1,
    false,
    'ring',
  ]);
});

it.each([
  [{ id: 2 }],
  [{ size: 10 }],
  [{ shipTo: undefined }],
  [{ shipTo: new Address() }],
  [{ other: 1 }],
])('refuses change %#', (values) => expect(() => evolve(order(), values)).toThrow(ValidationError));

it('keeps a validate() from changing the original through a shared member', () => {
  class Logged extends Document.with({ n: field.int(), log: field.array(field.int()) }) {
    validate() {
      this.log.push(this.n);
    }
  }
  const before = Logged.parse({ n: 1, log: [] });
  expect([evolve(before, { n: 2 }).log, before.log]).toEqual([[1, 2], [1]]);
});
