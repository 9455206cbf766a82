// The equality of the PHP libraries, which `isEqualTo`, `contains`, sets and map keys go by: value
// objects compare by value, an array value in any order, and other objects by identity.
// `sameData` in `data.ts` is the other notion.
import { isObject } from './objects.js';

/** The method by which a value object gives a primitive that equal values of its class share. */
export const IDENTITY: unique symbol = Symbol.for('modelwright.identity');

export interface Identifiable {
  [IDENTITY](depth?: number): string | number;
}

export const isValueObject = (value: unknown): value is Identifiable =>
  typeof value === 'object' && value !== null && IDENTITY in value;

/** Vue hands out a proxy for each object in reactive state. Both stand for the same thing. */
export const unproxied = (value: unknown): unknown =>
  (isObject(value) && !('__v_raw' in value) && (value as { __v_raw?: unknown }).__v_raw) || value;

/** Value objects are equal by value; all else as the keys of a `Map` are. */
export function isEqualTo(left: unknown, right: unknown): boolean {
  if (!isObject(left) || !isObject(right)) return left === right || Object.is(left, right);
  if (!isValueObject(left) || !isValueObject(right)) return unproxied(left) === unproxied(right);
  return left.constructor === right.constructor && left[IDENTITY]() === right[IDENTITY]();
}

/** Lets one instance stand for all equal value objects, so that a `Map` or `Set` can hold it. */
export class Representatives {
  private readonly byClass = new Map<unknown, Map<unknown, Identifiable>>();

  /** The instance that stands for `value`, or else `value`. */
  find<T>(value: T): T {
    if (!isValueObject(value)) return unproxied(value) as T;
    const identity = value[IDENTITY]();
    const found = this.byClass.get(value.constructor)?.get(identity);
    // An array value can change, and then stands for its old value no more.
    return found && found[IDENTITY]() === identity ? (found as T) : value;
  }

  /** As `find`, and from now on that instance stands for its value. */
  adopt<T>(value: T): T {
    const found = this.find(value);
    if (found !== value || !isValueObject(value)) return found;
    const instances = this.byClass.get(value.constructor) ?? new Map<unknown, Identifiable>();
    this.byClass.set(value.constructor, instances.set(value[IDENTITY](), value));
    return value;
  }

  release(value: unknown): void {
    if (isValueObject(value)) this.byClass.get(value.constructor)?.delete(value[IDENTITY]());
  }
}

/** A set in which value objects are the same by value, so that bulk comparisons stay linear. */
export class ValueLookup {
  private readonly representatives = new Representatives();
  private readonly members = new Set<unknown>();

  constructor(values: Iterable<unknown>) {
    for (const value of values) this.members.add(this.representatives.adopt(value));
  }

  has(value: unknown): boolean {
    return this.members.has(this.representatives.find(value));
  }
}
