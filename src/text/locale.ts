import { demand } from '../errors/declaration.js';

/** The characters between the digits of a number. */
export interface Marks {
  readonly decimal: string;
  readonly group: string;
}

/** How a locale writes numbers and dates, as `Intl` tells it. */
export interface Locale extends Marks {
  /** Its marks in amounts of money, which differ in Austria and in French-speaking Switzerland. */
  readonly currency: Marks;
  /** The calendar that it counts years in, such as `gregory` or `buddhist`. */
  readonly calendar: string;
  /** Its digits from 0 to 9. */
  readonly digits: readonly string[];
  /** The order of the parts of a date in numbers, such as `dmy`. */
  readonly order: string;
  /** The months from 1, by each of their names in lower case and without a dot. */
  readonly months: ReadonlyMap<string, number>;
  /** The sizes of the groups in a whole number of this many digits, such as `2,3`. */
  groupsOf(length: number): string;
}

const locales = new Map<string, Locale>();
// A locale may come from a request's header, so the list must not grow without end.
const MAX_LOCALES = 100;

export const monthKey = (name: string): string => name.normalize().toLowerCase().replace(/\.$/, '');

function marksIn(format: Intl.NumberFormat): Marks {
  const parts = format.formatToParts(1234567.5);
  const partOf = (type: string): string => parts.find((part) => part.type === type)?.value ?? '';
  return { decimal: partOf('decimal'), group: partOf('group') };
}

function describeLocale(name: string): Locale {
  const numbers = new Intl.NumberFormat(name);
  const dateParts = (options: Intl.DateTimeFormatOptions, month = 0): Intl.DateTimeFormatPart[] =>
    new Intl.DateTimeFormat(name, {
      ...options,
      calendar: 'gregory',
      timeZone: 'UTC',
    }).formatToParts(Date.UTC(2024, month, 15));
  const months = new Map<string, number>();
  for (let month = 0; month < 12; month++) {
    // Many languages decline the name of a month when a day stands beside it.
    for (const options of [{}, { day: 'numeric' }] as const) {
      for (const length of ['long', 'short'] as const) {
        const part = dateParts({ ...options, month: length }, month).find(
          ({ type }) => type === 'month',
        );
        if (part) months.set(monthKey(part.value), month + 1);
      }
    }
  }
  const grouped = new Intl.NumberFormat(name, { useGrouping: true });
  return {
    ...marksIn(numbers),
    currency: marksIn(new Intl.NumberFormat(name, { style: 'currency', currency: 'CHF' })),
    calendar: new Intl.DateTimeFormat(name).resolvedOptions().calendar,
    digits: Array.from({ length: 10 }, (_, digit) => numbers.format(digit)),
    order: dateParts({ year: 'numeric', month: 'numeric', day: 'numeric' })
      .flatMap(({ type }) => (['year', 'month', 'day'].includes(type) ? type[0]! : []))
      .join(''),
    months,
    groupsOf: (length) =>
      grouped
        .formatToParts(10n ** BigInt(length - 1))
        .flatMap(({ type, value }) => (type === 'integer' ? [...value].length : []))
        .join(),
  };
}

function isSupported(name: unknown): boolean {
  try {
    return typeof name === 'string' && Intl.NumberFormat.supportedLocalesOf(name).length > 0;
  } catch {
    return false;
  }
}

/** The locale of a `locale` option. `Intl` would fall back on the machine's for one it lacks. */
export function demandLocale(name: string): Locale {
  if (!locales.has(name)) {
    demand(isSupported(name), 'locale', 'a locale that Intl knows, such as "de-DE"', name);
    if (locales.size >= MAX_LOCALES) locales.clear();
    locales.set(name, describeLocale(name));
  }
  return locales.get(name)!;
}

/** Text with ASCII in place of full-width characters and of the locale's own digits. */
export function toAscii(text: string, locale: Locale | undefined): string {
  return text.replace(/[^ -~]/gu, (character) => {
    const code = character.codePointAt(0)!;
    if (code >= 0xff01 && code <= 0xff5e) return String.fromCharCode(code - 0xfee0);
    const digit = locale?.digits.indexOf(character) ?? -1;
    // Marks of the writing direction stand around numbers in Arabic and Hebrew.
    return digit !== -1 ? String(digit) : /[\u200e\u200f\u061c]/.test(character) ? '' : character;
  });
}
