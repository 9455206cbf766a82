// Reordering, replacing and deriving, beside a plain array.
import fc from 'fast-check';
import {
  AnyFloat,
  Collection,
  Document,
  field,
  IntType,
  InvalidValue,
  MapCollection,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import { expect, it, vi } from 'vitest';
import { check } from '../support/helpers.js';

const value = fc.integer({ min: -1, max: 12 });
const index = fc.integer({ min: -1, max: 5 });
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const CALLS = fc.oneof(
  call('insertAt', index, value),
  call('insertAt', index, value),
  call('removeAt', index),
  call('move', index, index),
  call('sort'),
  call('reverse'),
  call('replaceAll', fc.array(value, { maxLength: 6 })),
);
const sorted = (values) => values.toSorted((a, b) => a - b);

/** What a call makes of an array, or the class of its error. */
function expected(list, [name, first, second], isSet) {
  const isOutside = (place, size = list.length) => place < 0 || place >= size;
  if (name === 'sort') return sorted(list);
  if (name === 'reverse') return list.toReversed();
  if (name === 'removeAt') return isOutside(first) ? RangeError : list.toSpliced(first, 1);
  if (name === 'replaceAll') {
    return first.includes(-1) ? InvalidValue : isSet ? [...new Set(first)] : first;
  }
  if (name === 'move') {
    if (isOutside(first) || isOutside(second)) return RangeError;
    return list.toSpliced(first, 1).toSpliced(second, 0, list[first]);
  }
  if (isOutside(first, list.length + 1)) return RangeError;
  if (second < 0) return InvalidValue;
  return isSet && list.includes(second) ? list : list.toSpliced(first, 0, second);
}

/** Keeps a bag of values current from the events alone. */
function replay(collection) {
  const heard = { bag: [], changes: 0 };
  collection.on('added', (values) => heard.bag.push(...values));
  collection.on('removed', (values) =>
    values.map((each) => heard.bag.splice(heard.bag.indexOf(each), 1)),
  );
  collection.on('changed', () => heard.changes++);
  return heard;
}

class Count extends IntType {}

it.each([ValueCollection, ValueSet])('%o follows an array, and so do its events', (Class) => {
  check(
    fc.property(fc.array(CALLS, { minLength: 20 }), (steps) => {
      const collection = new Class([], { validator: field.int({ min: 0 }) });
      const heard = replay(collection);
      let list = [];
      for (const step of steps) {
        const [before, snapshot, changes] = [list, collection.getSnapshot(), heard.changes];
        const outcome = expected(list, step, Class === ValueSet);
        const perform = () => collection[step[0]](...step.slice(1));
        if (Array.isArray(outcome)) perform();
        else expect(perform).toThrow(outcome);
        if (Array.isArray(outcome)) list = outcome;
        const isChanged = String(before) !== String(list);
        expect([collection.getSnapshot(), sorted(heard.bag)]).toEqual([list, sorted(list)]);
        expect([heard.changes - changes, collection.getSnapshot() !== snapshot]).toEqual([
          +isChanged,
          isChanged,
        ]);
      }
    }),
  );
});

it('replaces the entries of a map as a Map would, and says so in its events', () => {
  const entries = fc.array(fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.nat(3)));
  check(
    fc.property(fc.array(entries), (steps) => {
      const map = new MapCollection();
      const heard = replay(map);
      for (const step of steps) {
        map.replaceAll(step);
        expect([map.entries(), sorted(heard.bag)]).toEqual([
          [...new Map(step)],
          sorted([...new Map(step).values()]),
        ]);
      }
    }),
  );
});

it('emits changed alone for a reordering, and nothing if the comparer throws', () => {
  const list = new ValueCollection([10, 9, 1]);
  const listener = vi.fn();
  for (const event of ['added', 'removed', 'changed']) list.on(event, () => listener(event));
  let calls = 0;
  expect(() => list.sort((a, b) => (calls++ ? JSON.parse('') : a - b))).toThrow(SyntaxError);
  expect(list.toArray()).toEqual([10, 9, 1]);
  expect([list.sort().toArray(), listener.mock.calls]).toEqual([[1, 9, 10], [['changed']]]);
});

