import type { Codec } from '../engine/protocol.js';
import { CREATE_CODEC } from '../engine/model-codec.js';
import type { Class } from '../engine/model-codec.js';
import { NumberCodec } from '../fields/number.js';
import { roundDecimal } from './decimal.js';
import { FLOAT, INT, NumberValue } from './number-value.js';
import { SingleValueCodec } from './single-value-codec.js';
import { fromRaw, orNull } from './single-value.js';
import { readOrThrow, typeOf } from './value-object.js';

/** The static property that checks the type of a raw value. */
export const RAW: unique symbol = Symbol('raw');

const NOT_NEGATIVE = /* @__PURE__ */ new NumberCodec('float', { min: 0 });

const toLimit = (limit: number | null): number | undefined =>
  limit === null || Math.abs(limit) === Infinity ? undefined : limit;

/** What `IntType` and `FloatType` share: limits, arithmetic and order. */
export abstract class Quantity extends NumberValue {
  /** @internal */
  static readonly [RAW]: Codec = FLOAT;

  /** @internal */
  static [CREATE_CODEC](): SingleValueCodec {
    // The default minimum is part of the default `validate`. A declared one always holds.
    const keepsMinimum =
      declaresMinimum(this) || this.prototype.validate === Quantity.prototype.validate;
    const limits = {
      min: keepsMinimum ? toLimit(this.minValidValue()) : undefined,
      max: toLimit(this.maxValidValue()),
    };
    return new SingleValueCodec(
      typeOf(this),
      this[RAW],
      new NumberCodec(this[RAW] === INT ? 'int' : 'float', limits),
    );
  }

  /** An instance of this class from a finite number. Throws an `InvalidValue` otherwise. */
  static fromFloat<Self extends Quantity>(this: Class<Self>, value: number): Self {
    return fromRaw(this, value);
  }

  /** As `fromFloat`, but gives `null` for `null` or `undefined`. */
  static fromFloatOrNull<Self extends Quantity>(
    this: Class<Self>,
    value: number | null | undefined,
  ): Self | null {
    return orNull(this, 'fromFloat', value);
  }

  /** The least valid value, or `null` for no limit. Default: 0. It is read once. */
  protected static minValidValue(): number | null {
    return 0;
  }

  /** The greatest valid value, or `null` for no limit, which is the default. It is read once. */
  protected static maxValidValue(): number | null {
    return null;
  }

  /** The number, rounded to `decimals` places if given. */
  toFloat(decimals?: number): number {
    return decimals === undefined ? this.value : roundDecimal(this.value, decimals);
  }

  /** The nearest integer. */
  override toInt(): number {
    return roundDecimal(this.value, 0);
  }

  /** The sum, as a new value that must be valid too. */
  add(other: Quantity | number): this {
    return fromRaw(this.constructor, this.value + operand(this, other));
  }

  /** The difference, as a new value that must be valid too. */
  subtract(other: Quantity | number): this {
    return fromRaw(this.constructor, this.value - operand(this, other));
  }

  /** `this > other` */
  isGreaterThan(other: Quantity | number): boolean {
    return this.value > operand(this, other);
  }

  /** `this >= other` */
  isGreaterThanOrEqualTo(other: Quantity | number): boolean {
    return this.value >= operand(this, other);
  }

  /** `this < other` */
  isLessThan(other: Quantity | number): boolean {
    return this.value < operand(this, other);
  }

  /** `this <= other` */
  isLessThanOrEqualTo(other: Quantity | number): boolean {
    return this.value <= operand(this, other);
  }

  /** Override it to refuse a value. By default it refuses a negative one, unless a minimum is declared. */
  protected override validate(value: number): void {
    if (!(value >= 0) && !declaresMinimum(this.constructor)) {
      readOrThrow(this.constructor, NOT_NEGATIVE, value);
    }
  }
}

const declaresMinimum = (type: object): boolean =>
  Reflect.get(type, 'minValidValue') !== Reflect.get(Quantity, 'minValidValue');

const operand = (self: Quantity, other: unknown): number =>
  other instanceof Quantity
    ? other.toFloat()
    : (readOrThrow(self.constructor, FLOAT, other) as number);
