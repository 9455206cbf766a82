import { HIDDEN, INSPECT, viewOf } from '../engine/inspect.js';
import { isEqualTo, isValueObject, Representatives, ValueLookup } from '../engine/is-equal-to.js';
import { codecOf, CREATE_CODEC, type Class } from '../engine/model-codec.js';
import { defineData, defineHidden } from '../engine/objects.js';
import { output } from '../engine/output.js';
import type { Codec } from '../engine/protocol.js';
import { isSecretAsHeld } from '../engine/traits.js';
import { nameOf } from '../errors/class-name.js';
import { demand, demandClass, demandFunction, demandOptions } from '../errors/declaration.js';
import { Model } from '../schema/model.js';
import { CollectionCodec, elementIn } from './collection-codec.js';
import type { CollectionEvents } from './events.js';
import { livePairs, liveValues } from './live-pairs.js';
import type { CollectionOptions, ElementClass } from './options.js';
import { replace } from './replace.js';
import { snapshotGetterOf } from './snapshot-getter.js';
import { State, type Pair, type Storage } from './state.js';
import {
  derive,
  ELEMENT,
  fill,
  indexed,
  inside,
  listOf,
  pairsIn,
  STORAGE,
  valuesIn,
  write,
  type CollectionType,
  type Inside,
} from './storage.js';
import type { Generic, GenericClass, Holding } from './holding.js';
import { elementCodec } from './validator.js';

const LIST: Storage<unknown[]> = {
  wire: 'array',
  isArray: true,
  create: () => [],
  pairsOf: indexed,
  put(content, state, _, value) {
    content.push(value);
    state.noteAdded(value);
  },
};

/**
 * What all collections share: reading, validation, batching and events. `K` is the key, which in a
 * list is the index. A direct subclass is a list that only its constructor can fill.
 */
