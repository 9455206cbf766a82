import { demand } from '../errors/declaration.js';

// Each captures the sign, the whole part, the fraction and the exponent.
const PLAIN = /^([+−-]?)(\d*)(?:\.(\d*))?(e[+-]?\d+)?$/i;
const GROUPED = {
  '.': /^([+−-]?)(\d*|[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[\s'’]\d{3})+))(?:\.(\d*))?(e[+-]?\d+)?$/i,
  ',': /^([+−-]?)(\d*|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[\s'’]\d{3})+))(?:,(\d*))?(e[+-]?\d+)?$/i,
};

/** The number that a text stands for, or else what to add to its refusal, which may be `''`. */
export function readNumber(text: string, isWhole: boolean, decimal?: '.' | ','): number | string {
  demand(!decimal || decimal === '.' || decimal === ',', 'decimal', '"." or ","', decimal);
  if (/^\d{1,15}$/.test(text)) return +text;
  const [, sign, grouped = '', fraction = '', exponent = ''] =
    (decimal ? GROUPED[decimal] : PLAIN).exec(text.trim()) ?? [];
  if (!grouped && !fraction) {
    if (decimal) return ` (the decimal mark is "${decimal}")`;
    return text.includes(',') ? ' (to read a comma, give the option "decimal")' : '';
  }
  const isFractional = exponent || /[1-9]/.test(fraction);
  // An exponent in an integer column is how a spreadsheet shows an id whose digits it dropped.
  if (isWhole && isFractional) return '';

  const whole = grouped.replace(/\D/g, '');
  const size = Number(`${whole}.${fraction}${exponent}`);
  const isRounded =
    size > Number.MAX_SAFE_INTEGER &&
    (isWhole || size === Infinity || (!isFractional && BigInt(size) !== BigInt(whole)));
  if (isRounded) return ' (too large to hold exactly)';
  if (size === 0 && /[1-9]/.test(whole + fraction)) return ' (too small to hold)';
  return sign && sign !== '+' ? 0 - size : size;
}
