import { demand, demandFunction } from '../errors/declaration.js';
import { ValueLookup } from '../engine/is-equal-to.js';
import type { Class } from '../engine/model-codec.js';
import type { AbstractCollection } from './abstract-collection.js';
import { objectOf } from './collection-codec.js';
import type { Generic, GenericClass, Holding } from './holding.js';
import type { Pair } from './state.js';
import {
  derive,
  entriesOf,
  fill,
  hasKeys,
  indexed,
  isCollection,
  listOf,
  pairsIn,
  STORAGE,
  type CollectionType,
} from './storage.js';

/** Teaches a `CollectionHelper` to make a collection class of your own. */
export interface ArrayCaster {
  /** Whether this caster can make the class. */
  support(type: Class<unknown>): boolean;
  /** An instance of the class that holds `array`: a list, or an object if there are keys. */
  toCollection(
    array: readonly unknown[] | Readonly<Record<string, unknown>>,
    type: Class<unknown>,
  ): unknown;
}

type Source<T> = Iterable<T> | Readonly<Record<string, T>>;

/** Creates, merges, cuts and walks collections. It never changes one that it is given. */
export class CollectionHelper {
  private readonly casters: ArrayCaster[] = [];

  /** Adds a caster. It is asked before earlier ones, and before the built-in way. */
  registerCaster(caster: ArrayCaster): this {
    const methods = Object(caster) as Partial<Record<keyof ArrayCaster, unknown>>;
    demandFunction(methods.support, 'registerCaster: support');
    demandFunction(methods.toCollection, 'registerCaster: toCollection');
    this.casters.unshift(caster);
    return this;
  }

  /** A collection of the class, from a list. */
  arrayToCollection<C, G extends Generic, T>(
    array: readonly T[],
    type: GenericClass<C, G>,
  ): Holding<C, G, number, T>;
  /** A collection of the class, from an object of keys. */
  arrayToCollection<C, G extends Generic, T>(
    array: Readonly<Record<string, T>>,
    type: GenericClass<C, G>,
  ): Holding<C, G, string, T>;
  /** The same, for a class that says what it holds. */
  arrayToCollection<C>(
    array: readonly unknown[] | Readonly<Record<string, unknown>>,
    type: Class<C>,
  ): C;
  arrayToCollection<C>(
    array: readonly unknown[] | Readonly<Record<string, unknown>>,
    type: Class<C>,
  ): C {
    const caster = this.findCaster(type);
    if (caster) return caster.toCollection(array, type) as C;
    demand(
      STORAGE in Object(type),
      'arrayToCollection',
      'a collection class, or one that a registered caster supports',
      type,
    );
    const collection = new (type as unknown as CollectionType)();
    return fill(collection, admit(collection, array, [])) as C;
  }

  /** A collection like `first`, with the content of both. */
  mergeCollections<C extends Iterable<unknown>>(first: C, second: Iterable<unknown>): C {
    return this.mergeArray(first, second);
  }

  /**
   * A collection like the given one, with `array` added. String keys replace, and so does any key
   * of a map; the values of a list are appended.
   */
  mergeArray<C extends Iterable<unknown>>(collection: C, array: Source<unknown>): C {
    const held = [...pairsOf(collection)];
    return this.rebuild(collection, [...held, ...admit(collection, array, held)]);
  }

  /** A collection like the given one, with `length` values from the position `start`. */
  subCollection<C extends Iterable<unknown>>(collection: C, start: number, length = Infinity): C {
    demand(Number.isInteger(start), 'subCollection: start', 'an integer', start);
    demand(
      length >= 0 && Math.floor(length) === length,
      'subCollection: length',
      'a whole number from 0',
      length,
    );
    return this.rebuild(collection, [...pairsOf(collection)].slice(start).slice(0, length));
  }

  /** A collection like the given one, with only these keys. */
  subMap<C extends Iterable<unknown>>(collection: C, keys: Iterable<unknown>): C {
    const given = listOf(keys, 'subMap');
    const isArray = isCollection(collection) && collection.constructor[STORAGE].wire === 'either';
    const wanted = new ValueLookup(isArray ? given.map(String) : given);
    return this.rebuild(
      collection,
      [...pairsOf(collection)].filter(([key]) => wanted.has(isArray ? String(key) : key)),
    );
  }

  /** Calls `visit` with each value, its key and `extra`. */
  walkCollection<T, K, Extra extends readonly unknown[] = []>(
    collection: AbstractCollection<T, K>,
    visit: (value: T, key: K, extra: Extra) => void,
    extra: Extra = [] as unknown as Extra,
  ): void {
    for (const [key, value] of pairsOf(collection)) visit(value as T, key as K, extra);
  }

  private findCaster(type: Class<unknown>): ArrayCaster | undefined {
    return this.casters.find((caster) => caster.support(type));
  }

  private rebuild<C extends object>(original: C, pairs: Pair[]): C {
    const type = original.constructor as Class<C>;
    if (isCollection(original) && !this.findCaster(type)) return derive(original, pairs) as C;
    return this.arrayToCollection<C>(
      hasKeys(original) ? objectOf(new Map(pairs), type) : pairs.map(([, value]) => value),
      type,
    );
  }
}

const pairsOf = (source: Source<unknown>): Iterable<Pair> =>
  isCollection(source)
    ? pairsIn(source)
    : hasKeys(source)
      ? entriesOf(source)
      : indexed(source, 'CollectionHelper');

/** The validated pairs that `source` adds to a collection that holds `held`. */
function admit(target: object, source: Source<unknown>, held: readonly Pair[]): Pair[] {
  if (!isCollection(target)) return [...pairsOf(source)];
  const { [STORAGE]: storage, name } = target.constructor;
  const isPairs =
    storage.wire === 'object' &&
    Array.isArray(source) &&
    source.every((pair) => Array.isArray(pair) && pair.length === 2);
  const pairs = target['~state'].admitAll(
    storage.wire === 'either' || isPairs ? storage.pairsOf(source, name) : [...pairsOf(source)],
  );
  // Positions are no keys: as in PHP's array_merge, they count on from the highest so far.
  const isNumberedOn = storage.wire === 'either' ? held.length > 0 : !hasKeys(source) && !isPairs;
  if (!isNumberedOn) return pairs;
  let next = held.reduce(
    (free, [key]) => (typeof key === 'number' && key >= free ? key + 1 : free),
    0,
  );
  return pairs.map(([key, value]) => [typeof key === 'number' ? next++ : key, value]);
}
