import { changesOf, evolve, field } from 'modelwright';
import { expect, it } from 'vitest';
import { holding } from '../support/helpers.js';
import { Card, order } from '../support/order.js';

it('lists changes by wire keys, and a secret without its values', () => {
  const patch = {
    note: null,
    shipTo: { postal_code: '2' },
    payment: { token: 'new' },
    stock: { east: { city: 'Jena' } },
    tags: ['a'],
  };
  expect(changesOf(order(), order().applyPatch(patch))).toStrictEqual([
    { path: ['note'], from: 'ring' },
    { path: ['shipTo', 'postal_code'], from: '1', to: '2' },
    { path: ['payment', 'token'], secret: true },
    { path: ['stock', 'east'], to: { city: 'Jena' } },
    { path: ['tags'], from: [], to: ['a'] },
  ]);
  const cards = (token) => holding(field.array(Card)).parse({ value: [{ kind: 'card', token }] });
  const before = cards('a');
  expect(changesOf(before, evolve(before, { value: cards('b').value }))).toEqual([
    { path: ['value'], secret: true },
  ]);
});
