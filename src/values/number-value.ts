import type { Class } from '../engine/model-codec.js';
import { NumberCodec } from '../fields/number.js';
import { StringCodec } from '../fields/string.js';
import { fromRaw, orNull, SingleValue } from './single-value.js';
import { readOrThrow, typeOf } from './value-object.js';

export const INT = /* @__PURE__ */ new NumberCodec('int');
export const FLOAT = /* @__PURE__ */ new NumberCodec('float');
const TEXT = /* @__PURE__ */ new StringCodec();

/** What all values that hold a number share. */
export abstract class NumberValue<T extends number = number, Raw = T> extends SingleValue<
  number,
  Raw
> {
  /** An instance of this class from a safe integer. Throws an `InvalidValue` otherwise. */
  static fromInt<Self extends NumberValue<number, unknown>>(
    this: Class<Self>,
    value: number,
  ): Self {
    return fromRaw(this, readOrThrow(this, INT, value));
  }

  /** As `fromInt`, but gives `null` for `null` or `undefined`. */
  static fromIntOrNull<Self extends NumberValue<number, unknown>>(
    this: Class<Self>,
    value: number | null | undefined,
  ): Self | null {
    return orNull(this, 'fromInt', value);
  }

  /** An instance of this class from any number that it allows. Throws an `InvalidValue` otherwise. */
  static fromNumber<Self extends NumberValue<number, unknown>>(
    this: Class<Self>,
    value: number,
  ): Self {
    return fromRaw(this, readOrThrow(typeOf(this), FLOAT, value));
  }

  /** As `fromNumber`, but gives `null` for `null` or `undefined`. */
  static fromNumberOrNull<Self extends NumberValue<number, unknown>>(
    this: Class<Self>,
    value: number | null | undefined,
  ): Self | null {
    return orNull(this, 'fromNumber', value);
  }

  /** An instance of this class from text, such as `'42'`. Throws an `InvalidValue` otherwise. */
  static fromString<Self extends NumberValue<number, unknown>>(
    this: Class<Self>,
    value: string,
  ): Self {
    return fromRaw(this, readOrThrow(this, TEXT, value), true);
  }

  /** As `fromString`, but gives `null` for `null` or `undefined`. */
  static fromStringOrNull<Self extends NumberValue<number, unknown>>(
    this: Class<Self>,
    value: string | null | undefined,
  ): Self | null {
    return orNull(this, 'fromString', value);
  }

  /** The integer. */
  toInt(): T {
    return this.value as T;
  }

  /** The value as text. */
  override toString(): string {
    return String(this.toJSON());
  }
}
