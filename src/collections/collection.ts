import { isEqualTo } from '../engine/is-equal-to.js';
import { demand, demandOptions } from '../errors/declaration.js';
import type { InputOf, Spec, ValueOf } from '../fields/inference.js';
import type { Secrecy, ShapeOf } from '../schema/wire-types.js';
import type { Generic } from './holding.js';
import { createItemsView } from './items-view.js';
import { contentOf, createMap, KeyedCollection, putEntry, takeEntry } from './keyed-collection.js';
import type { ElementClass, Validator } from './options.js';
import type { Storage } from './state.js';
import { entriesOf, hasKeys, indexed, STORAGE } from './storage.js';
import { typedSubclass } from './typed.js';
import type { TypedCollectionClass } from './types.js';

type Key = string | number;

/** A `Collection`'s first values: a list, or a map or plain object with their keys. */
export type CollectionSource<T> = ReadonlyMap<Key, T> | Iterable<T> | Readonly<Record<Key, T>>;

/** As in PHP, `'7'` and `7` are one key. So the view, which gets strings, finds both. */
function toKey(key: unknown): Key {
  demand(
    typeof key === 'string' || typeof key === 'number',
    'Collection: key',
    'a string or a number',
    key,
  );
  const text = String(key);
  return /^(?:0|-?[1-9]\d*)$/.test(text) && Number.isSafeInteger(+text) ? +text : text;
}

const ARRAY: Storage<Map<unknown, unknown>> = {
  wire: 'either',
  create: createMap,
  pairsOf: (source, place) =>
    hasKeys(source)
      ? entriesOf(source).map(([key, value]) => [toKey(key), value])
      : indexed(source, place),
  put(content, state, key, value) {
    if (typeof key === 'number' && key >= state.nextIndex) state.nextIndex = key + 1;
    putEntry(content, state, key, value);
  },
};

interface GenericCollection extends Generic<false> {
  readonly type: Collection<this['value']>;
}

/** A PHP-style array: ordered, with integer and string keys, and every value validated. */
export class Collection<T = unknown, Input = T> extends KeyedCollection<T, Key, unknown> {
  /** Carries the types. It does not exist at run time. */
  declare static readonly '~generic': GenericCollection;

  /** @internal */
  static override readonly [STORAGE]: Storage = ARRAY;

  /** A collection of instances of one of this library's classes. */
  constructor(validator: ElementClass<T>, initial?: CollectionSource<T>);
  /** An empty collection of what a type guard accepts. */
  constructor(validator: (value: unknown) => value is T, initial?: readonly never[]);
  /** A collection of these values, each validated. */
  constructor(validator: Validator<T>, initial?: CollectionSource<T>);
  constructor(validator: unknown, initial?: unknown) {
    super(initial, { validator: validator as Validator<T> });
  }

  /**
   * A subclass whose values are checked by `spec`, with `parse` and `safeParse`. Its constructor is
   * `(initial?, { validator }?)`, like that of every typed collection.
   */
  static of<S extends Spec>(
    spec: S,
  ): TypedCollectionClass<
    Collection<ValueOf<S>, InputOf<S>>,
    CollectionSource<InputOf<S>>,
    ValueOf<S>,
    ShapeOf<S>,
    Secrecy<S>
  > {
    const parent = this as unknown as new (validator: unknown, initial: unknown) => object;
    if ('parse' in parent) return typedSubclass(parent, spec);
    const adapted = class extends parent {
      constructor(initial?: unknown, options: { readonly validator?: unknown } = {}) {
        demandOptions(options, new.target.name, ['validator']);
        super(options.validator, initial);
      }
    };
    return typedSubclass(Object.defineProperty(adapted, 'name', { value: this.name }), spec);
  }

  /**
   * The collection as an object. Assigning to it and deleting from it validate and emit.
   * @example names.items['first'] = 'Ada';
   */
  get items(): Record<Key, T> {
    return createItemsView(this);
  }

  /** Stores a value under the next integer key: one more than the highest so far. */
  append(value: Input): this {
    return this.offsetSet(null, value);
  }

  /** Makes these the whole content, all of it or none, as one change. */
  override replaceAll(values: CollectionSource<T | Input>): this {
    return super.replaceAll(values);
  }

  /** Whether the key is here. */
  offsetExists(key: Key): boolean {
    return contentOf(this).has(toKey(key));
  }

  /** The value under the key. */
  offsetGet(key: Key): T | undefined {
    return contentOf(this).get(toKey(key));
  }

  /** Stores a value under the key, in place of any other. The key `null` appends. */
  offsetSet(key: Key | null, value: Input): this {
    const state = this['~state'];
    const own = key === null ? state.nextIndex : toKey(key);
    demand(key !== null || Number.isSafeInteger(own), 'append', 'a next key below 2^53', own);
    const admitted = state.admit(value, own);
    ARRAY.put(contentOf(this), state, own, admitted);
    state.settle();
    return this;
  }

  /** Removes the key, and returns its value. */
  offsetUnset(key: Key): T | undefined {
    const content = contentOf(this);
    const value = content.get(toKey(key));
    if (takeEntry(content, this['~state'], toKey(key), value)) this['~state'].settle();
    return value;
  }

  /** Removes every match of one value, and returns them. */
  removeAll(value: T): T[] {
    const content = contentOf(this);
    const { byInstant } = this['~state'];
    const matches = [...content].filter(([, member]) => isEqualTo(member, value, byInstant));
    for (const [key, member] of matches) takeEntry(content, this['~state'], key, member);
    this['~state'].settle();
    return matches.map(([, member]) => member);
  }

  /** Removes everything, and returns the `[key, value]` pairs. Keys start again from 0. */
  override clear(): [Key, T][] {
    this['~state'].nextIndex = 0;
    return super.clear();
  }
}
