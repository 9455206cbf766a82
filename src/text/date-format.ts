import { demand } from '../errors/declaration.js';
import { MINUTE_MS, startOfDay, timeOfDay } from './calendar.js';
import { LETTERS, type DateParts, type Letter } from './date-letters.js';
import { demandZone, findZone, toInstant } from './time-zone.js';

const NUMERIC = /^[djmnYyHGhgisvuU]$/;

// An abbreviation such as IST names three zones, so a text must give a full name or an offset.
const UNAMBIGUOUS_ZONE = /^(?:utc|gmt|z)$|^[+-]|\//i;

/** A date format in PHP's letters, for reading and for writing. */
export class DateFormat {
  /** The shape of the text, with one group for each letter. */
  readonly pattern: RegExp;
  /** Single letters, and literal characters with or without their backslash. */
  private readonly tokens: string[];
  private readonly letters: Letter[] = [];

  constructor(readonly text: string) {
    demand(typeof text === 'string' && text, 'format', 'date letters such as "Y-m-d"', text);
    const tokens = text.match(/\\?./gsu)!;
    // In PHP, a leading `!` or a closing `|` sets the parts that the text lacks to zero, as they are
    // here anyway. Neither is written. Stored text may have them, so they are allowed.
    const opening = tokens[0] === '!' && tokens.shift() ? '!?' : '';
    const closing = tokens.at(-1) === '|' && tokens.pop() ? '\\|?' : '';
    this.tokens = tokens;
    const shapes = tokens.map((token, index) => {
      const letter = LETTERS[token];
      if (!letter) {
        const rule = `one of the letters ${Object.keys(LETTERS).join('')}, or a \\ before any other`;
        demand(!/^[a-z\\]$/i.test(token), `format "${text}"`, rule, token);
        return unescape(token)
          .replace(/[$()*+./?[\\\]^{|}]/, '\\$&')
          .replace(' ', '\\s');
      }
      this.letters.push(letter);
      // "1/6/2024" may drop its zeros, but "202461" could be any of several days.
      const isPacked =
        NUMERIC.test(tokens[index - 1] ?? '') || NUMERIC.test(tokens[index + 1] ?? '');
      return `(${isPacked && 'dmHh'.includes(token) ? '\\d\\d' : letter[1]})`;
    });
    this.pattern = new RegExp(`^${opening}${shapes.join('')}${closing}$`);
  }

  /** Whether it shows a day, and no time. */
  get isDay(): boolean {
    return this.letters.every(([part]) => ['year', 'month', 'day', 'weekday'].includes(part));
  }

  /** The instant that a text names, or `NaN`. */
  read(text: string, timeZone: string | undefined): number {
    const match = this.pattern.exec(text);
    if (!match) return NaN;
    const parts: Record<string, unknown> = {};
    for (let index = 0; index < this.letters.length; index++) {
      const [part, , , read = Number] = this.letters[index]!;
      const value = read(match[index + 1]!);
      if (part !== 'zone' && (parts[part] ?? value) !== value) return NaN;
      // An offset beside a zone's name settles a repeated hour, so it wins.
      if (part !== 'zone' || !/^[+-]/.test(String(parts.zone))) parts[part] = value;
    }
    return toTime(parts, timeZone);
  }

  write(date: Date, timeZone = 'UTC'): string {
    const offset = this.offsetAt(date, timeZone);
    const wall = new Date(+date + offset);
    return this.tokens
      .map((token) => LETTERS[token]?.[2](wall, offset, timeZone) ?? unescape(token))
      .join('');
  }

  /** The years that the format can write, if the date is outside them. */
  yearsExcluding(date: Date, timeZone: string | undefined): string | undefined {
    const [first, last] = this.tokens.includes('y') ? [1970, 2069] : [0, 9999];
    const year = new Date(+date + this.offsetAt(date, timeZone)).getUTCFullYear();
    return year >= first && year <= last ? undefined : `${first} to ${last}`;
  }

  private offsetAt(date: Date, timeZone: string | undefined): number {
    const offset = demandZone(timeZone)(+date);
    // Local mean time has seconds, which a written offset cannot show.
    const showsOffset = this.tokens.some((token) => 'OPp'.includes(token));
    return showsOffset ? Math.round(offset / MINUTE_MS) * MINUTE_MS : offset;
  }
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
