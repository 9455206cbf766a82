import {
  AbstractCollection,
  AbstractItem,
  AnyCollection,
  AnyInteger,
  buildIntGetter,
  Collection,
  CollectionHelper,
  ContainerCollection,
  Document,
  Email,
  ErrorCode,
  field,
  InvalidValue,
  MapCollection,
  ValidationError,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { faultsOf, holding, thrownBy, viaJson } from '../support/helpers.js';

const { disallowedValue, conversionFailed, missingData, wrongType } = ErrorCode;

const port = field.int({ min: 1 });
const helper = new CollectionHelper();
const anything = () => true;

const Point = Document.with({ x: field.int(), y: field.int() });
const [a, b] = [
  { x: 1, y: 2 },
  { x: 1, y: 3 },
];

describe('validation', () => {
  const options = { validator: port };

  it.each([
    ['a constructor', () => new ValueSet([80, 0], options), '1'],
    ['the constructor of a map', () => new MapCollection({ a: 80, b: 0 }, options), 'b'],
    ['the constructor of a Collection', () => new Collection((n) => n > 0, [80, 0]), '1'],
    ['fromIterable', () => ValueCollection.of(port).fromIterable(new Set([80, 0])), '1'],
    ['parse', () => MapCollection.of(port).parse({ b: 0 }), 'b'],
    ['add', () => new ValueCollection([], options).add(0), ''],
    ['set', () => new MapCollection([], options).set({}, 0), 'an object'],
    ['append', () => new Collection(port, [80]).append(0), '1'],
    ['the view', () => (new Collection(port).items.b = 0), 'b'],
    [
      'defineProperty on the view',
      () => Object.defineProperty(new Collection(port).items, 'b', { value: 0 }),
      'b',
    ],
    ['arrayToCollection', () => helper.arrayToCollection([80, 0], ValueSet.of(port)), '1'],
    ['mergeArray', () => helper.mergeArray(new ValueSet([80], options), [0]), '0'],
    [
      'mergeCollections',
      () => helper.mergeCollections(new MapCollection([], options), new MapCollection({ b: 0 })),
      'b',
    ],
    ['a filtered copy', () => new ValueSet([], options).filter(anything).add(0), ''],
  ])('happens in %s', (_, write, path) => {
    expect(write).toThrow(InvalidValue);
    expect(faultsOf(write)).toEqual([[path, disallowedValue]]);
  });

  it('names every refused index of a bulk write, and changes nothing', () => {
    const ports = new ValueSet([80], options);
    expect(thrownBy(() => ports.addAll([443, 0, 'x'])).message).toBe(
      'ValueSet: [1]: expected at least 1, got 0\nValueSet: [2]: expected an integer, got "x"',
    );
    expect([ports.toArray(), ports.version]).toEqual([[80], 0]);
  });

  it('can be asked beforehand', () => {
    const ports = new Collection(port);
    expect([
      ports.validateType(1),
      ports.validateType(0),
      ports.validateArray([1, 2]),
      ports.validateArray([1, 0]),
      new ValueSet().validateType(0),
    ]).toEqual([true, false, true, false, true]);
  });

  it('applies the spec of a class and the validator of an instance together', () => {
    const Narrow = Collection.of(port).of(field.int({ max: 99 }));
    const even = new Narrow([2], { validator: (n) => n % 2 === 0 });
    expect([0, 3, 100, 4].map((n) => even.validateType(n))).toEqual([false, false, false, true]);
  });

  it('takes over what a predicate throws', () => {
    expect(faultsOf(() => new Collection((text) => Email.fromString(text), ['x']))).toEqual([
      ['0', disallowedValue],
    ]);
  });

  it('converts raw values once, and keeps an object that needs no converting', () => {
    const date = new Date();
    expect(new ValueSet([date], { validator: field.date() }).contain(date)).toBe(true);
    const doubled = new ValueCollection([1], { validator: z.number().transform((n) => n * 2) });
    expect(helper.mergeArray(doubled.filter(anything), [2]).toJSON()).toEqual([2, 4]);
  });

  it.each([
    () => new ValueSet('abc'),
    () => new MapCollection([1]),
    () => new ValueSet([], { validator: 'int' }),
    () => new ValueSet([], anything),
    () => ValueSet.of(undefined),
    () => new Collection(anything).offsetSet({}, 1),
    () => new Collection(anything, { [2 ** 53 - 1]: 1 }).append(2),
  ])('refuses wrong argument %#', (action) => expect(action).toThrow(TypeError));
});

describe.each([
  ['ValueCollection', (values) => new ValueCollection(values), (list, value) => list.remove(value)],
  ['ValueSet', (values) => new ValueSet(values), (set, value) => set.remove(value)],
  [
    'MapCollection',
    (values) => new MapCollection(values.map((value) => [value, value])),
    (map, value) => map.remove(value),
  ],
  [
    'Collection',
    (values) => new Collection(anything, values),
    (array, value) => array.removeAll(value),
  ],
])('%s', (_, create, remove) => {
  it('skips nothing when values are removed during iteration', () => {
    const [first, second] = [create([1, 2, 3]), create([1, 2, 3])];
    const seen = [];
    for (const value of first) remove(first, seen[seen.push(value) - 1]);
    second.forEach((value) => remove(second, seen[seen.push(value) - 1]));
    expect([seen, first.size, second.size]).toEqual([[1, 2, 3, 1, 2, 3], 0, 0]);
  });

  it('returns copies, and does not keep the array it was given', () => {
    const values = [1];
    const collection = create(values);
    for (const array of [
      values,
      collection.toArray(),
      collection.keys?.(),
      collection.entries?.()[0],
    ]) {
      array?.fill(9);
    }
    expect(collection).toEqual(create([1]));
  });

  it('finds and filters', () => {
    const collection = create([1, 2, 3]);
    expect([
      collection.find((n) => n > 1),
      collection.find((n) => n > 3),
      collection.filter((n) => n !== 2).toArray(),
    ]).toEqual([2, undefined, [1, 3]]);
  });

  it('compares value objects by value, and other objects by identity', () => {
    const object = {};
    const collection = create([AnyInteger.fromInt(1), object]);
    expect(
      [AnyInteger.fromInt(1), AnyInteger.fromInt(2), 1, object, {}].map((value) =>
        collection.contain(value),
      ),
    ).toEqual([true, false, false, true, false]);
    remove(collection, AnyInteger.fromInt(1));
    expect(collection.toArray()).toEqual([object]);
  });
});

it.each([ValueCollection, ValueSet])(
  'works on a million values in the bulk calls of %o',
  (type) => {
    const values = Array.from({ length: 1e6 }, (_, index) => index);
    const collection = new type().addAll(values);
    expect([
      collection.containAll(values.reverse()),
      collection.removeAll(values).length,
      collection.size,
    ]).toEqual([true, 1e6, 0]);
  },
);

describe('subclasses', () => {
  it('may have private members, a constructor, and overrides that the base never calls early', () => {
    class Ports extends ValueSet {
      #adds = 0;
      constructor(initial = [22]) {
        super(initial, { validator: port });
      }
      add(value) {
        return ++this.#adds && super.add(value);
      }
    }
    expect(new Ports([80]).add(443).filter((n) => n > 80)).toStrictEqual(new Ports([443]));
    expect(faultsOf(() => Ports.fromIterable([0]))).toEqual([['0', disallowedValue]]);
    expect(faultsOf(() => holding(Ports).parse({ value: [0] }))).toEqual([
      ['value.0', disallowedValue],
    ]);
  });

  it('of AbstractCollection itself are lists', () => {
    class Fixed extends AbstractCollection {}
    expect(Fixed.fromIterable([1, 1]).toJSON()).toEqual([1, 1]);
  });
});

describe('Collection', () => {
  it('keeps keys in a filter, and is a list in JSON only while they count from 0', () => {
    const letters = new Collection(anything, ['a', 'b']);
    expect([letters.toJSON(), letters.filter((letter) => letter === 'b').toJSON()]).toEqual([
      ['a', 'b'],
      { 1: 'b' },
    ]);
    expect(
      new Collection(
        anything,
        new Map([
          ['07', 'a'],
          ['7', 'b'],
        ]),
      )
        .offsetSet(null, 'c')
        .keys(),
    ).toEqual(['07', 7, 8]);
  });

  it('has a view that acts as an object, and cannot be taken out of validation', () => {
    const { items } = new Collection(port, { a: 1 });
    items[3] = 2;
    expect([
      { ...items },
      'a' in items,
      'b' in items,
      Object.hasOwn(items, 'b'),
      items[Symbol.iterator],
    ]).toEqual([{ a: 1, 3: 2 }, true, false, false, undefined]);
    for (const action of [
      () => Object.freeze(items),
      () => Object.defineProperty(items, 'b', { get: () => 0 }),
      () => (items[Symbol()] = 1),
    ]) {
      expect(action).toThrow(TypeError);
    }
  });
});

it('gives nested containers as copies from getSubset', () => {
  const config = new ContainerCollection({
    db: { pool: { size: 5 } },
    hosts: ['a'],
    map: new MapCollection({ k: 1 }),
    list: new ValueSet([1]),
    port: 80,
  });
  config.getSubset('db').get('pool').size = 6;
  expect(config.getSubset('db').getSubset('pool').get('size')).toBe(5);
  expect(
    ['hosts', 'map', 'list', 'port', 'none'].map((key) => config.getSubset(key).toObject()),
  ).toEqual([{ 0: 'a' }, { k: 1 }, { 0: 1 }, {}, {}]);
});

it('refuses to lose a key that an object cannot keep apart', () => {
  expect(
    new MapCollection([
      [Email.fromString('a@b.example'), 1],
      [2, 2],
    ]).toJSON(),
  ).toEqual({ 'a@b.example': 1, 2: 2 });
  for (const entries of [
    [
      [1, 'a'],
      ['1', 'b'],
    ],
    [[{}, 'a']],
  ]) {
    expect(faultsOf(() => new MapCollection(entries).toObject())).toEqual([['', conversionFailed]]);
  }
});

describe('typed collections', () => {
  class Visit extends Document.with({ day: field.date({ format: 'd/m/Y' }).key('on') }) {}
  const visit = { on: '01/06/2024' };

  it.each([
    [ValueCollection, [visit, visit]],
    [ValueSet, [visit]],
    [MapCollection, { a: visit }],
    [ContainerCollection, { a: visit }],
    [Collection, [visit]],
    [Collection, { a: visit }],
  ])('%o parses, serialises, clones and compares as a field', (base, wire) => {
    class Visits extends base.of(Visit) {}
    const Log = holding(Visits);
    const log = Log.parse({ value: wire });
    expect([
      log.value.constructor,
      log.value.toArray()[0].constructor,
      viaJson(log).value,
      Visits.parse(wire).toJSON(),
    ]).toEqual([Visits, Visit, wire, wire]);
    expect([
      new Log().setValue(log.value).value === log.value,
      Log.parse({ value: log.value }).value === log.value,
    ]).toEqual([true, false]);
    const copy = log.clone();
    expect(copy.equals(log)).toBe(true);
    copy.value.toArray()[0].unset('day');
    expect(copy.equals(log)).toBe(false);
    expect(faultsOf(() => copy.doValidate())).toEqual([
      [`value.${Object.keys(wire)[0]}.day`, missingData],
    ]);
    expect(faultsOf(() => Object.assign(copy, { value: wire }).doValidate())).toEqual([
      ['value', wrongType],
    ]);
    expect(Visits.safeParse('text').error.code).toBe(wrongType);
  });

  it('take a raw value in a setter, and options in parse', () => {
    const Ports = ValueSet.of(port);
    expect(new (holding(Ports))().setValue([80, 80]).value).toStrictEqual(
      Ports.parse(['80'], { coerce: true }),
    );
  });

  it('write items as rows, where an untyped one writes them by name', () => {
    const Item = AbstractItem.with({ id: buildIntGetter('item_id') });
    const items = [new Item({ id: 1 })];
    expect([
      new (ValueCollection.of(Item))(items).toJSON(),
      new ValueCollection(items).toJSON(),
    ]).toEqual([[{ item_id: 1 }], [{ id: 1 }]]);
  });
});

describe('a collection', () => {
  it('stores an array value whose elements are in another order', () => {
    const routes = new MapCollection([['tour', AnyCollection.fromArray([1, 2])]]);
    expect(
      routes
        .set('tour', AnyCollection.fromArray([2, 1]))
        .get('tour')
        .toArray(),
    ).toEqual([2, 1]);
  });
});

it("holds a collection's own validator through patches and output", () => {
  const Map = MapCollection.of(Point);
  const points = new Map([['a', a]], { validator: ({ y }) => y < 5 });
  const holder = holding(Map).create({ value: points });
  expect(holder.applyPatch({ value: { a: { y: 3 } } }).toJSON()).toEqual({ value: { a: b } });
  expect(() => holder.applyPatch({ value: { a: { y: 9 } } })).toThrow(ValidationError);
  holder.value.get('a').setY(9);
  expect(() => holder.value.toJSON()).toThrow(ValidationError);
});
