import { configure, Document, ErrorCode, field } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf, holding, parseOne } from '../support/helpers.js';
import { ada, id } from '../support/sign-up.js';

const { wrongType, missingData, disallowedValue, conversionFailed } = ErrorCode;

enum Level {
  Low,
  High,
}
enum Mixed {
  Yes = 'yes',
  One = 1,
  Named = 'One',
}

describe.each([
  [
    'string',
    field.string(),
    ['', 'a'],
    [
      [1, wrongType],
      [null, wrongType],
      [undefined, missingData],
    ],
  ],
  [
    'string with limits',
    field.string({ min: 2, max: 3 }),
    ['ab', '😀😀', '😀😀😀'],
    [
      ['a', disallowedValue],
      ['😀', disallowedValue],
      ['abcd', disallowedValue],
    ],
  ],
  [
    'string with a global pattern',
    field.string({ pattern: /^a/g }),
    ['a', 'a', 'ab'],
    [['b', disallowedValue]],
  ],
  [
    'int',
    field.int(),
    [0, -1, 2 ** 53 - 1],
    [
      [1.5, wrongType],
      [2 ** 53, wrongType],
      ['1', wrongType],
      [1n, wrongType],
    ],
  ],
  [
    'int with limits',
    field.int({ min: -1, max: 1 }),
    [-1, 1],
    [
      [-2, disallowedValue],
      [2, disallowedValue],
    ],
  ],
  [
    'float',
    field.float({ max: 1e300 }),
    [0.5, -1e308],
    [
      [NaN, wrongType],
      [-Infinity, wrongType],
      [1e301, disallowedValue],
    ],
  ],
  [
    'bool',
    field.bool(),
    [true, false],
    [
      [0, wrongType],
      ['true', wrongType],
    ],
  ],
  [
    'enum of a list',
    field.enum(['a', 1, true]),
    ['a', 1, true],
    [
      ['1', disallowedValue],
      [undefined, missingData],
    ],
  ],
  ['enum of many', field.enum([...'abcdefghij']), ['j'], [['k', disallowedValue]]],
  [
    'numeric enum',
    field.enum(Level),
    [0, 1],
    [
      ['Low', disallowedValue],
      [2, disallowedValue],
    ],
  ],
  [
    'mixed enum',
    field.enum(Mixed),
    ['yes', 1, 'One'],
    [
      ['Yes', disallowedValue],
      ['Named', disallowedValue],
    ],
  ],
  [
    'array',
    field.array(field.int(), { min: 1, max: 2 }),
    [[1], [1, 2]],
    [
      [[], disallowedValue],
      [[1, 2, 3], disallowedValue],
      [{ length: 1 }, wrongType],
    ],
  ],
  [
    'record',
    field.record(field.int()),
    [{}, { a: 1 }],
    [
      [[], wrongType],
      [new Map(), wrongType],
    ],
  ],
  [
    'union',
    field.union([field.int({ min: 1 }), field.string()]),
    [1, 'a'],
    [
      [true, wrongType],
      [0, disallowedValue],
      [undefined, missingData],
    ],
  ],
  [
    'instance',
    field.instance(URL),
    [new URL('https://a.example')],
    [['https://a.example', wrongType]],
  ],
  ['unknown', field.unknown(), [null, 0, { a: [1] }, new Map()], [[undefined, missingData]]],
  ['nullable', field.int().nullable(), [null, 1], [[undefined, missingData]]],
  ['optional', field.int().optional(), [undefined, 1], [[null, wrongType]]],
  [
    'check',
    field.int().check((value) => value % 2 === 0),
    [2],
    [
      [1, disallowedValue],
      ['2', wrongType],
    ],
  ],
  [
    'date',
    field.date(),
    [new Date(0)],
    [
      [new Date(NaN), wrongType],
      [0, wrongType],
      ['soon', conversionFailed],
      [new Date(8e15), disallowedValue],
    ],
  ],
])('%s', (_, spec, accepted, refused) => {
  const Holder = holding(spec);

  it('accepts its values', () => {
    for (const value of accepted) {
      expect(Holder.parse({ value }).value).toEqual(value);
      expect(new Holder().setValue(value).doValidate().value).toEqual(value);
    }
  });

  it('refuses the rest, in parse, create, a setter and doValidate', () => {
    for (const [value, code] of refused) {
      expect(faultsOf(() => Holder.parse({ value }))).toEqual([['value', code]]);
      expect(faultsOf(() => Holder.create({ value }))).toEqual([['value', code]]);
      expect(faultsOf(() => new Holder().setValue(value))).toEqual([['value', code]]);
      expect(faultsOf(() => Object.assign(new Holder(), { value }).doValidate())).toHaveLength(1);
    }
  });
});

it('neither changes nor aliases the input', () => {
  const shape = {
    list: field.array(field.array(field.int())),
    any: field.unknown(),
    map: field.record(field.unknown()),
    at: field.date(),
  };
  const input = Object.freeze({
    list: [[1]],
    any: { deep: [1] },
    map: { a: [1] },
    at: new Date(0),
  });
  const document = Document.with(shape).parse(input);
  input.list[0].push(2);
  input.any.deep.push(2);
  input.map.a.push(2);
  input.at.setTime(1);
  expect({ ...document }).toEqual({
    list: [[1]],
    any: { deep: [1] },
    map: { a: [1] },
    at: new Date(0),
  });
});

describe('modifiers', () => {
  it('leave the field that they are called on as it was', () => {
    const base = field.int();
    base.optional().nullable().key('other').default(1);
    expect(faultsOf(() => parseOne(base, undefined))).toEqual([['value', missingData]]);
  });

  it('let an immutable field take its own value and no other', () => {
    const user = ada().setId(id).applyPatch({ id });
    const other = id.replace('3f', '4f');
    for (const write of [
      () => user.setId(other),
      () => user.applyPatch({ id: other }),
      () => user.unset('id'),
    ]) {
      expect(faultsOf(write)).toEqual([['id', ErrorCode.disallowedValue]]);
    }
    expect(user.id).toBe(id);
  });
});

it.each([
  [
    () => field.string({ minLength: 1 }),
    'field.string: expected an option that is one of "min", "max", "pattern", "trim", "case", "format", "protocols", got "minLength"',
  ],
  [() => field.string({ min: -1 }), 'field.string: min: expected a whole number from 0, got -1'],
  [() => field.string({ pattern: '^a' }), 'field.string: pattern: expected a RegExp'],
  [() => field.int({ min: 2, max: 1 }), 'field.int: max: expected at least min (2), got 1'],
  [() => field.float({ max: NaN }), 'field.float: max: expected a number'],
  [() => field.enum([]), 'at least one value'],
  [() => field.enum([{}]), 'strings, numbers, booleans or null'],
  [() => field.union([]), 'a list of specs'],
  [() => field.array(undefined), 'use field.lazy'],
  [() => field.array(field.int().optional()), 'move .optional()'],
  [() => field.instance('URL'), 'expected a function'],
  [() => field.int().default(undefined), 'use .optional()'],
  [() => field.date({ format: 'Y-m-dTH' }), 'or a \\ before any other, got "T"'],
  [() => field.date({ timeZone: 'Mars/Olympus' }), 'an IANA name'],
  [() => configure({ jit: 'no' }), 'configure: jit: expected a boolean'],
])('refuses wrong declaration %#, saying how to mend it', (declare, message) => {
  expect(declare).toThrow(TypeError);
  expect(declare).toThrow(message);
});
