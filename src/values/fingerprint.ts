// How `isEqualTo` and `contains` of an array value compare its elements.
import { demandDepth } from '../engine/limits.js';
import { IDENTITY, isValueObject, unproxied } from '../engine/is-equal-to.js';
import { isPlainObject } from '../engine/objects.js';

const numbers = new WeakMap<object, number>();
const symbolNumbers = new Map<symbol, number>();
let count = 0;

/** A number that stands for one object or class, as names need not be unique. */
function numberOf(thing: object | symbol): number {
  const known = (typeof thing === 'symbol' ? symbolNumbers : numbers) as Map<unknown, number>;
  if (!known.has(thing)) known.set(thing, count++);
  return known.get(thing)!;
}

/** The text of an object whose class has a `toString` of its own. */
export function ownText(value: object): string | undefined {
  const hasText =
    typeof value.toString === 'function' && value.toString !== Object.prototype.toString;
  return hasText ? (value as { toString(): string }).toString() : undefined;
}

/**
 * A text that two elements of an array value share exactly if they are equal. Value objects, dates,
 * arrays and plain objects go by value, an object with its own `toString` by class and text, and
 * any other by identity.
 */
export function fingerprint(element: unknown, depth = 0): string {
  if (typeof element === 'string') return JSON.stringify(element);
  if (typeof element === 'function' || typeof element === 'symbol') return `#${numberOf(element)}`;
  if (typeof element !== 'object' || element === null) {
    return `${typeof element} ${String(element)}`;
  }

  demandDepth(depth);
  const inner = (member: unknown): string => fingerprint(member, depth + 1);
  if (element instanceof Date) return `date ${+element}`;
  if (Array.isArray(element)) return `[${element.map(inner).join()}]`;
  if (isPlainObject(element)) return `{${Object.entries(element).map(inner).sort().join()}}`;
  const content = isValueObject(element) ? element[IDENTITY](depth + 1) : ownText(element);
  if (content === undefined) return `#${numberOf(unproxied(element) as object)}`;
  // The length marks where the content ends, without escaping it again at every level.
  const text = String(content);
  return `#${numberOf(element.constructor)}(${text.length} ${text})`;
}

/** The same for arrays with the same elements in any order. */
export const fingerprintOfBag = (elements: readonly unknown[], depth = 0): string =>
  elements
    .map((element) => fingerprint(element, depth))
    .sort()
    .join();
