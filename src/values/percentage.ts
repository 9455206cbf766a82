import type { Codec } from '../engine/codec.js';
import { FLOAT } from '../fields/number.js';
import { FloatType } from './float-type.js';
import { RAW } from './quantity.js';

/** A number whose text may end in a percent sign. */
const PERCENT: Codec = {
  ...FLOAT,
  read(input, context, depth) {
    const text = context.source.convert && typeof input === 'string' ? input.trimEnd() : '';
    const isPercent = text.length > 1 && text.endsWith('%');
    return FLOAT.read(isPercent ? text.slice(0, -1) : input, context, depth);
  },
};

/**
 * A number from 0 to 100.
 * @example Percentage.fromString('12.5%').toFloat() // 12.5
 */
export class Percentage extends FloatType {
  /** @internal */
  static override readonly [RAW]: Codec = PERCENT;

  /** 0 */
  protected static override minValidValue(): number | null {
    return 0;
  }

  /** 100 */
  protected static override maxValidValue(): number | null {
    return 100;
  }

  /** The value rounded to `decimals` places, and a percent sign: `'12.50%'`. */
  override toString(decimals = 0): string {
    return `${this.toFloat(decimals).toFixed(decimals)}%`;
  }
}
