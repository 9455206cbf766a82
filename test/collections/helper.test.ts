import {
  Collection,
  CollectionHelper,
  MapCollection,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import { expect, it, vi } from 'vitest';

const helper = new CollectionHelper();
const array = (initial) => new Collection(() => true, initial);

it('makes each class from an array or an object', () => {
  expect(helper.arrayToCollection([1, 1], ValueSet)).toStrictEqual(new ValueSet([1]));
  expect(helper.arrayToCollection({ a: 1 }, MapCollection)).toStrictEqual(
    new MapCollection({ a: 1 }),
  );
  expect(helper.arrayToCollection([['a', 1]], MapCollection)).toStrictEqual(
    new MapCollection({ a: 1 }),
  );
  expect(helper.arrayToCollection(['x'], MapCollection).entries()).toEqual([[0, 'x']]);
  expect(helper.arrayToCollection({ 5: 'x' }, Collection).entries()).toEqual([[5, 'x']]);
});

it('merges into a new collection of the first class', () => {
  const first = new ValueSet([1, 2]);
  expect([helper.mergeCollections(first, new ValueCollection([2, 3])), first]).toStrictEqual([
    new ValueSet([1, 2, 3]),
    new ValueSet([1, 2]),
  ]);
  expect(helper.mergeArray(new MapCollection({ a: 1, b: 2 }), { b: 3 }).toObject()).toEqual({
    a: 1,
    b: 3,
  });
});

it('appends positions, and so overwrites nothing', () => {
  expect(
    helper.mergeCollections(array({ 0: 'a', k: 'b' }), array({ 0: 'c', k: 'd' })).entries(),
  ).toEqual([
    [0, 'a'],
    ['k', 'd'],
    [1, 'c'],
  ]);
  expect(helper.mergeArray(new MapCollection([[0, 'a']]), ['b']).entries()).toEqual([
    [0, 'a'],
    [1, 'b'],
  ]);
});

it('cuts by position and by key', () => {
  const map = new MapCollection({ a: 1, b: 2, c: 3 });
  expect(helper.subCollection(new ValueCollection([1, 2, 3]), 1, 1).toArray()).toEqual([2]);
  expect(helper.subCollection(map, -2).keys()).toEqual(['b', 'c']);
  expect(helper.subMap(map, ['c', 'a', 'z']).toObject()).toEqual({ a: 1, c: 3 });
  expect(helper.subMap(array(['a', 'b']), ['1']).entries()).toEqual([[1, 'b']]);
  expect(() => helper.subCollection(map, 0, -1)).toThrow('subCollection: length');
});

it('walks with the value, the key and the extra arguments', () => {
  const visit = vi.fn();
  helper.walkCollection(new MapCollection({ a: 1 }), visit, ['x']);
  helper.walkCollection(new ValueSet(['b']), visit);
  expect(visit.mock.calls).toEqual([
    [1, 'a', ['x']],
    ['b', 0, []],
  ]);
});

it('makes other classes through a caster, which may also replace the built-in way', () => {
  const casting = new CollectionHelper()
    .registerCaster({ support: (type) => type === Set, toCollection: (values) => new Set(values) })
    .registerCaster({
      support: (type) => type === MapCollection,
      toCollection: (values) => new MapCollection({ ...values, cast: true }),
    });
  expect(casting.mergeArray(casting.arrayToCollection([1], Set), [2])).toEqual(new Set([1, 2]));
  expect(casting.subMap(new MapCollection({ a: 1, b: 2 }), ['a']).toObject()).toEqual({
    a: 1,
    cast: true,
  });
  expect(() => helper.arrayToCollection([], Set)).toThrow('one that a registered caster supports');
  expect(() => helper.registerCaster({})).toThrow(TypeError);
});
