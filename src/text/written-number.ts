// Numbers as people and spreadsheets write them.
import { demandLocale, toAscii, type Locale } from './locale.js';
import { readNumeral, type Hint, type Numeral } from './number-text.js';
import type { ConversionOptions } from './options.js';

// Far above any real number, and low enough that no search in the text takes long.
const MAX_LENGTH = 2000;

/** The text without a unit at its start or end. A sign may stand outside the unit, as in `-$5`. */
function dropUnit(text: string, units: readonly string[]): string {
  const [, sign = '', rest = ''] = /^([+−-]?)(.*)$/s.exec(text)!;
  // The longest first, so that `US$` goes before `$`.
  for (const unit of units
    .map((each) => toAscii(each, undefined))
    .sort((one, other) => other.length - one.length)) {
    if (rest.startsWith(unit)) return sign + rest.slice(unit.length).trim();
    if (rest.endsWith(unit)) return sign + rest.slice(0, -unit.length).trim();
  }
  return text;
}

/** `(1.5)` and `1.5-`, as accounts write negatives, with a minus in front. */
function moveSign(text: string): string {
  const [, inside] = /^\((.*)\)$/s.exec(text) ?? /^(.*)[−-]$/s.exec(text) ?? [];
  return inside === undefined ? text : `-${inside.trim()}`;
}

function readInLocale(text: string, locale: Locale, name: string): Numeral | Hint {
  const plain = readWithMarks(text, locale, name);
  const money =
    typeof plain === 'object'
      ? plain
      : readWithMarks(text, { ...locale, ...locale.currency }, name);
  return typeof money === 'object' ? money : plain;
}

function readWithMarks(text: string, locale: Locale, name: string): Numeral | Hint {
  // Each locale has one kind of space or apostrophe, but keyboards have others.
  const group = /\s/.test(locale.group) ? /\s/ : /['’]/.test(locale.group) ? /['’]/ : locale.group;
  const [whole = '', ...fractions] = text.split(locale.decimal);
  const groups = whole.replace(/^[+−-]/, '').split(group);
  const sizes = groups.map(({ length }) => length);
  const isGrouped =
    groups.length === 1 ||
    (/^[1-9]/.test(groups[0]!) && sizes.join() === locale.groupsOf(groups.join('').length));
  const parts = [whole.split(group).join(''), ...fractions];
  const numeral =
    isGrouped && !/[.,]/.test(parts.join('')) ? readNumeral(parts.join('.'), undefined) : '';
  if (typeof numeral === 'object') return { ...numeral, isGrouped: groups.length > 1 };
  return /[^\d\s'’.,+−-]/.test(text)
    ? numeral
    : `the locale ${name} writes ${new Intl.NumberFormat(name).format(1234567.5)}`;
}

export function readWrittenNumber(input: string, options: ConversionOptions = {}): Numeral | Hint {
  const { decimal, units = [] } = options;
  if (input.length > MAX_LENGTH) return readNumeral(input, decimal);
  const locale = options.locale === undefined ? undefined : demandLocale(options.locale);
  // Price lists write a whole amount as `12,-`, where the dash is no minus.
  const ascii = toAscii(input, locale).replace(/(?<=\d[.,])[−–—-]{1,2}(?=\D*$)/, '00');
  // Banks set the sign apart, as in `+ £5`.
  const signed = moveSign(ascii.trim().replace(/^([+−-])\s+/, '$1'));
  const bare = dropUnit(signed, units);
  // The unit may also stand outside the sign, as in `$(5)` or `5- €`.
  const text = bare === signed ? bare : moveSign(bare);
  const numeral =
    locale && !decimal ? readInLocale(text, locale, options.locale!) : readNumeral(text, decimal);
  if (typeof numeral === 'object') return numeral;
  const hasUnit =
    /^[+−-]?(?:[^\d\s.,+−()-]+\s?[+−(-]?[\d.,][\d\s'’.,)]*|[\d.,][\d\s'’.,]*[^\d\s.,+−()-]+)$/.test(
      text,
    );
  if (hasUnit) return 'to drop a sign or a unit, list it in the option "units"';
  return numeral;
}
