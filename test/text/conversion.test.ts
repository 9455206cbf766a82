import fc from 'fast-check';
import {
  buildBoolGetter,
  buildDateTimeGetter,
  buildFloatGetter,
  buildIntGetter,
  buildRequiredBoolGetter,
  buildRequiredDateTimeGetter,
  buildRequiredFloatGetter,
  buildRequiredIntGetter,
  buildRequiredStringGetter,
  buildStringGetter,
  ErrorCode,
  field,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { check, faultsOf, parseOne, thrownBy } from '../support/helpers.js';

const JUNE = new Date('2024-06-01T00:00:00Z');
const NOON = new Date('2024-06-01T12:00:00Z');
const comma = { decimal: ',' };
const point = { decimal: '.' };
const INTEGERS = [
  [42, 42],
  [' 42 ', 42],
  ['+42', 42],
  ['−42', -42],
  ['-42', -42],
  ['007', 7],
  ['42.0', 42],
  [42n, 42],
  ['-0', 0],
  ['9007199254740991', 2 ** 53 - 1],
  ['1.000', 1000, comma],
];

describe.each([
  {
    type: 'string',
    spec: field.string(),
    required: buildRequiredStringGetter('value'),
    optional: buildStringGetter('value', 'none'),
    fallback: 'none',
    empty: [],
    accepted: [
      [' a ', ' a '],
      ['', ''],
      [1.5, '1.5'],
      [2n ** 64n, '18446744073709551616'],
      [false, 'false'],
    ],
    refused: [
      [{}, 'got an object'],
      [['a'], 'got an array'],
      [NaN, 'got NaN'],
      [JUNE, 'expected a string'],
    ],
  },
  {
    type: 'int',
    spec: field.int(),
    required: buildRequiredIntGetter('value'),
    optional: buildIntGetter('value', -1),
    fallback: -1,
    empty: ['', ' \t'],
    accepted: INTEGERS,
    refused: [
      ['4.5', 'an integer'],
      [4.5, 'an integer'],
      ['12abc', 'an integer'],
      ['0x1F', 'an integer'],
      ['1.23E+15', 'an integer'],
      ['-', 'an integer'],
      [true, 'an integer'],
      ['9007199254740993', 'too large'],
      [2n ** 63n, 'too large'],
      [2 ** 53, '2^53'],
      ['1,000', '"decimal"'],
      ['1.00000000000000000001', 'an integer'],
    ],
  },
  {
    type: 'float',
    spec: field.float(),
    required: buildRequiredFloatGetter('value'),
    optional: buildFloatGetter('value', 0.5),
    fallback: 0.5,
    empty: ['', '\u00a0'],
    accepted: [
      ...INTEGERS,
      ['.5', 0.5],
      ['1e3', 1000],
      ['-1.5E-2', -0.015],
      ['1.234,5', 1234.5, comma],
      ['1 234,5', 1234.5, comma],
      ['1\u202f234,5', 1234.5, comma],
      [',5', 0.5, comma],
      ['1,234,567.5', 1234567.5, point],
      ["1'234.5", 1234.5, point],
      ['100000000000000000000', 1e20],
    ],
    refused: [
      ['NaN', 'a number'],
      [NaN, 'a number'],
      ['Infinity', 'a number'],
      [Infinity, 'a number'],
      ['1e999', 'too large'],
      ['1e-999', 'too small'],
      ['9007199254740993', 'too large'],
      ['.', 'a number'],
      ['1.2.3', 'a number'],
      ['12,5', 'give the option "decimal"'],
      ['1 234', 'a number'],
      ['1.5', 'the decimal mark is ","', comma],
      ['12,34', 'the decimal mark is "."', point],
      ['0,123', 'a number', point],
      ['1.234 567', 'a number', comma],
    ],
  },
  {
    type: 'bool',
    spec: field.bool(),
    required: buildRequiredBoolGetter('value'),
    optional: buildBoolGetter('value', true),
    fallback: true,
    empty: ['', ' '],
    accepted: [
      ...[true, 1, 1n, 'true', 'YES', 'y', 'T', ' On ', '1'].map((cell) => [cell, true]),
      ...[false, 0, 'False', 'no', 'N', 'f', 'OFF', '0'].map((cell) => [cell, false]),
    ],
    refused: [
      [2, 'a boolean'],
      ['maybe', 'yes/no'],
      [{}, 'a boolean'],
    ],
  },
  {
    type: 'date',
    spec: field.date({ format: 'Y-m-d H:i:s' }),
    required: buildRequiredDateTimeGetter('value'),
    optional: buildDateTimeGetter('value', undefined, JUNE),
    fallback: JUNE,
    empty: ['', ' ', '0000-00-00', '0000-00-00 00:00:00'],
    accepted: [
      [NOON, NOON],
      [' 2024-06-01 12:00:00 ', NOON],
      ['2024-06-01', JUNE],
      ['2024-06-01T12:00', NOON],
      ['2024-06-01T14:00:00+02:00', NOON],
      ['2024-06-01 14:00:00.000+02', NOON],
      ['20240601T120000Z', NOON],
      ['2024-06-01 14:00:00', NOON, { timeZone: 'Europe/Berlin' }],
    ],
    refused: [
      ['2024-04-31 00:00:00', 'that exist'],
      ['2024-04-31', 'that exist'],
      ['2024-06-01 24:00:00', 'that exist'],
      ['24-06-01 12:00:00', 'in the form'],
      ['2024-06-01 12:00:00 sharp', 'in the form'],
      ['20240601', 'in the form'],
      [1717243200, 'in the form'],
      [new Date(NaN), 'an invalid Date'],
      [true, 'a date'],
    ],
  },
])('to $type', ({ spec, required, optional, fallback, empty, accepted, refused }) => {
  const ways = [
    (value, options?) => required({ value }, options),
    (value, options?) => parseOne(spec, value, { ...options, coerce: true }),
  ];

  it.each(accepted.map(([cell, value, options]) => ({ cell, value, options })))(
    'converts $cell',
    ({ cell, value, options }) => {
      for (const convert of ways) expect(convert(cell, options)).toEqual(value);
    },
  );

  it.each(refused.map(([cell, cause, options]) => ({ cell, cause, options })))(
    'refuses $cell, naming the cause',
    ({ cell, cause, options }) => {
      for (const convert of [...ways, (value) => optional({ value }, options)]) {
        const { issues } = thrownBy(() => convert(cell, options));
        expect(issues).toEqual([
          { path: ['value'], code: expect.any(Number), message: expect.stringContaining(cause) },
        ]);
      }
    },
  );

  it.each([undefined, null, ...empty])('takes %j for no value', (cell) => {
    expect(optional({ value: cell })).toEqual(fallback);
    expect(parseOne(spec.default(fallback), cell, { coerce: true })).toEqual(fallback);
    for (const convert of ways) {
      expect(faultsOf(() => convert(cell))).toEqual([['value', ErrorCode.missingData]]);
    }
  });
});

it('reads bare digits where the format asks for them', () => {
  expect(buildDateTimeGetter('at', 'U')({ at: 1717243200 })).toEqual(NOON);
  expect(buildDateTimeGetter('at', 'Ymd')({ at: '20240601' })).toEqual(JUNE);
});

it('reads ISO 8601 only with the default format', () => {
  expect(() => buildDateTimeGetter('at', 'd/m/Y')({ at: '2024-06-01' })).toThrow(
    'in the form "d/m/Y"',
  );
});

it('copies a Date', () => {
  expect(buildDateTimeGetter('at')({ at: NOON })).not.toBe(NOON);
});

it('refuses an option that it cannot use', () => {
  expect(() => buildFloatGetter('n')({ n: '1' }, { decimal: ';' })).toThrow(
    'decimal: expected "." or ",", got ";"',
  );
  expect(() => buildDateTimeGetter('at')({ at: '2024-06-01' }, { timeZone: 'Berlin' })).toThrow(
    TypeError,
  );
});

it('gives the same double as Number for every decimal', () => {
  const convert = buildRequiredFloatGetter('n');
  check(
    fc.property(fc.stringMatching(/^-?\d{1,10}\.\d{1,10}$/), (n) => convert({ n }) === Number(n)),
    5000,
  );
});

it('refuses a whole number that a float would round, however it ends', () => {
  for (const x of ['9007199254740993', '9007199254740993.', '9007199254740993.00']) {
    expect(() => buildFloatGetter('x')({ x })).toThrow('too large to hold exactly');
  }
});
