import {
  AbstractItem,
  buildCollectionGetter,
  buildConditionalGetter,
  buildDateTimeGetter,
  buildDateTimeImmutableGetter,
  buildFloatGetter,
  buildFromArrayGetter,
  buildGetterOptionalField,
  buildGetterRequiredField,
  buildIntGetter,
  buildRequiredDateTimeImmutableGetter,
  buildRequiredIntGetter,
  buildStringGetter,
  ClassCollectionType,
  ConversionError,
  Document,
  Email,
  ErrorCode,
  field,
  MapCollection,
  ValueCollection,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf, thrownBy } from '../support/helpers.js';

const { missingData, wrongType, conversionFailed, disallowedValue } = ErrorCode;

it.each([
  ['userID', 'user_id'],
  ['HTMLParser', 'html_parser'],
  ['createdAt', 'created_at'],
  ['line1Text', 'line1_text'],
  ['a_b', 'a_b'],
  ['maxÜber', 'max_über'],
])('reads %s from %s with useSnakeCase', (name, key) =>
  expect(buildStringGetter(name, null, true)({ [key]: 'found' })).toBe('found'),
);

it('throws a ConversionError for text that does not convert', () => {
  expect(() => buildIntGetter('n')({ n: 'x' })).toThrow(ConversionError);
  expect(faultsOf(() => buildIntGetter('n')('row'))).toEqual([['', wrongType]]);
});

describe('date builders', () => {
  it('give each row its own copy of the default', () => {
    const build = buildDateTimeGetter('at', AbstractItem.DATE_FORMAT, new Date(0));
    build({}).setTime(1);
    expect(build({})).toEqual(new Date(0));
  });

  it('give read-only dates if immutable, also as a default and in a clone', () => {
    const Item = AbstractItem.with({
      a: buildRequiredDateTimeImmutableGetter('a'),
      b: buildDateTimeImmutableGetter('b', 'Y', new Date(0)),
      c: buildDateTimeImmutableGetter('c'),
    });
    const item = Item.build({ a: '1970-01-01' }).clone();
    for (const date of [item.getA(), item.getB()]) {
      expect(() => date.setUTCFullYear(2000)).toThrow('setUTCFullYear: this date is read-only');
      expect([date instanceof Date, +date]).toEqual([true, 0]);
    }
    expect(item.toRow()).toEqual({ a: '1970-01-01 00:00:00', b: '1970', c: null });
  });
});

describe('converters', () => {
  it('are not called without a value', () => {
    expect(
      [{}, { n: null }, { n: ' ' }, { n: 0 }].map((row) =>
        buildGetterOptionalField('n', Number, -1)(row),
      ),
    ).toEqual([-1, -1, -1, 0]);
    expect(buildGetterOptionalField('n', () => undefined)({ n: 1 })).toBeNull();
    expect(
      faultsOf(() => buildGetterRequiredField('someId', Number, true)({ some_id: '' })),
    ).toEqual([['some_id', missingData]]);
  });

  it.each([
    [JSON.parse, conversionFailed],
    [Number, conversionFailed],
    [(text) => new Date(text), conversionFailed],
    [
      () => {
        throw 'no';
      },
      conversionFailed,
    ],
    [(text) => Email.fromString(text), disallowedValue],
  ])('have failure %# reported under the column', (converter, code) => {
    expect(faultsOf(() => buildGetterRequiredField('cell', converter)({ cell: '{' }))).toEqual([
      ['cell', code],
    ]);
  });
});

