// How the kinds of collection differ. The keys are symbols, so that a subclass is free to use any
// name, and so that no override of a public method is called from a constructor. Only `~state`, which
// every operation reads, has a name: engines look those up faster.
import { unproxied } from '../engine/is-equal-to.js';
import { isIterable, isObject, isPlainObject } from '../engine/objects.js';
import type { Codec } from '../engine/protocol.js';
import { markBorrowing } from '../engine/sharing.js';
import { nameOf } from '../errors/class-name.js';
import { demand } from '../errors/declaration.js';
import type { Content, Pair, State, Storage } from './state.js';

export const STORAGE: unique symbol = Symbol.for('modelwright.storage');
export const ELEMENT: unique symbol = Symbol.for('modelwright.element');

/** A collection, as this folder sees it from the inside. */
export interface Inside {
  content: Content;
  readonly '~state': State;
  readonly constructor: CollectionType;
}

export interface CollectionType {
  readonly name: string;
  readonly prototype: Inside;
  new (): Inside;
  readonly [STORAGE]: Storage;
  readonly [ELEMENT]: Codec | undefined;
}

export const inside = (collection: object): Inside => collection as Inside;

/** A collection's state, if anything has needed one yet. */
export const stateOf = (collection: Inside): State | undefined =>
  Object.hasOwn(collection, '~state') ? collection['~state'] : undefined;

export const isCollection = (value: unknown): value is Inside =>
  isObject(value) && '~state' in value;

/** The instance under which a set holds a value, or a map a key. */
export const stored = <T>(collection: object, value: T): T =>
  typeof value === 'object' ? inside(collection)['~state'].representatives.find(value) : value;

/** Whether a source has keys of its own, as opposed to positions. */
export const hasKeys = (source: unknown): boolean =>
  isPlainObject(source) ||
  source instanceof Map ||
  (isCollection(source) && source.content instanceof Map);

/** A string is iterable too, but one given in place of a list is a mistake. */
export function listOf(values: unknown, place: string): unknown[] {
  demand(isIterable(values), place, 'an array or another iterable', values);
  return [...values];
}

export const indexed = (values: unknown, place: string): Pair[] =>
  listOf(values, place).map((value, index) => [index, value]);

/** The entries of a source for which `hasKeys` holds. */
export const entriesOf = (source: unknown): Pair[] =>
  isPlainObject(source)
    ? Object.entries(source)
    : [...((isCollection(source) ? source.content : source) as Map<unknown, unknown>)];

/** A collection's values, as a new array. Spreading an array itself is far faster than its iterator. */
export function valuesIn<T>(collection: Iterable<T> | Inside): T[] {
  const { content } = inside(collection);
  return [...(content instanceof Map ? content.values() : content)] as T[];
}

/** A collection's keys and values. A list is read from a copy, as removing would shift it. */
export function pairsIn({ content }: Pick<Inside, 'content'>): Iterable<Pair> {
  if (content instanceof Map) return content;
  return Array.isArray(content) ? [...content].entries() : numbered(content);
}

function* numbered(values: Iterable<unknown>): Generator<Pair> {
  let index = 0;
  for (const value of values) yield [index++, value];
}

/** Validates all of `source`, then stores all of it. The caller settles the change. */
export function write(collection: Inside, source: unknown): void {
  const type = collection.constructor;
  putAll(collection, collection['~state'].admitAll(type[STORAGE].pairsOf(source, nameOf(type))));
}

function putAll(collection: Inside, pairs: Iterable<Pair>): void {
  const { content, '~state': state } = collection;
  for (const [key, value] of pairs) {
    state.storage.put(content, state, unproxied(key), unproxied(value));
  }
}

/** Replaces what a new collection holds with values that are known to be valid. */
export function fill(collection: Inside, pairs: Iterable<Pair>): Inside {
  const state = collection['~state'];
  state.representatives = undefined;
  state.nextIndex = 0;
  collection.content = state.storage.create();
  putAll(collection, pairs);
  state.startAfresh();
  return collection;
}

/** A collection of the same class and validator, with some of the same values. */
export function derive(original: Inside, pairs: Iterable<Pair>): Inside {
  const derived = new original.constructor();
  derived['~state'].codec = original['~state'].codec;
  markBorrowing(derived);
  return fill(derived, pairs);
}
