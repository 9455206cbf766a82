import { expect as jest } from 'expect';
import { Collection, ContainerCollection, field, MapCollection, ValueSet } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding } from '../support/helpers.js';

const Scores = MapCollection.of(field.int());
const Holder = holding(Scores);

describe.each([
  ['a typed map', (data) => Scores.parse(data)],
  ['a map', (data) => new MapCollection(data)],
  ['a collection', (data) => Collection.fromIterable(data)],
  ['a container', (data) => new ContainerCollection(data)],
  ['a copy', (data) => Holder.parse({ value: data }).clone()],
  ['a patched map', (data) => Holder.parse({ value: {} }).applyPatch({ value: data })],
  ['a filtered map', (data) => Scores.parse(data).filter(() => true)],
  ['a set of maps', (data) => new ValueSet([Scores.parse(data)])],
])('%s', (_, make) => {
  it.each(['toEqual', 'toStrictEqual'])(
    "is equal in Jest's %s only with the same keys",
    (matcher) => {
      const compare = (left, right) => () => jest(make(left))[matcher](make(right));
      expect(compare({ a: 1, b: 2 }, { a: 1, b: 2 })).not.toThrow();
      expect(compare({ a: 1 }, { b: 1 })).toThrow(matcher);
      expect(compare({ a: 1, b: 2 }, { b: 1, a: 2 })).toThrow(matcher);
    },
  );
});

it('still iterates over values', () => {
  expect([...Scores.parse({ a: 1 })]).toEqual([1]);
});
