import { field, fromForm, fromRow, toColumns, toFormValues } from 'modelwright';
import { expect, it } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

const german = field.day({ format: 'd.m.y', min: '2000-01-01' });
const Due = holding(german);

it('has its format in JSON, and is a plain day in code, forms and columns', () => {
  const due = Due.parse({ value: '01.06.24' });
  const plain = { value: '2024-06-01' };
  expect([due.toJSON(), { ...due }, toColumns(due), toFormValues(due)]).toEqual([
    { value: '01.06.24' },
    plain,
    plain,
    plain,
  ]);
  expect([Due.create(plain), Due.parse(plain, fromForm()), Due.parse(plain, fromRow())]).toEqual([
    due,
    due,
    due,
  ]);
  expect(new RegExp(german.toJSONSchema().pattern).test('01.06.24')).toBe(true);
});

it.each([
  [() => parseOne(german, '2024-06-01'), 'in the form "d.m.y"'],
  [() => parseOne(german, '1 June 2024', fromForm()), 'in the form "d.m.y"'],
  [() => parseOne(german, '31.04.24'), 'that exist'],
  [() => parseOne(german, '31.12.99'), 'at least 2000-01-01'],
  [() => Due.create({ value: '2070-01-01' }), 'in the years 1970 to 2069'],
  ...['d.m.', 'Y-m-d H:i', 'Y-d-m'].map((format) => [
    () => field.day({ format }),
    'field.day: format',
  ]),
])('refuses case %#', (action, words) => {
  expect(action).toThrow(words);
});

it('reads a date and time without an offset only in a zone', () => {
  const timeZone = 'Europe/Berlin';
  expect(parseOne(field.date({ timeZone }), '2030-01-01T10:00:00')).toEqual(
    new Date('2030-01-01T09:00Z'),
  );
  expect(parseOne(field.date(), '2030-07-01 10:00', { timeZone })).toEqual(
    new Date('2030-07-01T08:00Z'),
  );
  expect(() => parseOne(field.date(), '2030-01-01T10:00:00')).toThrow('expected a date');
  expect(new RegExp(field.date({ timeZone }).toJSONSchema().pattern).test('2030-01-01T10:00')).toBe(
    true,
  );
});
