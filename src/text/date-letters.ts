import { fractionToMs, MINUTE_MS } from './calendar.js';

/** What a text says about a date. */
export interface DateParts {
  year?: number;
  month?: number;
  day?: number;
  weekday?: number;
  hour?: number;
  clockHour?: number;
  afternoon?: number;
  minute?: number;
  second?: number;
  millisecond?: number;
  timestamp?: number;
  zone?: string;
}

/** `wall` shows the local time in its UTC parts. */
type Write = (wall: Date, offset: number, zone: string) => string | number;

/** One of PHP's format letters: the part it gives, its shape, its way out and its way in. */
export type Letter = readonly [
  part: keyof DateParts,
  pattern: string,
  write: Write,
  read?: (text: string) => number | string,
];

const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const SHORT = '\\d\\d?';
const NAME = '[A-Za-z]{3,9}';
const OFFSET = '[Zz]|[+-]\\d\\d(?::?\\d\\d)?';

const pad = (value: number | string, width = 2): string => String(value).padStart(width, '0');

const findName = (names: string[], text: string): number =>
  names.findIndex((name) =>
    [name, name.slice(0, 3)].some((form) => form.toLowerCase() === text.toLowerCase()),
  );

const padded = ([part, pattern, write]: Letter): Letter => [
  part,
  pattern,
  (...moment) => pad(write(...moment)),
];

const abbreviated = ([part, pattern, write, read]: Letter): Letter => [
  part,
  pattern,
  (...moment) => String(write(...moment)).slice(0, 3),
  read,
];

const offsetWith =
  (separator: string): Write =>
  (_, offset) => {
    const minutes = Math.abs(offset) / MINUTE_MS;
    return (offset < 0 ? '-' : '+') + pad(Math.floor(minutes / 60)) + separator + pad(minutes % 60);
  };

const meridiem = (am: string, pm: string): Letter => [
  'afternoon',
  '[AaPp][Mm]',
  (wall) => (wall.getUTCHours() < 12 ? am : pm),
  (text) => Number(/p/i.test(text)),
];

const j: Letter = ['day', SHORT, (wall) => wall.getUTCDate()];
const n: Letter = ['month', SHORT, (wall) => wall.getUTCMonth() + 1];
const G: Letter = ['hour', SHORT, (wall) => wall.getUTCHours()];
const g: Letter = ['clockHour', SHORT, (wall) => wall.getUTCHours() % 12 || 12];
const l: Letter = [
  'weekday',
  NAME,
  (wall) => WEEKDAYS[wall.getUTCDay()]!,
  (text) => findName(WEEKDAYS, text),
];
const F: Letter = [
  'month',
  NAME,
  (wall) => MONTHS[wall.getUTCMonth()]!,
  (text) => findName(MONTHS, text) + 1,
];

export const LETTERS: Readonly<Record<string, Letter>> = {
  d: padded(j),
  j,
  D: abbreviated(l),
  l,
  m: padded(n),
  n,
  M: abbreviated(F),
  F,
  Y: ['year', '\\d{4}', (wall) => pad(wall.getUTCFullYear(), 4)],
  y: [
    'year',
    '\\d\\d',
    (wall) => pad(wall.getUTCFullYear() % 100),
    (text) => +text + (+text < 70 ? 2000 : 1900),
  ],
  H: padded(G),
  G,
  h: padded(g),
  g,
  A: meridiem('AM', 'PM'),
  a: meridiem('am', 'pm'),
  i: ['minute', '\\d\\d', (wall) => pad(wall.getUTCMinutes())],
  s: ['second', '\\d\\d', (wall) => pad(wall.getUTCSeconds())],
  v: ['millisecond', '\\d{1,3}', (wall) => pad(wall.getUTCMilliseconds(), 3), fractionToMs],
  u: ['millisecond', '\\d{1,9}', (wall) => `${pad(wall.getUTCMilliseconds(), 3)}000`, fractionToMs],
  U: ['timestamp', '-?\\d{1,12}', (wall, offset) => Math.floor((+wall - offset) / 1000)],
  e: ['zone', `${OFFSET}|[A-Za-z][\\w+/-]{1,63}`, (_, __, zone) => zone, String],
  O: ['zone', OFFSET, offsetWith(''), String],
  P: ['zone', OFFSET, offsetWith(':'), String],
  p: [
    'zone',
    OFFSET,
    (wall, offset, zone) => (offset ? offsetWith(':')(wall, offset, zone) : 'Z'),
    String,
  ],
};
