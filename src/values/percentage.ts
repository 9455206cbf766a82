import type { Codec } from '../fields/codec.js';
import type { Context } from '../fields/context.js';
import { NumberCodec } from '../fields/types/number.js';
import { FloatType } from './float-type.js';
import { RAW } from './quantity.js';

/** A number whose text may end in a percent sign. */
class PercentCodec extends NumberCodec {
  override read(input: unknown, context: Context): unknown {
    const text = context.coerce && typeof input === 'string' ? input.trimEnd() : '';
    return super.read(text.length > 1 && text.endsWith('%') ? text.slice(0, -1) : input, context);
  }
}

/**
 * A number from 0 to 100.
 * @example Percentage.fromString('12.5%').toFloat() // 12.5
 */
export class Percentage extends FloatType {
  /** @internal */
  static override readonly [RAW]: Codec = new PercentCodec('float');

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
