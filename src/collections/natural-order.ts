import { isValueObject } from '../engine/is-equal-to.js';
import { findCodec } from '../engine/model-codec.js';
import { isDate } from '../engine/objects.js';
import { isLess } from '../text/decimal-order.js';

type Key = number | bigint | string;

/** What a value is ordered by, and the name of the values that it can be compared with. */
function keyOf(value: unknown): readonly [sort: string, key: Key] | undefined {
  if (isDate(value)) return isNaN(+value) ? undefined : ['date', +value];
  const isSingle = isValueObject(value) && findCodec(value)?.kind === 'value';
  const raw = isSingle ? (value as unknown as { value: unknown }).value : value;
  if (typeof raw === 'string') return ['text', raw];
  return typeof raw === 'bigint' || (typeof raw === 'number' && !isNaN(raw))
    ? ['number', raw]
    : undefined;
}

/** The values in rising order, equal ones as they came. Decimals are text, but go by their size. */
export function inNaturalOrder<T>(values: readonly T[], areDecimals: boolean): T[] {
  const keys = values.map(keyOf);
  const index = keys.findIndex((key) => !key || key[0] !== keys[0]![0]);
  if (index !== -1) {
    throw new TypeError(
      `sort: the value at index ${index} has no natural order here: give a comparer, unless all are numbers, all text or all dates`,
    );
  }
  const precedes = areDecimals
    ? (isLess as (left: Key, right: Key) => boolean)
    : (left: Key, right: Key) => left < right;
  return [...values.keys()]
    .sort((one, other) => {
      const left = keys[one]![1];
      const right = keys[other]![1];
      return precedes(left, right) ? -1 : Number(precedes(right, left));
    })
    .map((place) => values[place]!);
}
