import type { Codec } from '../engine/protocol.js';
import { CREATE_CODEC } from '../engine/model-codec.js';
import type { Class } from '../engine/model-codec.js';
import { StringCodec } from '../fields/string.js';
import { SingleValueCodec } from './single-value-codec.js';
import { fromRaw, orNull, SingleValue } from './single-value.js';
import { readOrThrow, typeOf } from './value-object.js';

/** The static method that gives the rules which no override of `validate` can drop. */
export const RULES: unique symbol = Symbol('rules');

/**
 * A string with rules of your own.
 * @example
 * class Sku extends StringType {
 *   protected override validate(value: string): void { this.validateLength(value, 4, 12); }
 * }
 */
export abstract class StringType<T extends string = string> extends SingleValue<string, T> {
  /** @internal */
  static [CREATE_CODEC](): SingleValueCodec {
    return new SingleValueCodec(typeOf(this), new StringCodec(), this[RULES]());
  }

  /** @internal */
  static [RULES](): Codec {
    return new StringCodec();
  }

  /** An instance of this class. Throws an `InvalidValue` otherwise. */
  static fromString<Self extends StringType>(this: Class<Self>, value: string): Self {
    return fromRaw(this, value);
  }

  /** As `fromString`, but gives `null` for `null` or `undefined`. */
  static fromStringOrNull<Self extends StringType>(
    this: Class<Self>,
    value: string | null | undefined,
  ): Self | null {
    return orNull(this, 'fromString', value);
  }

  /** The string. */
  override toString(): T {
    return this.value as T;
  }

  /** Throws an `InvalidValue` unless the number of code points is within the limits. */
  protected validateLength(
    value: string,
    minLength?: number | null,
    maxLength?: number | null,
  ): void {
    // A code point takes one or two units, so most lengths are plainly within the limits.
    const isClear =
      value?.length >= 2 * (minLength ?? 0) && value.length <= (maxLength ?? Infinity);
    if (isClear && typeof value === 'string') return;
    readOrThrow(
      this.constructor,
      new StringCodec({ min: minLength ?? undefined, max: maxLength ?? undefined }),
      value,
    );
  }
}

/** Any string. */
export class AnyString extends StringType {}
