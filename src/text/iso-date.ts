import { fractionToMs, startOfDay, timeOfDay } from './calendar.js';
import { demandZone, findZone, toInstant } from './time-zone.js';

/** The shape of what `readRfc3339` reads, for JSON Schema and for messages. */
export const RFC_3339 = /^\d{4}-\d\d-\d\d([Tt ]\d\d:\d\d:[0-5]\d(\.\d+)?([Zz]|[+-]\d\d:?\d\d))?$/;

export const ISO_8601 =
  /^(?!\d+$)(\d{4})(-?)(\d\d)\2(\d\d)(?:[T ](\d\d):?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

const SPACE = 32;
const PLUS = 43;
const HYPHEN = 45;
const POINT = 46;
const COLON = 58;
const LOWER_T = 116;
const LOWER_Z = 122;
/** The bit in which an ASCII letter differs from its capital. */
const LOWER_CASE = 32;

/** The two digits at `index`, or a number far below zero. */
function pair(text: string, index: number): number {
  const tens = text.charCodeAt(index) - 48;
  const ones = text.charCodeAt(index + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -1e6;
}

/**
 * The instant of an RFC 3339 date-time or of `2024-06-01`, else `NaN`. Most dates on the wire come
 * through here, so it reads character codes: `Date.parse` is slower, and accepts 31 April.
 */
export function readRfc3339(text: string, timeZone: string | undefined): number {
  const { length } = text;
  if (length !== 10 && length < 20) return NaN;
  if (text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN) return NaN;
  const day = startOfDay(pair(text, 0) * 100 + pair(text, 2), pair(text, 5), pair(text, 8));
  return length === 10 ? toInstant(day, demandZone(timeZone)) : day + readTime(text);
}

/** From midnight UTC to the time and offset that follow the date. */
function readTime(text: string): number {
  const separator = text.charCodeAt(10);
  if ((separator | LOWER_CASE) !== LOWER_T && separator !== SPACE) return NaN;
  if (text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return NaN;
  let time = timeOfDay(pair(text, 11), pair(text, 14), pair(text, 17));
  const last = text.length - 1;
  let index = 19;
  if (text.charCodeAt(index) === POINT) {
    for (let weight = 100; ++index < last; weight = (weight / 10) | 0) {
      const digit = text.charCodeAt(index) - 48;
      if (digit < 0 || digit > 9) break;
      time += digit * weight;
    }
    if (index === 20) return NaN;
  }

  const sign = text.charCodeAt(index);
  if (index === last) return (sign | LOWER_CASE) === LOWER_Z ? time : NaN;
  if (index + (text.charCodeAt(index + 3) === COLON ? 5 : 4) !== last) return NaN;
  const offset = timeOfDay(pair(text, index + 1), pair(text, last - 1), 0);
  return sign === PLUS ? time - offset : sign === HYPHEN ? time + offset : NaN;
}

/** Whether RFC 3339, which has four digits for the year, can write an instant. */
export const isWritable = (time: number): boolean =>
  time >= -62_167_219_200_000 && time < 253_402_300_800_000;

/** The wider calendar dates of ISO 8601, as forms and databases write them. Else `NaN`. */
export function readIso8601(text: string, timeZone: string | undefined): number {
  const [, year, , month, day, hour = 0, minute = 0, second = 0, fraction = '', offset] =
    ISO_8601.exec(text) ?? [];
  const wall =
    startOfDay(Number(year), Number(month), Number(day)) +
    timeOfDay(+hour, +minute, +second) +
    fractionToMs(fraction);
  return toInstant(wall, offset ? findZone(offset) : demandZone(timeZone));
}