export abstract class AbstractCollection<T = unknown, K = unknown, Source = unknown>
  extends Model
  implements Iterable<T>
{
  /** @internal */
  static readonly [STORAGE]: Storage = LIST;
  /** @internal */
  static readonly [ELEMENT]: Codec | undefined = undefined;

  /** The data. It is the only enumerable property, so it alone decides `toEqual`. */
  private readonly content: unknown;

  /** A collection of instances of one of this library's classes. */
  constructor(initial: Source | undefined, options: { readonly validator: ElementClass<T> });
  /** An empty collection of what a type guard accepts. */
  constructor(
    initial: readonly never[] | undefined,
    options: { readonly validator: (value: unknown) => value is T },
  );
  /** A collection of these values, each validated. */
  constructor(initial?: Source, options?: CollectionOptions<T>);
  constructor(initial?: unknown, options?: { readonly validator?: unknown }) {
    super();
    const type = new.target as unknown as CollectionType;
    this.content = type[STORAGE].create();
    if (initial !== undefined || options !== undefined) setUp(inside(this), initial, options);
  }

  /**
   * Made on first use, as hiding a property costs more than parsing a short list.
   * @internal
   */
  get '~state'(): State {
    const type = inside(this).constructor;
    const value = new State(type, type[STORAGE], type[ELEMENT]);
    // A frozen collection can only be read, for which any state will do.
    return Reflect.defineProperty(this, '~state', { value, writable: true, configurable: true })
      ? this['~state']
      : value;
  }

  /** @internal */
  static [CREATE_CODEC](): CollectionCodec {
    return new CollectionCodec(
      this as unknown as CollectionType,
      Reflect.get(AbstractCollection, 'fromIterable'),
      Reflect.get(AbstractCollection.prototype, 'toJSON'),
    );
  }

  /** A map of this class, with each value validated. */
  static fromIterable<Self extends Iterable<unknown>, G extends Generic<true>, K, T>(
    this: GenericClass<Self, G>,
    pairs: Iterable<readonly [K, T]>,
  ): Holding<Self, G, K, T>;
  /** A collection of this class, with each value validated. */
  static fromIterable<Self extends Iterable<unknown>, G extends Generic<false>, T>(
    this: GenericClass<Self, G>,
    values: Iterable<T>,
  ): Holding<Self, G, number, T>;
  /** The same, for a class that says what it holds. */
  static fromIterable<Self extends Iterable<unknown>>(
    this: Class<Self>,
    values: Iterable<unknown>,
  ): Self;
  static fromIterable(values: Iterable<unknown>): unknown {
    demandClass(this);
    const type = this as unknown as CollectionType;
    const collection = new type();
    const pairs = collection['~state'].admitAll(type[STORAGE].pairsOf(values, nameOf(type)));
    return fill(collection, pairs);
  }

  /** The number of values. */
  get size(): number {
    const { content } = inside(this);
    return Array.isArray(content) ? content.length : content.size;
  }

  /** The number of changes so far. */
  get version(): number {
    return this['~state'].version;
  }

  /** The number of values. */
  count(): number {
    return this.size;
  }

  /** Whether there is no value. */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /** Whether the value is here. Value objects, and the dates of a typed collection, compare by value; all else as `Map` keys do. */
  contain(value: T): boolean {
    const { byInstant } = this['~state'];
    for (const member of inside(this).content.values()) {
      if (isEqualTo(member, value, byInstant)) return true;
    }
    return false;
  }

  /** The same as `contain`. */
  contains(value: T): boolean {
    return this.contain(value);
  }

  /** Whether every one of the values is here. */
  containAll(values: Iterable<T>): boolean {
    const held = new ValueLookup(inside(this).content.values(), this['~state'].byInstant);
    return listOf(values, 'containAll').every((value) => held.has(value));
  }

  /** Whether the validator would accept the value. */
  validateType(value: unknown): boolean {
    return this['~state'].accepts(value);
  }

  /** Whether the validator would accept all of the values. */
  validateArray(values: Iterable<unknown>): boolean {
    return listOf(values, 'validateArray').every((value) => this['~state'].accepts(value));
  }

  /** Removes everything, and returns it: the values, or `[key, value]` pairs if there are keys. */
  clear(): unknown[] {
    const { content, '~state': state } = inside(this);
    const held = [...content];
    for (const value of content.values()) state.noteRemoved(value);
    if (Array.isArray(content)) content.length = 0;
    else content.clear();
    state.representatives = undefined;
    state.settle();
    return held;
  }

  /** Makes these the whole content, all of them or none, as one change. A map takes its entries. */
  replaceAll(values: Source): this {
    const state = this['~state'];
    replace(inside(this), state.admitAll(state.storage.pairsOf(values, 'replaceAll')));
    return this;
  }

  /** The values in insertion order. Removing one meanwhile skips no other. */
  [Symbol.iterator](): IterableIterator<T> {
    const { content } = inside(this);
    return (
      Array.isArray(content) ? [...content].values() : liveValues(inside(this))
    ) as IterableIterator<T>;
  }

  /** The values in insertion order, as a new array. */
  toArray(): T[] {
    return valuesIn(this);
  }

  /** The same as `toArray()`. */
  values(): T[] {
    return valuesIn(this);
  }

  /** Validates the values again, then gives them as plain data: an array, or an object if keyed. */
  toJSON(): unknown {
    const codec = codecOf<CollectionCodec>(this);
    // Only a typed class has a `parse` that must be able to read the result.
    const form = codec.owner[ELEMENT] ? undefined : { isShaped: true, itemsByName: true };
    return output(codec, this, form, 'full', codec.writeElements.bind(codec));
  }

  /** @internal */
  [INSPECT](): object {
    const { content } = inside(this);
    if (isSecretAsHeld(elementIn(inside(this)))) {
      return viewOf(
        this,
        Array.from(content.keys(), () => HIDDEN),
      );
    }
    return viewOf(this, content instanceof Map ? new Map(content) : [...content]);
  }

  /** A collection of the same class and validator, with the values that pass, under their keys. */
  filter<Narrow extends T>(
    predicate: (value: T, key: K) => value is Narrow,
  ): AbstractCollection<Narrow, K> & this;
  /** A collection of the same class and validator, with the values that pass, under their keys. */
  filter(predicate: (value: T, key: K) => unknown): this;
  filter(predicate: (value: T, key: K) => unknown): unknown {
    return derive(
      inside(this),
      [...pairs(this)].filter(([key, value]) => predicate(value, key)),
    );
  }

  /** An array of what `convert` makes of each value. */
  map<Result>(convert: (value: T, key: K) => Result): Result[] {
    return Array.from(pairs(this), ([key, value]) => convert(value, key));
  }

  /** The first value that passes. */
  find<Narrow extends T>(predicate: (value: T, key: K) => value is Narrow): Narrow | undefined;
  /** The first value that passes. */
  find(predicate: (value: T, key: K) => unknown): T | undefined;
  find(predicate: (value: T, key: K) => unknown): T | undefined {
    for (const [key, value] of pairs(this)) if (predicate(value, key)) return value;
    return undefined;
  }

  /** Calls `visit` with each value and its key. */
  forEach(visit: (value: T, key: K) => void): void {
    for (const [key, value] of pairs(this)) visit(value, key);
  }

  /** Whether any value passes. */
  some(predicate: (value: T, key: K) => unknown): boolean {
    for (const [key, value] of pairs(this)) if (predicate(value, key)) return true;
    return false;
  }

  /** Whether all values pass. */
  every(predicate: (value: T, key: K) => unknown): boolean {
    for (const [key, value] of pairs(this)) if (!predicate(value, key)) return false;
    return true;
  }

  /** Folds the values into one, starting with the first. An empty collection is a `TypeError`. */
  reduce(fold: (result: T, value: T, key: K) => T): T;
  /** Folds the values into one, starting with `initial`. */
  reduce<Result>(fold: (result: Result, value: T, key: K) => Result, initial: Result): Result;
  reduce(fold: (result: never, value: T, key: K) => unknown, ...initial: unknown[]): unknown {
    const rest = [...pairs(this)];
    demand(
      initial.length > 0 || rest.length > 0,
      'reduce',
      'an initial value, as it is empty',
      undefined,
    );
    const start = initial.length > 0 ? initial[0] : rest.shift()![1];
    return rest.reduce((result, [key, value]) => fold(result as never, value, key), start);
  }

  /**
   * A collection of the same class for each group, in the order first met. Groups that are equal
   * value objects are one, and any of them finds it.
   * @example orders.groupBy((order) => order.country).get('DE')
   */
  groupBy<Group>(groupOf: (value: T, key: K) => Group): Map<Group, this> {
    const representatives = new Representatives();
    const groups = new Map<Group, Pair[]>();
    for (const [key, value] of [...pairs(this)]) {
      const group = representatives.adopt(groupOf(value, key));
      if (!groups.get(group)?.push([key, value])) groups.set(group, [[key, value]]);
    }
    const result = new Map<Group, this>();
    for (const [group, members] of groups) {
      result.set(group, derive(inside(this), members) as unknown as this);
    }
    return [...groups.keys()].some(isValueObject)
      ? findingEqualKeys(result, representatives)
      : result;
  }

  /** Collections of the same class with `size` values each, the last with what is left. */
  chunk(size: number): this[] {
    demand(Number.isInteger(size) && size >= 1, 'chunk: size', 'a whole number from 1', size);
    const all = [...pairs(this)];
    return Array.from(
      { length: Math.ceil(all.length / size) },
      (_, index) =>
        derive(inside(this), all.slice(index * size, (index + 1) * size)) as unknown as this,
    );
  }

  /** Adds a listener. A change emits `added`, `removed` and `changed`, in that order. */
  on<Event extends keyof CollectionEvents<T>>(
    event: Event,
    listener: CollectionEvents<T>[Event],
  ): this {
    this['~state'].register('on', event, listener);
    return this;
  }

  /** Adds a listener for the next such event only. */
  once<Event extends keyof CollectionEvents<T>>(
    event: Event,
    listener: CollectionEvents<T>[Event],
  ): this {
    this['~state'].register('once', event, listener);
    return this;
  }

  /** Removes a listener. */
  off<Event extends keyof CollectionEvents<T>>(
    event: Event,
    listener: CollectionEvents<T>[Event],
  ): this {
    this['~state'].register('off', event, listener);
    return this;
  }

  /**
   * Listens to `changed`, and returns the function that stops listening. It is bound and stable.
   * @example useSyncExternalStore(list.subscribe, list.getSnapshot, list.getSnapshot)
   */
  get subscribe(): (listener: () => void) => () => void {
    return (this['~state'].subscribe ??= (listener) => {
      demandFunction(listener, 'subscribe');
      // A function of its own, so that ending this subscription leaves others of the same listener.
      const notify = (): void => listener();
      this.on('changed', notify);
      return () => void this.off('changed', notify);
    });
  }

  /** Gives the values as a frozen array, which stays the same until the next change. It is bound. */
  get getSnapshot(): () => readonly T[] {
    return snapshotGetterOf(inside(this)) as () => readonly T[];
  }

  /** A subclass may keep a member of its own under this name. */
  set getSnapshot(own: () => readonly T[]) {
    defineData(this, 'getSnapshot', own);
  }

  /** Runs `write`, and emits all that it changed as one change. It does not undo on a throw. */
  batch<Result>(write: () => Result): Result {
    return this['~state'].batch(write);
  }
}

