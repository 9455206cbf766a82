import { ErrorCode, field } from 'modelwright';
import { expect, it } from 'vitest';
import { faultsOf, holding } from '../support/helpers.js';

const { conversionFailed, disallowedValue, wrongType } = ErrorCode;

const link = field.codec(field.string(), { decode: (text) => new URL(text), encode: String });
const money = field.decimal({ scale: 2, min: '-5', max: '100' });
const pair = field.tuple([field.int(), field.date()]);

it.each([
  [field.bigint(), '9007199254740993', 9007199254740993n, '9007199254740993'],
  [field.bigint({ min: -1n }), -1, -1n, '-1'],
  [field.bigint({ max: 5 }), 5n, 5n, '5'],
  [money, '12.5', '12.50', '12.50'],
  [money, 0.1, '0.10', '0.10'],
  [money, '99.990', '99.99', '99.99'],
  [field.day({ min: '2024-01-01' }), '2024-02-29', '2024-02-29', '2024-02-29'],
  [field.day(), new Date('2024-06-01T00:00:00Z'), '2024-06-01', '2024-06-01'],
  [field.day(), new Date(2024, 5, 1), '2024-06-01', '2024-06-01'],
  [pair, [1, '1970-01-01'], [1, new Date(0)], [1, '1970-01-01T00:00:00.000Z']],
  [link, 'https://a.example', new URL('https://a.example'), 'https://a.example/'],
  [
    field.string({ trim: true, format: 'url' }),
    ' https://a.example ',
    'https://a.example',
    'https://a.example',
  ],
  [field.enum([true, null]), null, null, null],
])('reads, holds and writes sample %#', (spec, input, held, written) => {
  const document = holding(spec).parse({ value: input });
  expect([spec.parse(input), document.clone().value, document.toJSON().value]).toEqual([
    held,
    held,
    written,
  ]);
  expect(document.clone().setValue(held).equals(document)).toBe(true);
  expect(spec['~standard'].validate(written)).toEqual({ value: held });
  expect(Object.keys(spec.toJSONSchema()).length).toBeGreaterThan(1);
});

it.each([
  [field.bigint(), [2 ** 53, 1.5, '1.5', '0x10', '', true, '9'.repeat(1001)]],
  [field.bigint({ min: 0, max: 9 }), [-1, '10']],
  [money, ['0.001', 0.1 + 0.2, '100.01', '-5.01', '1,5', NaN, '', null, `0.${'0'.repeat(1001)}1`]],
  [
    field.day({ min: '2024-01-01', max: '2024-12-31' }),
    ['2024-02-30', '2023-12-31', '2025-01-01', 20240101],
  ],
  [field.day(), [new Date('2024-06-01T12:34:00Z'), new Date(NaN), '2024-06-01T00:00:00Z']],
  [pair, [[1], [1, '2024-01-01', 3], {}, ['1', '2024-01-01']]],
  [field.string({ format: 'uuid' }), ['3f0c1b9e', '']],
  [field.string({ format: 'email' }), ['ada', 'a@']],
  [field.string({ format: 'url' }), ['a.example', '']],
])('refuses what would be rounded or guessed, sample %#', (spec, inputs) => {
  expect(inputs.filter((input) => spec.safeParse(input).success)).toEqual([]);
});

it('gives each fault its code and place', () => {
  expect(
    faultsOf(() => field.tuple([link, money, field.bigint()]).parse(['x', '101', true])),
  ).toEqual([
    ['0', conversionFailed],
    ['1', disallowedValue],
    ['2', wrongType],
  ]);
});
