import {
  AnyCollection,
  AnyInteger,
  ArrayEnumType,
  ClassArrayEnumType,
  ClassCollectionType,
  CollectionType,
  ConversionError,
  Document,
  DuplicateValue,
  Email,
  ErrorCode,
  field,
  IntArrayEnumType,
  IntEnumType,
  IntStringMapType,
  InvalidValue,
  StringArrayEnumType,
  StringEnumType,
  ValueNotFound,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf, holding, thrownBy, viaJson } from '../support/helpers.js';

class Suit extends StringEnumType.of(['hearts', 'spades', 'clubs']) {}
class Words extends CollectionType {
  transformEach(value) {
    return typeof value === 'string' ? this.trimAndLowerCase(value) : value;
  }
  validateEach(value) {
    if (typeof value !== 'string') throw InvalidValue.invalidType(value, 'string');
  }
}
const suits = () => Suit.all().map((suit) => Suit.fromString(suit));

describe.each([
  ['CollectionType', Words, () => ['a', 'b', 'c'], 1],
  [
    'ArrayEnumType',
    ArrayEnumType.of([0.5, null, { k: [1] }]),
    () => [0.5, null, { k: [1] }],
    { k: [2] },
  ],
  ['StringArrayEnumType', StringArrayEnumType.of(['a', 'b', 'c']), () => ['a', 'b', 'c'], 'd'],
  ['IntArrayEnumType', IntArrayEnumType.of([1, 2, 3]), () => [1, 2, 3], '1'],
  ['ClassCollectionType', ClassCollectionType.of(Suit), suits, 'hearts'],
  ['ClassArrayEnumType', ClassArrayEnumType.of(Suit), suits, AnyInteger.fromInt(1)],
])('%s', (_, Type, samples, bad) => {
  const [a, b, c] = samples();
  const of = (...values) => Type.fromArray(values);

  it('gives changed copies, and stays as it is', () => {
    const list = of(a, b, a);
    const copies = [
      list.withValue(c),
      list.withValues([c, c]),
      list.withMerged(of(c)),
      list.withoutValue(samples()[0]),
      list.withoutValues([b, c]),
      list.tryWithoutValue(b),
    ];
    expect(copies).toStrictEqual([
      of(a, b, a, c),
      of(a, b, a, c, c),
      of(a, b, a, c),
      of(b),
      of(a, a),
      of(a, a),
    ]);
    list.toArray().pop();
    expect([...list]).toEqual([a, b, a]);
  });

  it('changes in place by merge, split, pop and popMultiple', () => {
    const list = of(a, b).merge(of(c, a, b));
    expect([
      list.split(4),
      list.pop(),
      list.popMultiple(2),
      list.popMultiple(0),
      list.toArray(),
    ]).toStrictEqual([of(b), a, of(c, b), of(), [a]]);
    expect([list.popMultiple(5), list.pop(), list.split(1)]).toStrictEqual([
      of(a),
      undefined,
      of(),
    ]);
    expect(() => list.split(-1)).toThrow(TypeError);
  });

  it('looks things up', () => {
    const list = of(a, c);
    expect([
      list.contains(samples()[2]),
      list.contains(b),
      list.first(),
      list.last(),
      list.count(),
      list.isEmpty(),
      list.isNotEmpty(),
    ]).toEqual([true, false, a, c, 2, false, true]);
    expect([list.find((each) => each === c), list.findIndex((each) => each === a)]).toEqual([c, 0]);
    const empty = Type.empty();
    expect([
      empty.first(),
      empty.last(),
      empty.find(() => true),
      empty.findIndex(() => true),
    ]).toEqual(Array(4).fill(undefined));
  });

  it('is equal whatever the order, but counts repeats', () => {
    const list = of(a, a, b);
    const others = [
      of(b, a, a),
      [a, b, a],
      list.toJSON(),
      of(a, b, b),
      of(a, b),
      AnyCollection.fromArray([a, a, b]),
      null,
    ];
    expect(others.map((other) => list.isEqualTo(other))).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
      false,
    ]);
  });

  it('refuses a bad element by every route, and changes nothing', () => {
    const list = of(a);
    const routes = [
      () => of(bad),
      () => new Type([bad]),
      () => list.merge(AnyCollection.fromArray([b, bad])),
      () => Type.fromArray('abc'),
      ...['withValue', 'withoutValue', 'tryWithoutValue', 'contains'].map(
        (method) => () => list[method](bad),
      ),
    ];
    for (const route of routes) expect(route).toThrow(InvalidValue);
    expect(faultsOf(() => of(a, bad, bad)).map(([path]) => path)).toEqual(['1', '2']);
    expect(list).toStrictEqual(of(a));
    expect(() => list.tryWithoutValues([a, b])).toThrow(ValueNotFound);
  });

  it('refuses or ignores repeats, if told to', () => {
    class Unique extends Type {
      static areValuesUnique = () => true;
    }
    class Forgiving extends Unique {
      static ignoreDuplicateValues = () => true;
    }
    const again = samples()[0];
    const unique = Unique.fromArray([a]);
    for (const route of [
      () => Unique.fromArray([a, again]),
      () => unique.withValue(again),
      () => unique.merge([b, again]),
      () => unique.merge(unique),
    ]) {
      expect(route).toThrow(DuplicateValue);
    }
    expect([
      unique.toArray(),
      Forgiving.fromArray([a, again, b]).withValue(b).merge([c, c]).toArray(),
    ]).toEqual([[a], [a, b, c]]);
    expect(faultsOf(() => holding(Unique).parse({ value: of(a, a).toJSON() }))).toEqual([
      ['value.1', ErrorCode.duplicateValue],
    ]);
  });

  if (Type.withAll) {
    it('has every allowed value in withAll', () =>
      expect(Type.withAll().toArray()).toEqual(samples()));
  }
});