/** Lets a `Map` find a key by any equal value object. It stays a plain `Map` to all who compare it. */
function findingEqualKeys<K, V>(map: Map<K, V>, representatives: Representatives): Map<K, V> {
  for (const method of ['get', 'has', 'delete', 'set'] as const) {
    const original = map[method].bind(map) as (key: K, value?: V) => unknown;
    const standIn = (key: K): K =>
      method === 'set' ? representatives.adopt(key) : representatives.find(key);
    defineHidden(map, method, (key: K, value?: V) => original(standIn(key), value));
  }
  return map;
}

function setUp(
  collection: Inside,
  initial: unknown,
  options: { readonly validator?: unknown } = {},
): void {
  const { constructor: type } = collection;
  demandOptions(options, nameOf(type), ['validator']);
  if (options.validator !== undefined) {
    collection['~state'].codec = elementCodec(
      type[ELEMENT],
      options.validator,
      `${nameOf(type)}: validator`,
    );
  }
  if (initial === undefined) return;
  write(collection, initial);
  collection['~state'].startAfresh();
}

const pairs = <T, K>(collection: AbstractCollection<T, K>): Iterable<[K, T]> =>
  (Array.isArray(inside(collection).content) ? pairsIn : livePairs)(inside(collection)) as Iterable<
    [K, T]
  >;
