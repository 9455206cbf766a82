import { demand } from '../errors/declaration.js';

/** Multiplies by a power of ten in decimal, where 1.005 times 100 is exactly 100.5. */
function shift(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** Rounds a number as it is written, halves away from zero: 1.005 to two places is 1.01. */
export function roundDecimal(value: number, decimals: number): number {
  demand(
    Number.isInteger(decimals) && decimals >= 0 && decimals <= 20,
    'decimals',
    'a whole number from 0 to 20',
    decimals,
  );
  if (Number.isInteger(value)) return value;
  const size = shift(Math.round(shift(Math.abs(value), decimals)), -decimals);
  return value < 0 ? 0 - size : size;
}
