import { field, fromQuery, fromRow, ValidationError } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { parseOne } from '../support/helpers.js';

describe('numbers', () => {
  it.each([
    ['-$5', { units: ['$'] }, -5],
    ['$-5', { units: ['$'] }, -5],
    ['12,34,567.5', { locale: 'en-IN' }, 1234567.5],
    ['١٢٫٥', { locale: 'ar-EG' }, 12.5],
  ])('reads %s', (text, options, expected) => {
    expect(parseOne(field.float(), text, fromQuery(options))).toBe(expected);
  });

  it.each(['(-5)', '-5-', '(5', '€5', '$', '1'.repeat(2000)])('refuses sample %#', (text) => {
    expect(() => parseOne(field.float(), text, fromQuery({ units: ['$'] }))).toThrow(
      ValidationError,
    );
  });
});

it.each([
  ['12,- €', 'de-DE', '12.00'],
  ['-1.234,– €', 'de-DE', '-1234.00'],
  ['12,50- €', 'de-DE', '-12.50'],
  ...['de-AT', 'fr-CH', 'de-CH'].map((locale) => [
    new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' }).format(1234.5),
    locale,
    '1234.50',
  ]),
])('reads the price %s in %s', (text, locale, held) => {
  expect(
    parseOne(field.decimal({ scale: 2 }), text, fromRow({ locale, units: ['€', 'EUR'] })),
  ).toBe(held);
});
