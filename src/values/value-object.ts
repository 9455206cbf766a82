import { createContext } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { IDENTITY } from '../engine/is-equal-to.js';
import type { Codec } from '../engine/protocol.js';
import { nameOf } from '../errors/class-name.js';
import { demandClass } from '../errors/declaration.js';
import { InvalidValue } from '../errors/value-errors.js';
import { Model } from '../schema/model.js';
import { REFINE, type ValueType } from './construction.js';

/** Public signatures know a class by its instances; each such class can also be constructed. */
export function typeOf(type: object): ValueType {
  demandClass(type);
  return type as ValueType;
}

/** What a codec reads from `input`, or an `InvalidValue` in the name of `type`. */
export function readOrThrow(
  type: { readonly name: string },
  codec: Codec,
  input: unknown,
  context = createContext(),
): unknown {
  const value = context.read(codec, input, 0);
  if (value !== FAILED) return value;
  throw context.error({ codec, name: nameOf(type), errorClass: InvalidValue });
}

/** What single values and array values share. */
export abstract class ValueObject extends Model {
  /** Whether `other` is of the same class, or a raw value, and has the same value. */
  abstract isEqualTo(other: unknown): boolean;

  /** The opposite of `isEqualTo`. */
  isNotEqualTo(other: unknown): boolean {
    return !this.isEqualTo(other);
  }

  /** For a transform: `' Ab '` gives `'ab'`. */
  protected trimAndLowerCase(value: string): string {
    return value.trim().toLowerCase();
  }

  /** For a transform: `' Ab '` gives `'AB'`. */
  protected trimAndUpperCase(value: string): string {
    return value.trim().toUpperCase();
  }

  /** For a transform: `' green TEA '` gives `'Green tea'`. */
  protected trimAndCapitalise(value: string): string {
    return this.trimAndLowerCase(value).replace(/^./su, (first) => first.toUpperCase());
  }

  /** @internal */
  abstract [IDENTITY](): string | number;

  /** @internal */
  abstract [REFINE](): unknown;
}