describe('nested data', () => {
  class Line extends AbstractItem.with({ price: buildFloatGetter('unit_price') }) {}
  class Lines extends ValueCollection.of(Line) {}
  class Address extends Document.with({ floor: field.int().key('level') }) {}
  class Point {
    static fromArray([x, y]) {
      return Object.assign(new Point(), { x, y });
    }
  }

  it('makes a document, an item, an array value, or any class with fromArray', () => {
    const build = (type, cell) => buildFromArrayGetter('cell', type)({ cell }, { decimal: ',' });
    expect(build(Address, { level: '2' })).toStrictEqual(Address.create({ floor: 2 }));
    expect(build(Line, { unit_price: '1,5' }).getPrice()).toBe(1.5);
    expect(build(ClassCollectionType.of(Email), ['A@b.example']).toJSON()).toEqual(['a@b.example']);
    expect(build(Point, [1, 2])).toStrictEqual(Point.fromArray([1, 2]));
    expect([build(Point, ''), buildFromArrayGetter('cell', Line, new Line())({})]).toEqual([
      null,
      new Line(),
    ]);
    expect(faultsOf(() => build(Point, 'text'))).toEqual([['cell', wrongType]]);
  });

  it('fills collections from any iterable, converting the elements of a typed one', () => {
    const build = (type, cell) => buildCollectionGetter('cell', type)({ cell });
    expect(build(Lines, new Set([{ unit_price: '2' }]))).toStrictEqual(
      new Lines([new Line({ price: 2 })]),
    );
    expect(build(MapCollection.of(field.int()), new Map([['a', '1']])).get('a')).toBe(1);
    expect(build(ValueCollection, ['1']).toArray()).toEqual(['1']);
    expect(faultsOf(() => build(Lines, [{}, { unit_price: 'x' }]))).toEqual([
      ['cell.1.unit_price', conversionFailed],
    ]);
  });

  it('uses the fromIterable of a subclass, and copies a default', () => {
    class Doubled extends ValueCollection {
      static fromIterable(values) {
        return super.fromIterable([...values, ...values]);
      }
    }
    const build = buildCollectionGetter('cell', Doubled, new Doubled());
    build({}).add(1);
    expect([build({ cell: [1] }).toArray(), build({}).size]).toEqual([[1, 1], 0]);
  });

  it('writes nested items by name in JSON, and as rows in a row', () => {
    const Order = AbstractItem.with({ lines: buildCollectionGetter('order_lines', Lines) });
    const order = Order.build({ order_lines: [{ unit_price: 1 }] });
    expect([order.toJSON(), order.toRow()]).toEqual([
      { lines: [{ price: 1 }] },
      { order_lines: [{ unit_price: 1 }] },
    ]);
  });

  it('refuses a class that cannot be made that way', () => {
    expect(() => buildFromArrayGetter('cell', Date)).toThrow('a class with fromArray');
    expect(() => buildCollectionGetter('cell', Point)).toThrow('a collection class');
  });
});

describe('buildConditionalGetter', () => {
  const amount = buildConditionalGetter(
    'unitKind',
    { kg: buildFloatGetter('weight'), 1: buildRequiredIntGetter('boxes'), none: () => 0 },
    true,
  );

  it('uses the builder that the condition names', () => {
    const rows = [
      { unit_kind: 'kg ', weight: '1.5' },
      { unit_kind: 1, boxes: '2' },
      { unit_kind: 'none' },
      {},
    ];
    expect(rows.map((row) => amount(row))).toEqual([1.5, 2, 0, null]);
    expect(faultsOf(() => amount({ unit_kind: '1' }))).toEqual([['boxes', missingData]]);
  });

  it('refuses a condition that it does not know', () => {
    expect(thrownBy(() => amount({ unit_kind: 'toString' })).message).toBe(
      'unit_kind: expected one of "1", "kg", "none", got "toString"',
    );
    expect(faultsOf(() => amount({ unit_kind: {} }))).toEqual([['unit_kind', disallowedValue]]);
  });

  it('writes back to the column of its branch if the condition is a property, else under its name', () => {
    const row = { unit_kind: 'kg', weight: 1.5 };
    expect(
      AbstractItem.with({ amount, unit: buildStringGetter('unit_kind') })
        .build(row)
        .toRow(),
    ).toEqual(row);
    expect(AbstractItem.with({ amount }).build(row).toRow()).toEqual({ amount: 1.5 });
  });
});