it('transforms each element once, also what it is asked about', () => {
  class Shouted extends CollectionType {
    transformEach = (value) => `${value}!`;
  }
  const list = Shouted.fromArray(['a'])
    .withValue('b')
    .withMerged(Shouted.fromArray(['c']))
    .withoutValue('a');
  expect([list.toString(), list.contains('b')]).toEqual(['b!, c!', true]);
});

it('shows values in its errors', () => {
  class Red extends ClassArrayEnumType.of(Suit) {
    static all = () => [Suit.fromString('hearts')];
  }
  expect(thrownBy(() => Red.fromRawArray(['clubs'])).message).toBe(
    'Red: [0]: expected one of "hearts", got "clubs"',
  );
});

it('tells elements apart by type, class and value', () => {
  class Label {
    constructor(text) {
      this.toString = () => text;
    }
  }
  class Unique extends AnyCollection {
    static ignoreDuplicateValues = () => true;
  }
  const shared = [Symbol('s'), () => {}, new (class {})()];
  const make = () => [
    1,
    '1',
    1n,
    'number 1',
    null,
    undefined,
    [1],
    ['1'],
    { a: 1, b: 2 },
    new Date(1),
    new Date(2),
    new Label('1'),
    AnyInteger.fromInt(1),
    AnyCollection.fromArray([1]),
    ...shared,
  ];
  expect(Unique.fromArray([...make(), ...make(), { b: 2, a: 1 }, new (class {})()]).count()).toBe(
    make().length + 1,
  );
});

it('works on 100,000 unique values, looking at each a fixed number of times', () => {
  let looks = 0;
  class Id {
    constructor(n) {
      this.n = n;
    }
    toString() {
      looks++;
      return String(this.n);
    }
  }
  class Ids extends ClassCollectionType.of(Id) {
    static areValuesUnique = () => true;
  }
  const raw = Array.from({ length: 100_000 }, (_, index) => index);
  const ids = Ids.fromRawArray(raw);
  expect([
    ids.isEqualTo(Ids.fromRawArray(raw.reverse())),
    ids.tryWithoutValues(ids).count(),
  ]).toEqual([true, 0]);
  expect(looks).toBeLessThan(10 * raw.length);
});

