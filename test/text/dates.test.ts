import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { buildRequiredDateTimeGetter, ErrorCode, field } from 'modelwright';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { check, faultsOf, holding, parseOne, thrownBy } from '../support/helpers.js';

// `iso` is what PHP 8.2's DateTimeImmutable::createFromFormat gives; `null` must be refused.
const vectors = JSON.parse(readFileSync(new URL('./dates.json', import.meta.url), 'utf8'));
const read = (text, format?, timeZone?) =>
  holding(field.date({ format, timeZone })).safeParse({ value: text }).data?.value.toISOString() ??
  null;
const write = (date, format, timeZone?) =>
  holding(field.date({ format, timeZone })).create({ value: date }).toJSON().value;

afterEach(() => vi.unstubAllEnvs());

describe.each([
  ['UTC', 0],
  ['Pacific/Kiritimati', -840],
  ['America/Los_Angeles', 480],
])('on a machine in %s', (zone, offset) => {
  it('gives every vector its result, as a field and as a builder', () => {
    vi.stubEnv('TZ', zone);
    expect(new Date('2024-01-01').getTimezoneOffset()).toBe(offset);
    for (const { format, timeZone, text, iso } of vectors) {
      expect([text, read(text, format, timeZone)]).toEqual([text, iso]);
      const build = () =>
        buildRequiredDateTimeGetter('at', format)({ at: text }, { timeZone }).toISOString();
      if (iso) expect(build()).toBe(iso);
      else expect(faultsOf(build)).toEqual([['at', ErrorCode.conversionFailed]]);
    }
    expect(read('2024-06-01')).toBe('2024-06-01T00:00:00.000Z');
  });
});

describe('the default date type', () => {
  it.each([
    ['2021-03-04T05:06:07Z', '2021-03-04T05:06:07.000Z'],
    ['2021-03-04t05:06:07.9z', '2021-03-04T05:06:07.900Z'],
    ['2021-03-04T05:06:07.99999999999999999999-02:30', '2021-03-04T07:36:07.999Z'],
    ['0000-02-29T00:00:00+00:00', '0000-02-29T00:00:00.000Z'],
    ['0099-12-31', '0099-12-31T00:00:00.000Z'],
  ])('reads %s', (text, iso) => expect(read(text)).toBe(iso));

  it.each([
    '2021-04-31',
    '1900-02-29',
    '2021-00-01',
    '2021-13-01',
    '2021-01-00',
    '2021-1-1',
    '20210101',
    '2021-01-01 ',
    '２021-01-01',
    '2021-03-04T05:06:07',
    '2021-03-04T24:00:00Z',
    '2021-03-04T05:60:00Z',
    '2021-06-30T23:59:60Z',
    '2021-03-04T05:06Z',
    '2021-03-04T05:06:07.Z',
    '2021-03-04T05:06:07.1',
    '2021-03-04T05:06:07.12',
    '2021-03-04T05:06:07+24:00',
    '2021-03-04T05:06:07*01:00',
    '2021-03-04T05:06:07ZZ',
    '0000-01-01T00:00:00+01:00',
  ])('refuses %j', (text) => expect(read(text)).toBeNull());

  it('agrees with Date on every instant that it can write', () => {
    const Holder = holding(field.date());
    const dates = fc.date({
      min: new Date('0000-01-01'),
      max: new Date('9999-12-31'),
      noInvalidDate: true,
    });
    check(
      fc.property(dates, (date) => {
        const document = Holder.parse({ value: date.toISOString() });
        expect([document.value, document.toJSON().value]).toEqual([date, date.toISOString()]);
      }),
      2000,
    );
  });

  it('says whether the form or the date is wrong', () => {
    const reason = (text, format?) =>
      thrownBy(() => parseOne(field.date({ format }), text)).issues[0].message;
    expect(reason('2021-04-31')).toBe(
      'expected a date, time and zone that exist, got "2021-04-31"',
    );
    expect(reason('1.4.21', 'd/m/Y')).toBe('expected a date in the form "d/m/Y", got "1.4.21"');
  });
});

