import { checkpoint } from '../engine/backtrack.js';
import { FAILED } from '../engine/fault-log.js';
import { copyData } from '../engine/data.js';
import type { Class } from '../engine/model-codec.js';
import { isObject } from '../engine/objects.js';
import { EnumCodec } from '../fields/enum.js';
import { ConvertingCodec, rawOf, type ElementRules } from './array-value-codec.js';
import { CollectionType, ELEMENT_RULES } from './collection-type.js';
import { create } from './construction.js';
import { demandMembers, missingHook, withMembers } from './declared.js';
import { fingerprint } from './fingerprint.js';
import { admitMembers } from './members.js';
import { typeOf } from './value-object.js';

/** The static property that says of what type the members must be. */
const MEMBER_KIND = Symbol('memberKind');

const membersByRaw = new WeakMap<object, Map<string, unknown>>();

/** What `.of(values)` returns on the three kinds of enum array. */
export type ArrayEnumClass<T> = { all(): readonly T[] } & typeof ArrayEnumType<T>;

/** An array whose elements come from a fixed list of any values. */
export class ArrayEnumType<T = unknown> extends CollectionType<T> {
  /** @internal */
  static readonly [MEMBER_KIND]: 'strings' | 'integers' | undefined = undefined;

  /** @internal */
  static override [ELEMENT_RULES](): ElementRules {
    const members = demandMembers(this, this.all(), this[MEMBER_KIND]);
    const numbers = members.filter(
      (member) => typeof member === 'number' || typeof member === 'boolean',
    );
    const text = numbers.length > 0 ? new EnumCodec(numbers) : undefined;
    return {
      wire: new ConvertingCodec(
        (raw, context) => {
          // A source that converts text may take it for a member that is a number or a boolean.
          const rollBack = checkpoint(context);
          const member = text && !members.includes(raw) ? context.read(text, raw, 0) : FAILED;
          rollBack();
          return this.convertFromRaw(member === FAILED ? raw : member);
        },
        () => ({ enum: [...new Set(members.map(rawOf))] }),
      ),
      admit: admitMembers(members),
    };
  }

  /** A subclass whose elements come from these values, typed as their union. */
  static of<const T>(values: readonly T[]): ArrayEnumClass<T> {
    return withMembers(this, values, this[MEMBER_KIND]);
  }

  /** An instance of this class with every allowed value. */
  static withAll<Self extends Iterable<unknown>>(this: Class<Self>): Self {
    return create(
      typeOf(this),
      copyData((this as unknown as typeof ArrayEnumType).all(), 0),
    ) as unknown as Self;
  }

  /** The allowed values. It is read once. */
  protected static all(): readonly unknown[] {
    return missingHook(this, 'all');
  }

  /** Finds the allowed object that is written as this raw value. */
  protected static override convertFromRaw(value: unknown): unknown {
    let byRaw = membersByRaw.get(this);
    if (!byRaw) {
      byRaw = new Map(
        this.all()
          .filter(isObject)
          .map((member) => [fingerprint(rawOf(member)), member]),
      );
      membersByRaw.set(this, byRaw);
    }
    return copyData(byRaw.get(fingerprint(value)), 0) ?? value;
  }
}

/**
 * An array whose elements come from a fixed list of strings.
 * @example class Columns extends StringArrayEnumType.of(['name', 'email']) {}
 */
export class StringArrayEnumType<T extends string = string> extends ArrayEnumType<T> {
  /** @internal */
  static override readonly [MEMBER_KIND] = 'strings';

  /** A subclass whose elements come from these strings, typed as their union. */
  static override of<const T>(values: readonly (T & string)[]): ArrayEnumClass<T> {
    return super.of(values);
  }
}

/**
 * An array whose elements come from a fixed list of integers.
 * @example class Weekdays extends IntArrayEnumType.of([1, 2, 3, 4, 5]) {}
 */
export class IntArrayEnumType<T extends number = number> extends ArrayEnumType<T> {
  /** @internal */
  static override readonly [MEMBER_KIND] = 'integers';

  /** A subclass whose elements come from these integers, typed as their union. */
  static override of<const T>(values: readonly (T & number)[]): ArrayEnumClass<T> {
    return super.of(values);
  }
}
