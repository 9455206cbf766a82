import type { Codec, Context } from '../engine/protocol.js';
import { Wrapper } from '../engine/wrapper.js';
import { FLOAT } from './number-value.js';
import { FloatType } from './float-type.js';
import { RAW } from './quantity.js';

/** A number whose text may end in a percent sign. */
class PercentCodec extends Wrapper {
  readonly inner = FLOAT;

  override read(input: unknown, context: Context, depth: number): unknown {
    const text = context.source.isEmpty && typeof input === 'string' ? input.trimEnd() : '';
    const isPercent = text.length > 1 && text.endsWith('%');
    return super.read(isPercent ? text.slice(0, -1) : input, context, depth);
  }
}

/**
 * A number from 0 to 100.
 * @example Percentage.fromString('12.5%').toFloat() // 12.5
 */
export class Percentage extends FloatType {
  /** @internal */
  static override readonly [RAW]: Codec = new PercentCodec();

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
