import type { Codec } from '../engine/protocol.js';
import { INT } from './number-value.js';
import { Quantity, RAW } from './quantity.js';

/** A safe integer, from 0 unless `minValidValue` says otherwise. */
export abstract class IntType extends Quantity {
  /** @internal */
  static override readonly [RAW]: Codec = INT;
}

/** A safe integer of any sign. */
export class AnyInteger extends IntType {
  /** No limit. */
  protected static override minValidValue(): number | null {
    return null;
  }
}
