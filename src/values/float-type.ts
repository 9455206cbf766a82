import { Quantity } from './quantity.js';

/** A finite number, from 0 unless `minValidValue` says otherwise. */
export abstract class FloatType extends Quantity {}

/** A finite number of any sign. */
export class AnyFloat extends FloatType {
  /** No limit. */
  protected static override minValidValue(): number | null {
    return null;
  }
}
