// Dates as people and spreadsheets write them, turned into ISO 8601.
import { DAY_MS } from './calendar.js';
import { ISO_8601 } from './iso-date.js';
import { demandLocale, monthKey, toAscii, type Locale } from './locale.js';
import { SHORT_YEAR, type Hint } from './number-text.js';
import type { ConversionOptions } from './options.js';

type Day = readonly [year: string, month: string | number, day: string];

const MAX_LENGTH = 100;
const TIME =
  /(?:,?\s+|T)(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)?(?:\s*([ap])\.?m\.?)?(?:\s*(?:GMT|UTC)?(Z|[+-]\d\d(?::?\d\d)?)|\s*(GMT|UTC))?$/i;
const YEAR_FIRST =
  /^(\d{4})(?:([/.-]) ?(\d\d?)\2 ?(\d\d?)\.?|[年년] ?(\d\d?)[月월] ?(\d\d?)[日일])$/;
const IN_NUMBERS = /^(\d\d?)([/.-]) ?(\d\d?)\2 ?(\d\d|\d{4})\.?$/;
const DAY_FIRST =
  /^(\d\d?)(?:st|nd|rd|th|\.)?[\s/-]*(?:de )?([\p{L}\p{M}]+)\.?,?[\s/-]*(?:de )?(\d\d|\d{4})(?: г\.)?$/u;
const MONTH_FIRST =
  /^([\p{L}\p{M}]+)\.?[\s/-]*(\d\d?)(?:st|nd|rd|th)?(?:,\s*|[\s/-]+)(\d\d|\d{4})$/u;
const ENGLISH_MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

const pad = (value: string | number): string => String(value).padStart(2, '0');

function monthOf(name: string, locale: Locale | undefined): number {
  const key = monthKey(name);
  const isNamed = (month: string): boolean => [month, month.slice(0, 3)].includes(key);
  return locale?.months.get(key) ?? (key === 'sept' ? 9 : ENGLISH_MONTHS.findIndex(isNamed) + 1);
}

function readDay(text: string, locale: Locale | undefined): Day | Hint {
  let match = YEAR_FIRST.exec(text);
  if (match) return [match[1]!, match[3] ?? match[5]!, match[4] ?? match[6]!];
  let day: Day;
  if ((match = IN_NUMBERS.exec(text))) {
    const [, first = '', , second = '', year = ''] = match;
    if (locale?.order === 'dmy') day = [year, second, first];
    else if (locale?.order === 'mdy') day = [year, first, second];
    else if (year.length === 2) return SHORT_YEAR;
    else return 'to say whether the day or the month comes first, give the option "locale"';
  } else if ((match = DAY_FIRST.exec(text))) {
    day = [match[3]!, monthOf(match[2]!, locale), match[1]!];
  } else if ((match = MONTH_FIRST.exec(text))) {
    day = [match[3]!, monthOf(match[1]!, locale), match[2]!];
  } else return '';
  if (day[1] === 0) {
    return locale ? '' : 'to read months in another language, give the option "locale"';
  }
  return day[0].length === 4 ? day : SHORT_YEAR;
}

/** The time as it follows a day in ISO 8601. */
function timeOf([
  ,
  hour = '',
  minute,
  second = '00',
  fraction = '',
  half,
  offset,
  utc,
]: RegExpExecArray): string {
  // No clock shows 13 pm, and the hour 99 has it refused.
  const onClock = +hour >= 1 && +hour <= 12 ? (+hour % 12) + (/p/i.test(half ?? '') ? 12 : 0) : 99;
  return `T${pad(half ? onClock : hour)}:${minute}:${second}${fraction}${utc ? 'Z' : (offset ?? '')}`;
}

function readSerial(days: number, system: 1900 | 1904 | undefined): { iso: string } | Hint {
  if (!system) return 'to read the serial days of a spreadsheet, give the option "serialDates"';
  // The 1900 system starts at 1, and counts a 29 February 1900 that never was.
  if (system === 1900 && (days < 1 || Math.floor(days) === 60)) {
    return 'no day has that serial number';
  }
  const start = system === 1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const date = new Date(start + Math.round(days * DAY_MS));
  // The time is that of a wall clock, so it goes without its `Z`.
  return date.getUTCFullYear() <= 9999
    ? { iso: date.toISOString().slice(0, -1) }
    : 'no day has that serial number';
}

export function readWrittenDate(
  input: string,
  options: ConversionOptions = {},
): { iso: string } | Hint {
  if (input.length > MAX_LENGTH) return '';
  const locale = options.locale === undefined ? undefined : demandLocale(options.locale);
  const text = toAscii(input, locale).trim().replace(/\s+/g, ' ');
  if (/^\d+(?:\.\d+)?$/.test(text)) return readSerial(+text, options.serialDates);
  const time = TIME.exec(text);
  const day = readDay(time ? text.slice(0, time.index) : text, locale);
  if (typeof day === 'string') return ISO_8601.test(text) ? { iso: text } : day;
  if (locale && !['gregory', 'iso8601'].includes(locale.calendar) && !ISO_8601.test(text)) {
    return `the locale ${options.locale} counts years in the ${locale.calendar} calendar: if this one is Gregorian, add -u-ca-gregory to it`;
  }
  return { iso: `${day[0]}-${pad(day[1])}-${pad(day[2])}${time ? timeOf(time) : ''}` };
}
