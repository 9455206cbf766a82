// Character codes of the decimal mark.
export const NO_MARK = -1;
export const POINT = 46;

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