describe('formats', () => {
  it('writes every letter', () => {
    const date = new Date('2024-03-05T07:08:09.012Z');
    expect(
      write(date, 'd j D l m n M F Y y H G h g A a i s v u U e O P p \\Y\\\\', 'Asia/Kolkata'),
    ).toBe(
      '05 5 Tue Tuesday 03 3 Mar March 2024 24 12 12 12 12 PM pm 38 09 012 012000 1709622489 Asia/Kolkata +0530 +05:30 +05:30 Y\\',
    );
    expect(write(date, 'H G h g a p P e')).toBe('07 7 07 7 am Z +00:00 UTC');
  });

  it.each([
    ['H:i', '13:05', '1970-01-01T13:05:00.000Z'],
    ['Y', '2024', '2024-01-01T00:00:00.000Z'],
    ['y', '69', '2069-01-01T00:00:00.000Z'],
    ['y', '70', '1970-01-01T00:00:00.000Z'],
    ['d/m/Y', '1/6/2024', '2024-06-01T00:00:00.000Z'],
    ['j M Y', '1 JUNE 2024', '2024-06-01T00:00:00.000Z'],
    ['g:i a', '12:30\u202fAM', '1970-01-01T00:30:00.000Z'],
    ['s.u', '01.5', '1970-01-01T00:00:01.500Z'],
    ['s.u', '01.123999999', '1970-01-01T00:00:01.123Z'],
    ['U.v', '-1.250', '1969-12-31T23:59:59.250Z'],
    ['(Y) [e]', '(2024) [+02:00]', '2023-12-31T22:00:00.000Z'],
    ['s.u', '01.1234567890', null],
    ['Y-m-d', '24-06-01', null],
    ['Ymd', '202461', null],
    ['D Y-m-d', 'Mon 2024-06-01', null],
    ['D', 'Xyz', null],
    ['M Y', 'Jux 2024', null],
    ['m M', '05 Jun', null],
    ['H A', '13 AM', null],
    ['g', '0', null],
    ['Y e', '2024 IST', null],
    ['Y e', '2024 Mars/Olympus', null],
    ['Y P', '2024 +25:00', null],
  ])('reads with %s the text %j as %s', (format, text, iso) =>
    expect(read(text, format)).toBe(iso),
  );

  it('takes the earlier of a repeated hour, and moves a skipped one forward', () => {
    const at = (text, zone) => read(text, 'Y-m-d H:i', zone);
    expect(at('2024-10-27 02:30', 'Europe/Berlin')).toBe('2024-10-27T00:30:00.000Z');
    expect(at('2024-03-31 02:30', 'Europe/Berlin')).toBe('2024-03-31T01:30:00.000Z');
    expect(at('2024-11-03 01:30', 'America/New_York')).toBe('2024-11-03T05:30:00.000Z');
    expect(at('2024-03-10 02:30', 'America/New_York')).toBe('2024-03-10T07:30:00.000Z');
    expect(at('2011-12-30 12:00', 'Pacific/Apia')).toBe('2011-12-30T22:00:00.000Z');
  });

  it('refuses a Date that its format would write as another', () => {
    expect(() => write(new Date('1969-06-01'), 'd/m/y')).toThrow(
      'expected a date in the years 1970 to 2069',
    );
  });

  it('reads back what it wrote, over all letters, zones, clock changes and early years', () => {
    const zones = [
      'UTC',
      '-03:30',
      'Europe/Berlin',
      'America/New_York',
      'Australia/Lord_Howe',
      'Asia/Kathmandu',
      'Japan',
    ];
    const changes = [
      '2024-03-31T01:00Z',
      '2024-10-27T01:00Z',
      '2024-03-10T07:00Z',
      '2024-11-03T06:00Z',
      '2024-04-06T15:00Z',
      '2024-10-05T15:30Z',
    ];
    const between = (min, max) => fc.integer({ min: Date.parse(min), max: Date.parse(max) });
    const times = fc.oneof(
      between('0001-01-02', '0099-12-30'),
      between('1800-01-01', '9999-12-30'),
      between('1970-01-02', '2069-12-30'),
      fc
        .tuple(fc.constantFrom(...changes), fc.integer({ min: -7.2e6, max: 7.2e6 }))
        .map(([at, by]) => Date.parse(at) + by),
    );
    const choices = [
      ['d', 'j'],
      ['', 'D', 'l'],
      ['m', 'n', 'M', 'F'],
      ['Y', 'y'],
      ['H', 'G', 'h A', 'g a'],
      ['i'],
      ['s'],
      ['v', 'u'],
      ['', 'e', 'O', 'P', 'p', 'U', 'P e'],
    ];
    const letters = fc
      .tuple(...choices.map((choice) => fc.constantFrom(...choice)))
      .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }));
    check(
      fc.property(times, letters, fc.constantFrom(...zones), (time, letters, zone) => {
        const isTwoDigit = time > Date.parse('1970-01-02') && time < Date.parse('2069-12-30');
        const format = letters
          .map((letter) => (letter === 'y' && !isTwoDigit ? 'Y' : letter))
          .join('|');
        const text = write(new Date(time), format, zone);
        const back = new Date(read(text, format, zone));
        expect(write(back, format, zone)).toBe(text);
        // Without an offset, the second pass of a repeated hour reads as the first.
        expect(/[OPpU]/.test(format) ? [0] : [0, 1.8e6, 3.6e6]).toContain(time - back);
      }),
      1500,
    );
  });
});

it.each([
  ['!d.m.Y', '!01.06.2024'],
  ['d.m.Y|', '01.06.2024|'],
])('neither needs nor writes the reset in %s, but reads it', (format, stored) => {
  const Holder = holding(field.date({ format }));
  for (const value of ['01.06.2024', stored]) {
    expect(Holder.parse({ value }).toJSON()).toEqual({ value: '01.06.2024' });
  }
});
