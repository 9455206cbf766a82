import { ErrorCode, field } from 'modelwright';
import { expect, it } from 'vitest';
import { faultsOf, parseOne } from '../support/helpers.js';

const { missingData } = ErrorCode;

it('refuses the holes of a sparse array', () => {
  expect(faultsOf(() => parseOne(field.array(field.int()), new Array(1)))).toEqual([
    ['value.0', missingData],
  ]);
});

it('refuses an element that is the same data as an earlier one', () => {
  const list = field.array(field.unknown(), { unique: true });
  const many = Array.from({ length: 50_000 }, (_, n) => ({ n }));
  expect(list.parse([1, '1', [1], ...many])).toHaveLength(50_003);
  expect(() => list.parse([{ a: 1, b: 2 }, 0, { b: 2, a: 1 }])).toThrow(
    '[2]: is the same as the element at index 0',
  );
});
