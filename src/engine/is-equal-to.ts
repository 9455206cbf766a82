// The equality of the PHP libraries, which `isEqualTo`, `contains`, sets and map keys go by: value
// objects compare by value, an array value in any order, and other objects by identity.
// `sameData` in `data.ts` is the other notion.
import { isDate, isObject } from './objects.js';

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

/** Value objects are equal by value, and dates if `byInstant`; all else as the keys of a `Map` are. */
export function isEqualTo(left: unknown, right: unknown, byInstant = false): boolean {
  if (byInstant && isDate(left) && isDate(right)) return +left === +right;
  if (!isObject(left) || !isObject(right)) return left === right || Object.is(left, right);
  if (!isValueObject(left) || !isValueObject(right)) return unproxied(left) === unproxied(right);
  return left.constructor === right.constructor && left[IDENTITY]() === right[IDENTITY]();
}

/** Lets one instance stand for all equal value objects, so that a `Map` or `Set` can hold it. */
export class Representatives {
  private readonly byClass = new Map<unknown, Map<unknown, unknown>>();

  constructor(private readonly byInstant = false) {}

  /** What equal values of one class share. `undefined` for a value that is equal only to itself. */
  private identityOf(value: unknown): string | number | undefined {
    if (isValueObject(value)) return value[IDENTITY]();
    return this.byInstant && isDate(value) ? +value : undefined;
  }

  /** The instance that stands for `value`, or else `value`. */
  find<T>(value: T): T {
    const identity = this.identityOf(value);
    if (identity === undefined) return unproxied(value) as T;
    const found = this.byClass.get(classOf(value))?.get(identity);
    // An array value or a date can change, and then stands for its old value no more.
    return found && this.identityOf(found) === identity ? (found as T) : value;
  }

  /** As `find`, and from now on that instance stands for its value. */
  adopt<T>(value: T): T {
    const found = this.find(value);
    const identity = found === value ? this.identityOf(value) : undefined;
    if (identity === undefined) return found;
    const instances = this.byClass.get(classOf(value)) ?? new Map<unknown, unknown>();
    this.byClass.set(classOf(value), instances.set(identity, value));
    return value;
  }

  release(value: unknown): void {
    const identity = this.identityOf(value);
    if (identity !== undefined) this.byClass.get(classOf(value))?.delete(identity);
  }
}

const classOf = (value: unknown): unknown => (isDate(value) ? Date : (value as object).constructor);

/** A set in which value objects are the same by value, so that bulk comparisons stay linear. */
export class ValueLookup {
  private readonly representatives: Representatives;
  private readonly members = new Set<unknown>();

  constructor(values: Iterable<unknown>, byInstant = false) {
    this.representatives = new Representatives(byInstant);
    for (const value of values) this.members.add(this.representatives.adopt(value));
  }

  has(value: unknown): boolean {
    return this.members.has(this.representatives.find(value));
  }
}
