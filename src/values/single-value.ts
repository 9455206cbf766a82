import { createContext } from '../engine/context.js';
import { INSPECT, viewOf } from '../engine/inspect.js';
import { IDENTITY } from '../engine/is-equal-to.js';
import { codecOf, type Class } from '../engine/model-codec.js';
import type { Refinement } from '../engine/plan.js';
import { synchronous } from '../engine/synchronous.js';
import { COERCED } from '../engine/text-source.js';
import { create, REFINE, valueToHold, type ValueType } from './construction.js';
import type { SingleValueCodec } from './single-value-codec.js';
import { readOrThrow, typeOf, ValueObject } from './value-object.js';

/** The factories' way in. The type is checked first, so that a subclass's constructor can rely on it. */
export function fromRaw<T>(type: object, input: unknown, isText = false): T {
  const { owner, raw } = codecOf<SingleValueCodec>(typeOf(type));
  return create(
    owner,
    readOrThrow(owner, raw, input, createContext(isText ? COERCED : undefined)),
  ) as T;
}

/** A factory's `OrNull` twin. It goes through the factory, which a subclass may have overridden. */
export function orNull<Self>(
  type: Class<Self>,
  factory: 'fromInt' | 'fromFloat' | 'fromNumber' | 'fromString',
  value: unknown,
): Self | null {
  return value == null
    ? null
    : (typeOf(type) as unknown as Record<typeof factory, (value: unknown) => Self>)[factory](value);
}

/** One immutable value. `Raw` is what it is made from in a document or a collection. */
export abstract class SingleValue<T extends string | number, Raw = T> extends ValueObject {
  /** Carries the types. It does not exist at run time. */
  declare readonly '~raw': Raw;
  /** The value, transformed and valid. */
  declare protected readonly value: T;
  /** @internal */
  declare readonly '~value': T;

  // A getter without a setter keeps `value` from being assigned. Defining a read-only property on
  // each instance would cost ten times as much as all else in making one.
  static {
    Object.defineProperty(this.prototype, 'value', {
      get(this: SingleValue<string>) {
        return this['~value'];
      },
    });
  }

  /** Does what the factories do: transforms the value, and refuses an invalid one. */
  constructor(value: T) {
    // With nothing between `super()` and the store, V8 knows the shape of the instance.
    const held = valueToHold(new.target as unknown as ValueType, value) as T;
    super();
    this['~value'] = held;
  }

  /** Whether `other` is of the same class with the same value, or is that raw value. */
  isEqualTo(other: unknown): boolean {
    if (!(other instanceof SingleValue)) return other === this.value || other === this.toJSON();
    return other.constructor === this.constructor && other.value === this.value;
  }

  /** The bare value. */
  toJSON(): Raw {
    return this.value as unknown as Raw;
  }

  /** Override it to normalise a value before it is validated. */
  protected transform(value: T): T {
    return value;
  }

  /** Override it to refuse a value, by throwing an `InvalidValue`. */
  protected validate(value: T): void {
    void value;
  }

  /** @internal */
  [INSPECT](): object {
    const { '~value': value, ...others } = this;
    return viewOf(this, { value, ...others });
  }

  /** @internal */
  [IDENTITY](): string | number {
    return this.value;
  }

  /** @internal */
  [REFINE]({ transform, validate }: Refinement = {}): unknown {
    const { owner, raw, rules } = codecOf<SingleValueCodec>(this);
    const transformed = transform
      ? transform()
      : this.transform(readOrThrow(owner, raw, this.value) as T);
    const value = readOrThrow(owner, rules, synchronous(transformed, 'transform()')) as T;
    synchronous(validate ? validate() : this.validate(value), 'validate()');
    // This turns -0 into 0: it would be another value to `toEqual`, and the same in JSON.
    return value === 0 ? 0 : value;
  }
}