it.each([[['a', 'b']], [[new Date(9), new Date(10)]], [[Count.fromInt(9), Count.fromInt(10)]]])(
  'sorts %o by value',
  (values) => {
    expect(new ValueCollection(values.toReversed()).sort().toArray()).toEqual(values);
  },
);

it.each([[[1, 'a']], [[{}, {}]], [[null, 1]]])('has no order for %o', (values) => {
  expect(() => new ValueCollection(values).sort()).toThrow(TypeError);
});

it('names the index and the size', () => {
  expect(() => new ValueCollection([1, 2]).removeAt(7)).toThrow(/7.*2|2.*7/);
});

it('derives lists of its own class, comparing as contains does', () => {
  class Counts extends ValueCollection.of(Count) {}
  const counts = Counts.parse([1, 2, 1, 3, 1, 2]);
  const lists = [
    counts.unique(),
    counts.duplicates(),
    counts.diff(Counts.parse([1])),
    ...counts.chunk(4),
  ];
  expect(lists.map((list) => list instanceof Counts && list.toJSON())).toEqual([
    [1, 2, 3],
    [1, 2],
    [2, 3, 2],
    [1, 2, 1, 3],
    [1, 2],
  ]);
});

it.each([
  new ValueSet([1, 2, 3]),
  new MapCollection([
    ['a', 1],
    ['b', 2],
    ['c', 3],
  ]),
  new Collection(field.int(), [1, 2, 3]),
])('folds, tests and groups collection %#', (numbers) => {
  const isOdd = (number) => number % 2 === 1;
  expect([
    numbers.reduce((sum, each) => sum + each, 0),
    numbers.some(isOdd),
    numbers.every(isOdd),
  ]).toEqual([6, true, false]);
  expect([...numbers.groupBy(isOdd)].map(([key, group]) => [key, group.values()])).toEqual([
    [true, [1, 3]],
    [false, [2]],
  ]);
  expect(Object.isFrozen(numbers.getSnapshot())).toBe(true);
});

it('converts what it is given in place of its values', () => {
  const Person = Document.with({ name: field.string() });
  const people = new (ValueCollection.of(Person))().replaceAll([{ name: 'Ada' }]);
  expect(people.at(0)).toBeInstanceOf(Person);
});

it('compares the dates of a typed collection by their instant', () => {
  const at = (time) => new Date(time);
  const set = new (ValueSet.of(field.date()))([at(1), at(1), at(2)]);
  const list = new ValueCollection([at(1), at(1), at(2)], { validator: field.date() });
  expect([set.size, set.contains(at(2)), set.remove(at(1)), set.size]).toEqual([2, true, at(1), 1]);
  expect([list.unique().size, list.diff([at(1)]).size, list.removeAll([at(2)])]).toEqual([
    2,
    1,
    [at(2)],
  ]);
  expect(new ValueSet([at(1), at(1)]).size).toBe(2);
});

it('a comparer must leave its list alone', () => {
  const list = new ValueCollection([2, 1]);
  expect(list.sort((a, b) => a - b).toArray()).toEqual([1, 2]);
  expect(() => list.sort(() => list.add(3).size)).toThrow('has changed the collection');
});

it('callbacks and sorting see typed values', () => {
  const prices = ValueCollection.of(field.decimal()).parse(['10', '9.5']);
  expect([prices.sort().toArray(), prices.some(Number.isNaN), prices.every(Boolean)]).toEqual([
    ['9.5', '10'],
    false,
    true,
  ]);
  expect(() => new ValueCollection([new Date(NaN), new Date(0)]).sort()).toThrow(TypeError);
  expect(new Collection(field.int(), [1]).replaceAll([2, 3]).entries()).toEqual([
    [0, 2],
    [1, 3],
  ]);
  const { getSnapshot } = prices;
  expect(getSnapshot()).toBe(prices.getSnapshot());
  expect(new ValueSet([AnyFloat.fromFloat(1)]).diff([AnyFloat.fromFloat(1)]).size).toBe(0);
});
