import { demand } from '../errors/declaration.js';

// Each captures the sign, the whole part, the fraction and the exponent.
const PLAIN = /^([+−-]?)(\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i;
const GROUPED = {
  '.': /^([+−-]?)(\d*|[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[\s'’]\d{3})+))(?:\.(\d*))?(e[+-]?\d+)?$/i,
  ',': /^([+−-]?)(\d*|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[\s'’]\d{3})+))(?:,(\d*))?(e[+-]?\d+)?$/i,
};

// Character codes of the decimal mark.
export const NO_MARK = -1;
export const POINT = 46;
export const COMMA = 44;

// Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly.
const MAX_EXACT_DIGITS = 15;

/** The usual cell, such as `-72.63`, without a regular expression. `NaN` for anything else. */
export function readShortDecimal(text: string, mark: number): number {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length === start || text.length > start + MAX_EXACT_DIGITS) return NaN;
  let digits = 0;
  let scale = 0;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 48 && code <= 57) {
      digits = digits * 10 + code - 48;
      scale *= 10;
    } else if (code === mark && scale === 0 && index > start) scale = 1;
    else return NaN;
  }
  return (start ? 0 - digits : digits) / (scale || 1);
}

/** A number as it was written, without its groups. */
export interface Numeral {
  readonly sign: '' | '-';
  readonly whole: string;
  readonly fraction: string;
  /** `e3`, or `''`. */
  readonly exponent: string;
  /** Whether it was written with marks between groups of digits. */
  readonly isGrouped: boolean;
}

/** What to add to a refusal, such as `the decimal mark is ","`. It may be `''`. */
export type Hint = string;

/** Takes text apart, with groups of three digits only if the decimal mark is given. */
export function readNumeral(text: string, decimal: '.' | ',' | undefined): Numeral | Hint {
  demand(!decimal || decimal === '.' || decimal === ',', 'decimal', '"." or ","', decimal);
  const [, sign, grouped = '', fraction = '', exponent = ''] =
    (decimal ? GROUPED[decimal] : PLAIN).exec(text.trim()) ?? [];
  if (grouped || fraction) {
    const whole = grouped.replace(/\D/g, '');
    return {
      sign: sign && sign !== '+' ? '-' : '',
      whole,
      fraction,
      exponent,
      isGrouped: whole !== grouped,
    };
  }
  if (/[^\d\s'’.,+−-]/.test(text)) return '';
  if (decimal) return `the decimal mark is "${decimal}"`;
  return text.includes(',') ? 'to read a comma, give the option "decimal"' : '';
}

/** The number that a numeral stands for, unless it would be rounded to another whole number. */
export function toNumber(numeral: Numeral, isWhole: boolean): number | Hint {
  const { sign, whole, fraction, exponent } = numeral;
  const isFractional = exponent || /[1-9]/.test(fraction);
  // An exponent in an integer column is how a spreadsheet shows an id whose digits it dropped.
  if (isWhole && isFractional) return '';
  const size = Number(`${whole}.${fraction}${exponent}`);
  const isRounded =
    size > Number.MAX_SAFE_INTEGER &&
    (isWhole || size === Infinity || (!isFractional && BigInt(size) !== BigInt(whole)));
  if (isRounded) return 'too large to hold exactly';
  if (size === 0 && /[1-9]/.test(whole + fraction)) return 'too small to hold';
  return sign ? 0 - size : size;
}

/** The hint for a date whose year is cut short. */
export const SHORT_YEAR: Hint =
  'a year of two digits does not tell its century, unless a format has the letter y, as "d.m.y" does';
