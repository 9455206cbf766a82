import { Binary, Decimal128, Long, ObjectId } from 'bson';
import Decimal from 'decimal.js';
import { AnyFloat, Document, field, fromObject, fromRow } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { parseOne } from '../support/helpers.js';

const Point = Document.with({ x: field.int() });

const HEX = '65e6f2a1c3b4d5e6f7a8b9c0';

it('reads lists and unions of rows, and names the column', () => {
  const Row = Document.with({ theValue: field.int() });
  const rows = field.array(field.union([Row, Point]));
  expect(rows.parse([{ the_value: '1' }, { x: 2n }], fromRow())).toEqual([
    { theValue: 1 },
    { x: 2 },
  ]);
  expect(() => Row.parse({ the_value: 'x' }, fromRow())).toThrow('the_value: expected');
  expect(() => parseOne(Point, '{"x":', fromRow())).toThrow('value: ');
});

describe('a row', () => {
  it.each([
    [field.decimal({ scale: 8 }), new Decimal('2.5e-7'), '0.00000025'],
    [field.decimal(), Decimal128.fromString('1.5E+3'), '1500'],
    [field.string(), new ObjectId(HEX), HEX],
    [field.string(), new Decimal('1e21'), '1000000000000000000000'],
    [field.bigint(), Long.fromString('9007199254740993'), 9007199254740993n],
    [field.int(), Long.fromNumber(7), 7],
    [field.array(field.string()), [new ObjectId(HEX)], [HEX]],
    [AnyFloat, new Decimal('19.9'), AnyFloat.fromFloat(19.9)],
  ])('fills field %# from an object that stands for one value', (spec, cell, held) => {
    for (const source of [fromRow(), fromObject()]) {
      expect(parseOne(spec, cell, source)).toEqual(held);
    }
  });

  it.each([
    [field.int(), Long.fromString('9007199254740993'), 'expected an integer'],
    [field.float(), new Decimal('0.12345678901234567891'), 'expected a number'],
    [field.string(), 2 ** 53, 'may have been rounded'],
    [field.day(), new Date(1899, 10, 30), 'zero date'],
    [field.date(), new Date('1899-11-30'), 'zero date'],
    [field.day(), '2024-06-01T12:00:00.000Z', 'no time but midnight'],
    [field.decimal(), '1.23457E+11', 'rounded'],
    [field.array(field.string()), '{a,,b}', 'valid JSON'],
  ])('refuses cell %# and names the cause', (spec, cell, cause) => {
    expect(() => parseOne(spec, cell, fromRow())).toThrow(cause);
  });

  it('reads a day from its midnight in UTC', () => {
    expect(parseOne(field.day(), '2024-06-01T00:00:00.000Z', fromRow())).toBe('2024-06-01');
  });
});

it("reads MySQL's bits and a nullable NULL", () => {
  const Flags = Document.with({
    on: field.bool(),
    off: field.bool(),
    note: field.string().nullable(),
  });
  const row = { on: Buffer.from([1]), off: 0, note: null };
  expect(Flags.parse(row, fromRow()).toJSON()).toEqual({ on: true, off: false, note: null });
});

it("reads bson's Binary for an instance, and a join's timestamp for a formatted date", () => {
  const bytes = parseOne(field.instance(Uint8Array), new Binary(Buffer.of(1, 2)), fromRow());
  expect([...bytes]).toEqual([1, 2]);
  const days = field.array(field.date({ format: 'd.m.Y' }));
  expect(parseOne(days, ['2024-06-01T02:00:00+02:00'], fromRow())).toEqual([
    new Date('2024-06-01'),
  ]);
});
