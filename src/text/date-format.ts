import { demand } from '../errors/declaration.js';
import { MINUTE_MS, startOfDay, timeOfDay } from './calendar.js';
import { LETTERS, type DateParts, type Letter } from './date-letters.js';
import { demandZone, findZone, toInstant } from './time-zone.js';

const NUMERIC = /^[djmnYyHGhgisvuU]$/;

// An abbreviation such as IST names three zones, so a text must give a full name or an offset.
const UNAMBIGUOUS_ZONE = /^(?:utc|gmt|z)$|^[+-]|\//i;

/** A date format in PHP's letters, for reading and for writing. */
export interface DateFormat {
  /** The shape of the text, with one group for each letter. */
  readonly pattern: RegExp;
  /** The instant that a text names, or `NaN`. */
  read(text: string, timeZone: string | undefined): number;
  write(date: Date, timeZone: string | undefined): string;
  /** The years that the format can write, if the date is outside them. */
  yearsExcluding(date: Date, timeZone: string | undefined): string | undefined;
}

export function dateFormat(format: string): DateFormat {
  demand(typeof format === 'string' && format, 'format', 'date letters such as "Y-m-d"', format);
  // Single letters, and literal characters with or without their backslash.
  const tokens = format.match(/\\?./gsu)!;
  // In PHP, a leading `!` and a trailing `|` reset the parts that a text lacks, which always
  // happens here. Neither is written, but stored text may have them.
  const opening = tokens[0] === '!' && tokens.shift() ? '!?' : '';
  const closing = tokens.at(-1) === '|' && tokens.pop() ? '\\|?' : '';
  const letters: Letter[] = [];
  const shapes = tokens.map((token, index) => {
    const letter = LETTERS[token];
    if (!letter) {
      const rule = `one of the letters ${Object.keys(LETTERS).join('')}, or a \\ before any other`;
      demand(!/^[a-z\\]$/i.test(token), `format "${format}"`, rule, token);
      return unescape(token)
        .replace(/[$()*+./?[\\\]^{|}]/, '\\$&')
        .replace(' ', '\\s');
    }
    letters.push(letter);
    // "1/6/2024" may drop its zeros, but "202461" could be any of several days.
    const isPacked = NUMERIC.test(tokens[index - 1]!) || NUMERIC.test(tokens[index + 1]!);
    return `(${isPacked && 'dmHh'.includes(token) ? '\\d\\d' : letter[1]})`;
  });
  const pattern = new RegExp(`^${opening}${shapes.join('')}${closing}$`);

  function offsetAt(date: Date, timeZone: string | undefined): number {
    const offset = demandZone(timeZone)(+date);
    // Local mean time has seconds, which a written offset cannot show.
    const showsOffset = tokens.some((token) => 'OPp'.includes(token));
    return showsOffset ? Math.round(offset / MINUTE_MS) * MINUTE_MS : offset;
  }

  return {
    pattern,

    read(text, timeZone) {
      const match = pattern.exec(text);
      if (!match) return NaN;
      const parts: Record<string, unknown> = {};
      for (let index = 0; index < letters.length; index++) {
        const [part, , , read = Number] = letters[index]!;
        const value = read(match[index + 1]!);
        if (part !== 'zone' && (parts[part] ?? value) !== value) return NaN;
        // An offset beside a zone's name settles a repeated hour, so it wins.
        if (part !== 'zone' || !/^[+-]/.test(String(parts.zone))) parts[part] = value;
      }
      return toTime(parts, timeZone);
    },

    write(date, timeZone = 'UTC') {
      const offset = offsetAt(date, timeZone);
      const wall = new Date(+date + offset);
      return tokens
        .map((token) => LETTERS[token]?.[2](wall, offset, timeZone) ?? unescape(token))
        .join('');
    },

    yearsExcluding(date, timeZone) {
      const [first, last] = tokens.includes('y') ? [1970, 2069] : [0, 9999];
      const year = new Date(+date + offsetAt(date, timeZone)).getUTCFullYear();
      return year >= first && year <= last ? undefined : `${first} to ${last}`;
    },
  };
}

const unescape = (token: string): string => token.replace(/^\\/, '');

function toTime(parts: DateParts, timeZone: string | undefined): number {
  const { year = 1970, month = 1, day = 1, minute = 0, second = 0, millisecond = 0 } = parts;
  const { timestamp, weekday, zone } = parts;
  if (timestamp !== undefined) return timestamp * 1000 + millisecond;

  const midnight = startOfDay(year, month, day);
  const isFullDate = parts.year !== undefined && parts.day !== undefined;
  if (weekday === -1) return NaN;
  if (weekday !== undefined && isFullDate && new Date(midnight).getUTCDay() !== weekday) return NaN;

  const wall = midnight + timeOfDay(toHour(parts), minute, second) + millisecond;
  if (zone === undefined || zone === timeZone) return toInstant(wall, demandZone(timeZone));
  return UNAMBIGUOUS_ZONE.test(zone) ? toInstant(wall, findZone(zone)) : NaN;
}

/** The hour of the day, or `NaN` if the parts that give it disagree. */
function toHour({ hour, clockHour, afternoon }: DateParts): number {
  const fromClock = afternoon === undefined ? clockHour : ((clockHour ?? 0) % 12) + afternoon * 12;
  const result = hour ?? fromClock ?? 0;
  const fitsClock = clockHour === undefined || clockHour === (result % 12 || 12);
  const fitsHalf = afternoon === undefined || afternoon === Number(result >= 12);
  return fitsClock && fitsHalf ? result : NaN;
}
