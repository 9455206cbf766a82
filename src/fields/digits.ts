// What the exact number types share.
import type { Failed } from '../engine/fault-log.js';
import type { Context } from '../engine/protocol.js';

/** Converting digits takes more than linear time, so longer text is refused without a look. */
export const MAX_DIGITS = 1000;

export const tooManyDigits = (context: Context): Failed =>
  context.fail('limit', `has more than ${MAX_DIGITS} digits`, { max: MAX_DIGITS });

/** The pattern of a number as text. Of its limits, a pattern can say only which signs they allow. */
export function signedPattern(size: string, min: unknown, max: unknown): string {
  const [least, most] = [Number(min), Number(max)];
  if (least >= 0) return least > 0 ? `^(${size})$` : `^(${size}|-0+(\\.0+)?)$`;
  return most < 0 ? `^-(${size})$` : `^-?(${size})$`;
}
