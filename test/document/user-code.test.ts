// Constructors, builders, comparers and other code of the user's, where the library calls it.
import {
  AbstractItem,
  AnyFloat,
  buildConditionalGetter,
  buildFieldGetter,
  buildIntGetter,
  Collection,
  CollectionType,
  Document,
  encoder,
  field,
  fromForm,
  fromObject,
  IntType,
  ValidationError,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { holding, parseOne, thrownBy } from '../support/helpers.js';

const Point = Document.with({ x: field.int(), y: field.int() });
const twice = (action) => [action(), action()];

describe('a constructor', () => {
  const Tagged = Document.with(
    { tags: field.array(field.string()).default(() => ['new']), n: field.int().default(1) },
    { unknownKeys: 'keep' },
  );

  it('may read a default, on the first parse and on later ones', () => {
    class Counting extends Tagged {
      count = this.tags.length;
    }
    for (const parsed of twice(() => Counting.parse({ tags: ['a', 'b'], more: 1 }))) {
      expect([parsed.count, parsed.clone().toJSON()]).toEqual([
        1,
        { tags: ['a', 'b'], n: 1, more: 1 },
      ]);
    }
  });

  it('cannot change parsed data, also in a class with lone braces in its text', () => {
    class ByConstructor extends Tagged {
      open = () => '{';
      constructor() {
        super();
        this.tags.push('seen');
      }
      close = () => '}';
    }
    class ByField extends Tagged {
      length = this.tags.push('seen');
      close() {
        return '}';
      }
    }
    for (const Class of [ByConstructor, ByField]) {
      for (const { tags } of twice(() => Class.parse({ tags: ['a'] }))) expect(tags).toEqual(['a']);
    }
  });

  it('may parse another document', () => {
    class Inner extends Tagged {
      state = 1;
    }
    class Outer extends Tagged {
      inner = Inner.parse({});
    }
    for (const { tags, inner } of twice(() => Outer.parse({ tags: [] }).clone())) {
      expect([tags, inner.tags]).toEqual([[], ['new']]);
    }
  });

  it.each([
    [ValueCollection.of(field.int()), [1]],
    [CollectionType, [1]],
    [AbstractItem.with({ x: buildIntGetter('x') }), { x: 1 }],
    [IntType, 1],
  ])('of model %# may refuse', (Base, value) => {
    class Refusing extends Base {
      state = field.int().parse('no');
    }
    expect(holding(Refusing).safeParse({ value }).error.issues[0].path).toEqual(['value']);
  });
});

it.each([ValueCollection.of(field.int()), CollectionType])(
  'an overridden toJSON of model %# has no output schema',
  (Base) => {
    class Joined extends Base {
      toJSON() {
        return this.toArray().join();
      }
    }
    const document = holding(Joined).parse({ value: [1, 2] });
    expect([document.toJSON(), encoder(holding(Joined)).encode(document)]).toEqual(
      twice(() => ({ value: '1,2' })),
    );
    expect(() => Joined.toJSONSchema({ io: 'output' })).toThrow('Joined');
  },
);

describe("a patch to an item's hand-written builder", () => {
  const Name = AbstractItem.with({
    full: (row) => `${row.first} ${'last' in row ? row.last : ''}`,
  });
  const patched = (change) =>
    holding(Name)
      .parse({ value: { first: 'Ada', last: 'King' } })
      .applyPatch({ value: change });

  it('builds anew if it brings every key', () => {
    expect(patched({ first: 'A', last: 'B' }).value.getFull()).toBe('A B');
    expect(patched({ full: 'Ada King' }).value.getFull()).toBe('Ada King');
  });

  it('is refused otherwise', () => {
    expect(() => patched({ first: 'A' })).toThrow('value.last: is required');
    expect(() => patched({ full: 'A B' })).toThrow('value.full: cannot be patched');
  });
});

it('a refused mapping undoes what a setter did to a set, a map and a date', () => {
  class Busy extends Document.with({ value: field.unknown(), n: field.int() }) {
    setValue() {
      this.value.set.add(2);
      this.value.map.clear();
      this.value.date.setTime(5);
    }
  }
  const make = () => ({ set: new Set([1]), map: new Map([[1, 2]]), date: new Date(0) });
  const busy = Busy.create({ value: make(), n: 1 });
  expect(() => busy.setFromMappedArray({ a: 'value', b: 'n' }, { a: 1, b: 'x' })).toThrow(
    ValidationError,
  );
  expect(busy.value).toEqual(make());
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

describe('a codec', () => {
  const codec = (decode, encode = String) => field.codec(field.string(), { decode, encode });
  const raise = (error) => () => {
    throw error;
  };

  it.each([
    [codec(raise(new ValidationError('is odd'))), 'is odd'],
    [codec(raise('just text')), 'just text'],
    [codec(() => undefined), 'a value that converts'],
    [codec(Number), 'expected a string', 1],
  ])('reports failure %#', (spec, message, input = 'a') => {
    expect(() => parseOne(spec, input)).toThrow(message);
  });

  it('can stand on another, and reports a throw in encode', () => {
    const doubled = field.codec(codec(Number), { decode: (n) => n * 2, encode: (n) => n / 2 });
    expect(holding(doubled).parse({ value: '4' }).setValue(10).clone().toJSON()).toEqual({
      value: '5',
    });
    expect(() => holding(codec(Number, raise(new Error('no')))).create({ value: 1 })).toThrow('no');
    expect(() => holding(doubled).create({})).toThrow('is required');
  });
});

it("patches another library's transformed value from its input", () => {
  const sum = z.object({ x: z.int(), y: z.int() }).transform(({ x, y }) => ({ x: x * 10, y }));
  const document = holding(sum).parse({ value: { x: 1, y: 2 } });
  expect(document.applyPatch({ value: { y: 3 } }).value).toEqual({ x: 10, y: 3 });
});

it('carries a value over to the option that a patch selects', () => {
  const option = (tag, at) => Document.with({ tag: field.enum([tag]).default(tag), at });
  const union = field.union([option('a', field.date()), option('b', field.string())], {
    discriminator: 'tag',
  });
  const document = holding(union).parse({ value: { tag: 'a', at: '2024-06-01' } });
  expect(document.applyPatch({ value: { tag: 'b' } }).value.at).toBe('2024-06-01T00:00:00.000Z');
  expect(
    ['input', 'output'].map((io) => union.toJSONSchema({ io }).anyOf[0].required.includes('tag')),
  ).toEqual([true, true]);
});

describe('very large or bad input', () => {
  const many = Array(150).fill('x');
  const byKey = (value) => Object.fromEntries(many.map((_, index) => [`k${index}`, value]));

  it.each([
    [field.record(field.int()), { ...many }],
    [field.tuple(many.map(() => field.int())), many],
    [Document.with(byKey(field.int())), byKey('x')],
    [
      AbstractItem.with(
        Object.fromEntries(Object.keys(byKey()).map((key) => [key, buildIntGetter(key)])),
      ),
      byKey('x'),
    ],
    [field.array(field.union([Point, field.int()])), many],
  ])('stops at 100 issues in container %#', (spec, value) => {
    for (const options of [undefined, fromForm(), fromObject()]) {
      expect(thrownBy(() => parseOne(spec, value, options)).issues).toHaveLength(100);
    }
  });

  it.each([field.unknown(), field.array(field.lazy(() => field.unknown()))])(
    'refuses a vast sparse array %#',
    (spec) => {
      expect(() => parseOne(spec, Array(4e9))).toThrow(ValidationError);
    },
  );

  it('refuses a cycle in each container', () => {
    const Record = field.record(field.lazy(() => Record));
    const Tuple = field.tuple([field.lazy(() => Tuple)]);
    const Row = AbstractItem.with({
      next: buildFieldGetter(
        'next',
        field.lazy(() => Row),
      ),
    });
    const [object, array] = [{}, []];
    object.next = object;
    array.push(array);
    for (const [spec, value] of [
      [Record, object],
      [Tuple, array],
      [Row, object],
    ]) {
      expect(thrownBy(() => parseOne(spec, value)).code).toBe(10);
    }
  });
});

describe('rows of other kinds', () => {
  const Row = AbstractItem.with({
    x: buildIntGetter('x'),
    at: buildFieldGetter('at', field.of(Point).optional()),
  });

  it('reads JSON text in a cell, and the getters of an entity', () => {
    class Entity {
      constructor(private held) {}
      get x() {
        return this.held;
      }
    }
    expect(Row.build({ at: '{"x":1,"y":2}' }).getAt()).toEqual({ x: 1, y: 2 });
    expect(() => Row.build({ at: '{' })).toThrow('at: ');
    const X = AbstractItem.with({ x: buildIntGetter('x') });
    const rows = [new Entity(1), new Entity(null)];
    expect(X.buildAll(rows, { missingColumns: 'refuse' }).map((row) => row.getX())).toEqual([1]);
  });

  it('reads an empty table, a blank row and a condition among arrays', () => {
    const Load = AbstractItem.with({
      n: buildConditionalGetter('unit', { box: buildIntGetter('boxes') }),
    });
    const rows = [['unit', '', 'boxes'], [' box ', '', '2'], []];
    expect(Load.buildAll(rows, { blankRows: 'keep' }).map((load) => load.getN())).toEqual([
      2,
      null,
    ]);
    expect(Load.buildAll([[], ['']])).toEqual([]);
    expect(() => Load.buildAll([Array.from({ length: 30 }, (_, n) => `c${n}`)])).toThrow('…');
  });
});

it('names the option for a day, too, and reads one with its midnight', () => {
  expect(() => parseOne(field.day(), '01/06/2024', fromForm())).toThrow('locale');
  expect(parseOne(field.day(), '2024/06/01 00:00', fromForm())).toBe('2024-06-01');
  expect(parseOne(field.decimal(), '.5', fromForm())).toBe('0.5');
});
