// What the exact number types share.
import type { Failed } from '../engine/fault-log.js';
import type { Context } from '../engine/protocol.js';

/** Converting digits takes more than linear time, so longer text is refused without a look. */
export const MAX_DIGITS = 1000;

export const tooManyDigits = (context: Context): Failed =>
  context.fail('limit', `has more than ${MAX_DIGITS} digits`, { max: MAX_DIGITS });
