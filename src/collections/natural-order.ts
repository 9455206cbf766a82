import { isValueObject } from '../engine/is-equal-to.js';
import { isIterable } from '../engine/objects.js';

type Key = number | bigint | string;

/** What a value is ordered by, and the name of the values that it can be compared with. */
function keyOf(value: unknown): readonly [sort: string, key: Key] | undefined {
  if (value instanceof Date) return isNaN(+value) ? undefined : ['date', +value];
  const isSingle = isValueObject(value) && !isIterable(value);
  const raw = isSingle ? (value as unknown as { value: unknown }).value : value;
  if (typeof raw === 'string') return ['text', raw];
  return typeof raw === 'bigint' || (typeof raw === 'number' && !isNaN(raw))
    ? ['number', raw]
    : undefined;
}

/** The values in rising order, equal ones as they came. */
export function inNaturalOrder<T>(values: readonly T[]): T[] {
  const keys = values.map(keyOf);
  const index = keys.findIndex((key) => !key || key[0] !== keys[0]![0]);
  if (index !== -1) {
    throw new TypeError(
      `sort: the value at index ${index} has no natural order here: give a comparer, unless all are numbers, all text or all dates`,
    );
  }

  return [...values.keys()]
    .sort((one, other) => {
      const left = keys[one]![1];
      const right = keys[other]![1];
      return left < right ? -1 : Number(right < left);
    })
    .map((place) => values[place]!);
}
