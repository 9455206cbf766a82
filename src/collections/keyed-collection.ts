import { isObject } from '../engine/objects.js';
import { keyText } from '../engine/write-data.js';
import { AbstractCollection } from './abstract-collection.js';
import { objectOf } from './collection-codec.js';
import { isUnchanged } from './replace.js';
import type { Pair, State } from './state.js';
import { inside } from './storage.js';

const PAIRS: unique symbol = Symbol.for('modelwright.pairs');

const SHOWS_PAIRS = {
  enumerable: true,
  get(this: Map<unknown, unknown>): unknown {
    const textOf = ([key]: Pair): string => keyText(key) ?? '';
    // They are sorted, since to other libraries two maps are equal in any order.
    return [...this].sort((one, other) => textOf(one).localeCompare(textOf(other)));
  },
};

/**
 * The content of a new collection with keys. Jest compares what two collections iterate over, which
 * is their values, and then their properties, where it takes all maps for equal. So this one also
 * shows its pairs as a property.
 */
export const createMap = (): Map<unknown, unknown> =>
  Object.defineProperty(new Map(), PAIRS, SHOWS_PAIRS);

export const contentOf = <T, K>(map: AbstractCollection<T, K>): Map<K, T> =>
  inside(map).content as Map<K, T>;

/** Stores a value under its key. Writing what is already there changes nothing. */
export function putEntry(
  content: Map<unknown, unknown>,
  state: State,
  key: unknown,
  value: unknown,
): void {
  const old = content.get(key);
  if (old !== undefined && isUnchanged(old, value, isObject(old) && state.byInstant)) return;
  const { size } = content;
  content.set(key, value);
  if (content.size === size) {
    if (old === value) return;
    state.noteRemoved(old);
  }
  state.noteAdded(value);
}

/** Removes a key, and tells whether it was there. */
export function takeEntry(
  content: Map<unknown, unknown>,
  state: State,
  key: unknown,
  value: unknown,
): boolean {
  if (!content.delete(key)) return false;
  state.representatives.release(key);
  state.noteRemoved(value);
  return true;
}

/** What the collections with keys share. */
export abstract class KeyedCollection<T, K, Source> extends AbstractCollection<T, K, Source> {
  /** The keys in insertion order, as a new array. */
  keys(): K[] {
    return [...contentOf(this).keys()];
  }

  /** The `[key, value]` pairs in insertion order, as a new array. */
  entries(): [K, T][] {
    return [...contentOf(this)];
  }

  /** The values under their keys, as a new plain object. */
  toObject(): Record<string, T> {
    return objectOf(contentOf(this), this.constructor) as Record<string, T>;
  }

  /** Removes everything, and returns the `[key, value]` pairs. */
  override clear(): [K, T][] {
    return super.clear() as [K, T][];
  }
}
