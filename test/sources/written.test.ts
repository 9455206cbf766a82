import { field, fromForm } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding } from '../support/helpers.js';

describe('text as people write it', () => {
  const read = (spec, value, options) => holding(spec).parse({ value }, fromForm(options)).value;
  const [number, date] = [field.float(), field.date()];
  const day = new Date('2012-01-11');

  it.each([
    [number, '１２', {}, 12],
    [number, '(1.5)', {}, -1.5],
    [number, '1.5-', {}, -1.5],
    [number, '$1,234.50', { locale: 'en-US', units: ['$'] }, 1234.5],
    [number, '1.234,5 €', { locale: 'de-DE', units: ['€'] }, 1234.5],
    [number.optional(), 'N/A', { noValue: ['n/a'] }, undefined],
    [field.decimal({ scale: 2 }), '1.234,5', { locale: 'de-DE' }, '1234.50'],
    [field.bigint(), '9,007,199,254,740,993', { decimal: '.' }, 9007199254740993n],
    [date, '2012/01/11', {}, day],
    [date, '11 Jan 2012', {}, day],
    [date, 'Jan 11, 2012', {}, day],
    [date, '01/11/2012', { locale: 'en-US' }, day],
    [date, '11/01/2012', { locale: 'en-GB' }, day],
    [date, '11. Januar 2012', { locale: 'de-DE' }, day],
    [date, 40919, { serialDates: 1900 }, day],
    [date, 39457, { serialDates: 1904 }, day],
    [field.day(), '11 Jan 2012', {}, '2012-01-11'],
  ])('reads sample %#', (spec, text, options, expected) => {
    expect(read(spec, text, options)).toEqual(expected);
  });

  it.each([
    [date, '01/11/2012', 'locale'],
    [date, 40919, 'serialDates'],
    [number, '$1,234.50', 'units'],
    [number, '1,5', 'decimal'],
  ])('names the option that would settle sample %#', (spec, text, option) => {
    expect(() => read(spec, text)).toThrow(option);
  });
});