describe('raw conversion', () => {
  const made = (way) => (value) => Object.assign(new Target(), { way, value });
  class Target {
    constructor(value) {
      if (value === 'bad') throw new Error('unusable');
      Object.assign(this, { way: 'constructor', value });
    }
    static fromString = (value) => (value.length > 1 ? JSON.parse('{') : made('fromString')(value));
    static fromBool = made('fromBool');
    static fromInt = made('fromInt');
    static fromNumber = made('fromNumber');
  }
  const Targets = ClassCollectionType.of(Target);

  it('tries the factories that fit the type, then the constructor', () => {
    const ways = Targets.fromRawArray(['1', true, 1, 1.5, 'long', [1], made('given')(0)])
      .toArray()
      .map(({ way }) => way);
    expect(ways).toEqual([
      'fromString',
      'fromBool',
      'fromInt',
      'fromNumber',
      'constructor',
      'constructor',
      'given',
    ]);
  });

  it('throws a ConversionError with the index and the cause', () => {
    expect(() => Targets.fromRawArray(['bad'])).toThrow(ConversionError);
    expect(() => ClassCollectionType.of(Email).fromRawArray(['a@b.example', 'x'])).toThrow(
      '[1]: cannot convert "x" to Email: Email: expected an e-mail address',
    );
    expect(() => ClassCollectionType.of(Date).fromRawArray(['soon'])).toThrow(
      'cannot convert "soon" to Date',
    );
  });

  it('takes a callback, or an override that may fall back', () => {
    class Mailboxes extends ClassCollectionType.of(Email) {
      static convertFromRaw(value) {
        try {
          return super.convertFromRaw(value);
        } catch {
          return Email.fromString(`${value}@home.example`);
        }
      }
    }
    const expected = ['a@b.example', 'c@home.example'];
    expect(Mailboxes.fromRawArray(['a@b.example', 'c']).toStringArray()).toEqual(expected);
    expect(
      holding(Mailboxes)
        .parse({ value: [Email.fromString('a@b.example'), 'c'] })
        .toJSON().value,
    ).toEqual(expected);
    expect(
      Mailboxes.fromRawArray([1], (n) => Email.fromString(`${n}@x.example`)).isEqualTo([
        '1@x.example',
      ]),
    ).toBe(true);
  });

  it('parses documents, and validates them again on the way out', () => {
    class Point extends Document.with({ x: field.int() }) {}
    const Points = ClassCollectionType.of(Point);
    expect(Points.fromRawArray([{ x: 1 }]).first()).toStrictEqual(Point.create({ x: 1 }));
    const shape = holding(Points).parse({ value: [{ x: 1 }] });
    shape.value.first().unset('x');
    expect(faultsOf(() => shape.toJSON())).toEqual([['value.0.x', ErrorCode.missingData]]);
  });

  it('writes an object that has only text as that text', () => {
    class Tag {
      constructor(text) {
        this.text = text;
      }
      toString() {
        return this.text;
      }
      static all = () => ['a', 'b'];
    }
    const Post = holding(ClassArrayEnumType.of(Tag));
    expect([
      Post.parse({ value: ['b'] }).toJSON().value,
      Post.parse({ value: ['b'] }).equals(Post.parse({ value: ['b'] })),
    ]).toEqual([['b'], true]);
  });

  it('finds the members of an enum by their raw value', () => {
    const Sizes = ClassArrayEnumType.of(IntStringMapType.of({ 1: 'small', 2: 'large' }));
    expect([
      Sizes.withAll().toJSON(),
      Sizes.fromRawArray([2, 'small']).isEqualTo(['small', 'large']),
    ]).toEqual([['small', 'large'], true]);
    expect(ArrayEnumType.of(suits()).fromRawArray(['clubs']).first()).toStrictEqual(
      Suit.fromString('clubs'),
    );
  });

  it('needs its hooks', () => {
    expect(() => class Bare extends ClassCollectionType {}.empty()).toThrow('className()');
    expect(() => class Bare extends ArrayEnumType {}.empty()).toThrow('all()');
    expect(() => ClassArrayEnumType.of(Email).empty()).toThrow('Email: allowed values');
  });
});

it('refuses a day that does not exist, or no day at all, for a collection of dates', () => {
  const Days = ClassCollectionType.of(Date);
  for (const raw of ['2024-04-31', 'April 31, 2024', null]) {
    expect(() => Days.fromRawArray([raw])).toThrow('cannot convert');
  }
  const days = Days.fromRawArray(['2024-04-30', 'Tue, 30 Apr 2024 00:00:00 GMT', 1714435200000]);
  expect(viaJson(days)).toEqual(Array(3).fill('2024-04-30T00:00:00.000Z'));
});

it('does not list a refused value as allowed', () => {
  class Gear extends IntEnumType.of([1, 2]) {}
  class Box extends ArrayEnumType.of([Gear.fromInt(1), Gear.fromInt(2)]) {}
  expect(() => Box.fromArray([1])).toThrow('expected one of Gear(1), Gear(2), got 1');
  expect(() => ArrayEnumType.of([1]).fromArray([Gear.fromInt(1)])).toThrow('got Gear(1)');
});
