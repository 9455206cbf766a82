import { demand } from '../errors/declaration.js';
import type { InputOf, Spec, ValueOf } from '../fields/inference.js';
import type { Secrecy, ShapeOf } from '../schema/wire-types.js';
import type { Generic } from './holding.js';
import { contentOf, createMap, KeyedCollection, putEntry, takeEntry } from './keyed-collection.js';
import type { Pair, Storage } from './state.js';
import { entriesOf, hasKeys, inside, listOf, STORAGE, stored, write } from './storage.js';
import { typedSubclass } from './typed.js';
import type { Entries, TypedCollectionClass } from './types.js';

const MAP: Storage<Map<unknown, unknown>> = {
  wire: 'object',
  create: createMap,
  pairsOf(source, place) {
    if (hasKeys(source)) return entriesOf(source);
    return listOf(source, place).map((pair, index): Pair => {
      demand(
        Array.isArray(pair) && pair.length === 2,
        `${place}: [${index}]`,
        'a [key, value] pair',
        pair,
      );
      return [pair[0], pair[1]];
    });
  },
  put(content, state, key, value) {
    putEntry(
      content,
      state,
      typeof key === 'object' ? state.representatives.adopt(key) : key,
      value,
    );
  },
};

interface GenericMapCollection extends Generic<true> {
  readonly type: MapCollection<this['key'], this['value']>;
}

/** Keys to values. `Input` is what may be stored, where a spec converts it to a `T`. */
export class MapCollection<K = string, T = unknown, Input = T> extends KeyedCollection<
  T,
  K,
  Entries<K, T>
> {
  /** Carries the types. It does not exist at run time. */
  declare static readonly '~generic': GenericMapCollection;

  /** @internal */
  static override readonly [STORAGE]: Storage = MAP;

  /**
   * A subclass with string keys whose values are checked by `spec`, with `parse` and `safeParse`.
   * @example class Stock extends MapCollection.of(field.int({ min: 0 })) {}
   */
  static of<S extends Spec>(
    spec: S,
  ): TypedCollectionClass<
    MapCollection<string, ValueOf<S>, InputOf<S>>,
    Entries<string, InputOf<S>>,
    ValueOf<S>,
    ShapeOf<S>,
    Secrecy<S>
  > {
    return typedSubclass(this, spec);
  }

  /** Whether the key is here. */
  has(key: K): boolean {
    return contentOf(this).has(stored(this, key));
  }

  /** The value under the key. */
  get(key: K): T | undefined {
    return contentOf(this).get(stored(this, key));
  }

  /** Stores a value under the key, in place of any other. */
  set(key: K, value: Input): this {
    const state = this['~state'];
    const admitted = state.admit(value, key);
    MAP.put(contentOf(this), state, key, admitted);
    state.settle();
    return this;
  }

  /** Stores all of the entries, or none. */
  setAll(entries: Entries<K, Input>): this {
    write(inside(this), entries);
    this['~state'].settle();
    return this;
  }

  /** Makes these the entries, all of them or none, as one change. */
  override replaceAll(entries: Entries<K, T | Input>): this {
    return super.replaceAll(entries as Entries<K, T>);
  }

  /** Removes the key, and returns its value. */
  remove(key: K): T | undefined {
    const state = this['~state'];
    const content = contentOf(this);
    const own = stored(this, key);
    const value = content.get(own);
    if (takeEntry(content, state, own, value)) state.settle();
    return value;
  }

  /** Removes each of the keys, and returns the values of those that were here. */
  removeAll(keys: Iterable<K>): T[] {
    const state = this['~state'];
    const content = contentOf(this);
    const removed: T[] = [];
    for (const key of listOf(keys, 'removeAll') as K[]) {
      const own = stored(this, key);
      const value = content.get(own);
      if (takeEntry(content, state, own, value)) removed.push(value as T);
    }
    state.settle();
    return removed;
  }
}
