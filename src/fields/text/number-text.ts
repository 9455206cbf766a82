import { demand } from '../../errors/declaration.js';
import { ErrorCode } from '../../errors/error-code.js';
import { expected } from '../../errors/quote.js';
import type { Context, Failed } from '../context.js';

// Each captures the sign, the whole part, the fraction and the exponent.
const PLAIN = /^([+−-]?)(\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i;
const GROUPED = {
  '.': /^([+−-]?)(\d*|[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[\s'’]\d{3})+))(?:\.(\d*))?(e[+-]?\d+)?$/i,
  ',': /^([+−-]?)(\d*|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[\s'’]\d{3})+))(?:,(\d*))?(e[+-]?\d+)?$/i,
};

// Character codes of the decimal mark.
export const NO_MARK = -1;
export const POINT = 46;
const COMMA = 44;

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

/** Converts text that is not blank to a number, or to an integer if `isWhole`. */
export function readNumberText(text: string, isWhole: boolean, context: Context): number | Failed {
  const decimal = context.options?.decimal;
  demand(!decimal || decimal === '.' || decimal === ',', 'decimal', '"." or ","', decimal);
  const short = readShortDecimal(text, isWhole ? NO_MARK : decimal === ',' ? COMMA : POINT);
  return Number.isNaN(short) ? readAnyNumber(text, isWhole, context) : short;
}

function readAnyNumber(text: string, isWhole: boolean, context: Context): number | Failed {
  const fail = (hint = ''): Failed =>
    context.fail(
      ErrorCode.conversionFailed,
      expected(isWhole ? 'an integer' : 'a number', text) + hint,
    );

  const decimal = context.options?.decimal;
  const [, sign, grouped = '', fraction = '', exponent = ''] =
    (decimal ? GROUPED[decimal] : PLAIN).exec(text.trim()) ?? [];
  if (!grouped && !fraction) {
    if (decimal) return fail(` (the decimal mark is "${decimal}")`);
    return fail(text.includes(',') ? ' (to read a comma, give the option "decimal")' : '');
  }
  // An exponent in an integer column is how a spreadsheet shows an id whose digits it dropped.
  if (isWhole && (exponent || /[1-9]/.test(fraction))) return fail();

  const whole = grouped.replace(/\D/g, '');
  const size = Number(`${whole}.${fraction}${exponent}`);
  const isRounded =
    size > Number.MAX_SAFE_INTEGER &&
    (isWhole || size === Infinity || (!fraction && !exponent && BigInt(size) !== BigInt(whole)));
  if (isRounded) return fail(' (too large to hold exactly)');
  if (size === 0 && /[1-9]/.test(whole + fraction)) return fail(' (too small to hold)');
  return sign && sign !== '+' ? 0 - size : size;
}
