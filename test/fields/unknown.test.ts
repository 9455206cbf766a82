import { field } from 'modelwright';
import { expect, it } from 'vitest';
import { holding } from '../support/helpers.js';

it('writes sets, maps and objects with toJSON inside unknown as data, and copies and compares them', () => {
  const make = (member) =>
    holding(field.unknown()).parse({
      value: [new Set([member]), new Map([['a', member]]), new URL('https://a.example/')],
    });
  const document = make(1);
  expect(document.toJSON()).toEqual({ value: [[1], { a: 1 }, 'https://a.example/'] });
  const copy = document.clone();
  expect(copy.equals(document)).toBe(true);
  copy.value[1].set('a', 2);
  expect([copy.equals(document), document.value[1].get('a')]).toEqual([false, 1]);
});
