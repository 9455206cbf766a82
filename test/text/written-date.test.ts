import { field, fromForm, fromQuery, fromRow } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { parseOne } from '../support/helpers.js';

it('names the option for a day, too, and reads one with its midnight', () => {
  expect(() => parseOne(field.day(), '01/06/2024', fromForm())).toThrow('locale');
  expect(parseOne(field.day(), '2024/06/01 00:00', fromForm())).toBe('2024-06-01');
  expect(parseOne(field.decimal(), '.5', fromForm())).toBe('0.5');
});

describe('written dates', () => {
  const read = (text, options) => parseOne(field.date(), text, fromQuery(options)).toISOString();

  it.each([
    ['11 Sept 2012, 1:05 pm', {}, '2012-09-11T13:05'],
    ['Jan 11th, 2012 12:05:06.5 AM GMT', {}, '2012-01-11T00:05:06.500'],
    ['2012/1/11 13:05 +02:00', {}, '2012-01-11T11:05'],
    ['2012年1月11日', {}, '2012-01-11'],
    ['11 de enero de 2012', { locale: 'es' }, '2012-01-11'],
    ['11 января 2012 г.', { locale: 'ru' }, '2012-01-11'],
    ['2012-01-11T13:05', { timeZone: 'Asia/Tokyo' }, '2012-01-11T04:05'],
    ['59.5', { serialDates: 1900 }, '1900-02-28T12:00'],
  ])('reads %s', (text, options, expected) => {
    expect(read(text, options)).toContain(expected);
  });

  it.each([
    ['11 Januar 2012', {}, 'locale'],
    ['11 Smarch 2012', { locale: 'de' }, 'expected'],
    ['11/01/12', { locale: 'en-GB' }, 'two digits'],
    ['11 Jan 2012 13:05 pm', {}, 'expected'],
    ['60', { serialDates: 1900 }, 'no day'],
    ['0', { serialDates: 1900 }, 'no day'],
    ['9999999', { serialDates: 1904 }, 'no day'],
    ['1 '.repeat(99), {}, 'expected'],
  ])('refuses sample %#', (text, options, cause) => {
    expect(() => read(text, options)).toThrow(cause);
  });
});

it('takes no year of another calendar for a Gregorian one', () => {
  expect(() => parseOne(field.day(), '5/3/2567', fromRow({ locale: 'th-TH' }))).toThrow(
    'buddhist calendar',
  );
  expect(parseOne(field.day(), '5/3/2024', fromRow({ locale: 'th-TH-u-ca-gregory' }))).toBe(
    '2024-03-05',
  );
});
