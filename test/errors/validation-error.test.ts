import {
  ConversionError,
  Document,
  DuplicateValue,
  ErrorCode,
  field,
  InvalidValue,
  ValidationError,
  ValueNotFound,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, parseOne, thrownBy } from '../support/helpers.js';

describe('ValidationError', () => {
  it('names the class, the place and the cause', () => {
    class Order extends Document.with({ total: field.float() }) {}
    class Customer extends Document.with({ orders: field.array(Order) }) {}
    const error = thrownBy(() =>
      Customer.parse({ orders: [{ total: 1 }, { total: 2 }, { total: '12,5' }] }),
    );
    expect(error.message).toBe('Customer: orders[2].total: expected a number, got "12,5"');
    expect(error.name).toBe('ValidationError');
    expect(error.code).toBe(ErrorCode.wrongType);
    expect(error.issues).toEqual([
      {
        path: ['orders', 2, 'total'],
        code: ErrorCode.wrongType,
        message: 'expected a number, got "12,5"',
      },
    ]);
  });

  it('reports every failing field, one to a line', () => {
    class Pair extends Document.with({ a: field.int(), b: field.int().key('b 2') }) {}
    expect(thrownBy(() => Pair.parse({ 'b 2': true })).message).toBe(
      'Pair: a: is required\nPair: ["b 2"]: expected an integer, got true',
    );
  });

  it.each([
    ['x'.repeat(61), `"${'x'.repeat(60)}…"`],
    ['a\nb\u001b[0m\u0085\u202e', '"a\\nb\\u001b[0m\\u0085\\u202e"'],
    [10n, '10n'],
    [Symbol('s'), 'a symbol'],
    [() => {}, 'a function'],
    [[1], 'an array'],
    [Object.create(null), 'an object'],
    [{ toString: 1, constructor: 1 }, 'an object'],
    [new Map(), 'an instance of Map'],
    [new Date(0), '1970-01-01T00:00:00.000Z'],
    [new Date(NaN), 'an invalid Date'],
  ])('quotes value %# safely', (value, quoted) => {
    expect(thrownBy(() => parseOne(field.bool(), value)).issues[0].message).toBe(
      `expected a boolean, got ${quoted}`,
    );
  });

  it('stops at 100 issues, and reads no further', () => {
    let checks = 0;
    const Numbers = holding(field.array(field.int().check(() => ++checks < 0, 'no')));
    const { issues } = Numbers.safeParse({ value: Array(5000).fill(1) }).error;
    expect(issues).toHaveLength(100);
    expect(issues[99].path).toEqual(['value', 99]);
    expect(checks).toBe(100);
  });

  it('keeps the paths right when the limit falls inside a nested document', () => {
    const Rows = holding(
      field.array(Document.with({ a: field.int(), b: field.int(), c: holding(field.int()) })),
    );
    const { issues } = Rows.safeParse({ value: Array(50).fill({ c: {} }) }).error;
    expect(issues.slice(-2).map(({ path }) => path)).toEqual([
      ['value', 32, 'c', 'value'],
      ['value', 33, 'a'],
    ]);
  });

  it.each([
    [ValidationError, ErrorCode.undefined],
    [InvalidValue, ErrorCode.disallowedValue],
    [DuplicateValue, ErrorCode.duplicateValue],
    [ValueNotFound, ErrorCode.valueNotFound],
    [ConversionError, ErrorCode.conversionFailed],
  ])('gives %o its name and its default code', (type, code) => {
    const error = new type('no');
    expect([error.name, error.code, error.message]).toEqual([type.name, code, 'no']);
    expect(error).toBeInstanceOf(ValidationError);
    expect(new type('no', ErrorCode.noValue).issues).toEqual([
      { path: [], code: ErrorCode.noValue, message: 'no' },
    ]);
  });

  it('tells its subclasses apart, also those of users', () => {
    class Mine extends InvalidValue {}
    expect([new Mine('') instanceof Mine, new Mine('') instanceof InvalidValue]).toEqual([
      true,
      true,
    ]);
    expect([
      new InvalidValue('') instanceof Mine,
      new InvalidValue('') instanceof DuplicateValue,
    ]).toEqual([false, false]);
    expect([null, 1, new Error()].some((value) => value instanceof ValidationError)).toBe(false);
  });

  it('has a stack trace when it is thrown, and leaves that of other errors alone', () => {
    const Holder = holding(field.int());
    expect(Holder.safeParse({}).error.stack).toBe('ValidationError: Holder: value: is required');
    for (const error of [thrownBy(() => Holder.parse({})), new Error()]) {
      expect(error.stack).toContain('validation-error.test.ts');
    }
  });

  it('offers the two usual refusals for hooks', () => {
    expect(InvalidValue.invalidType(1, 'string').message).toBe(
      'expected a value of type string, got 1',
    );
    expect(InvalidValue.notInstanceOf('x', URL).message).toBe(
      'expected an instance of URL, got "x"',
    );
  });
});
