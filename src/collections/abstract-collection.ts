import { demandClass, demandFunction, demandOptions } from '../errors/declaration.js';
import type { Codec } from '../fields/codec.js';
import { Context } from '../fields/context.js';
import { isSame, Representatives, ValueLookup } from '../fields/identity.js';
import { codecOfClass, CREATE_CODEC } from '../fields/model-protocol.js';
import { Model, type Class } from '../fields/model.js';
import { defineHidden } from '../fields/objects.js';
import { CollectionCodec } from './collection-codec.js';
import type { CollectionEvents } from './events.js';
import { State } from './state.js';
import {
  derive,
  ELEMENT,
  fill,
  indexed,
  inside,
  listOf,
  pairsIn,
  STORAGE,
  write,
  type CollectionType,
  type Storage,
} from './storage.js';
import type { CollectionOptions, ElementClass } from './types.js';
import { elementCodec } from './validator.js';

const LIST: Storage<unknown[]> = {
  wire: 'array',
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
  /** @internal */
  declare readonly '~state': State;

  /** A collection of instances of one of this library's classes. */
  constructor(initial: Source | undefined, options: { readonly validator: ElementClass<T> });
  /** An empty collection of what a type guard accepts. */
  constructor(
    initial: readonly never[] | undefined,
    options: { readonly validator: (value: unknown) => value is T },
  );
  /** A collection of these values, each validated. */
  constructor(initial?: Source, options?: CollectionOptions<T>);
  constructor(initial?: unknown, options: { readonly validator?: unknown } = {}) {
    super();
    const type = new.target as unknown as CollectionType;
    demandOptions(options, type.name, ['validator']);
    const state = new State(
      type,
      elementCodec(type[ELEMENT], options.validator, `${type.name}: validator`),
    );
    defineHidden(this, '~state', state);
    this.content = type[STORAGE].create(state);
    if (initial === undefined) return;
    write(inside(this), initial);
    state.startAfresh();
  }

  /** @internal */
  static [CREATE_CODEC](): CollectionCodec {
    return new CollectionCodec(
      this as unknown as CollectionType,
      Reflect.get(AbstractCollection, 'fromIterable'),
    );
  }

  /** A collection of this class, with each value validated. A map takes pairs. */
  static fromIterable<Self extends Iterable<unknown>>(
    this: Class<Self>,
    values: Iterable<unknown>,
  ): Self {
    demandClass(this);
    const type = this as unknown as CollectionType;
    const collection = new type();
    const pairs = collection['~state'].admitAll(type[STORAGE].pairsOf(values, type.name));
    return fill(collection, pairs) as unknown as Self;
  }

  /** The number of values. */
  get size(): number {
    const { content } = inside(this);
    return Array.isArray(content) ? content.length : content.size;
  }

  /** The number of changes so far: a snapshot for React's `useSyncExternalStore`. */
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

  /** Whether the value is here. Value objects compare by value, all else as `Map` keys do. */
  contain(value: T): boolean {
    for (const member of inside(this).content.values()) if (isSame(member, value)) return true;
    return false;
  }

  /** The same as `contain`. */
  contains(value: T): boolean {
    return this.contain(value);
  }

  /** Whether every one of the values is here. */
  containAll(values: Iterable<T>): boolean {
    const held = new ValueLookup(inside(this).content.values());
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
    state.representatives = new Representatives();
    state.settle();
    return held;
  }

  /** The values in insertion order. Removing one meanwhile skips no other. */
  [Symbol.iterator](): IterableIterator<T> {
    const { content } = inside(this);
    return (Array.isArray(content) ? [...content] : content).values() as IterableIterator<T>;
  }

  /** The values in insertion order, as a new array. */
  toArray(): T[] {
    return [...inside(this).content.values()] as T[];
  }

  /** Validates the values again, then gives them as plain data: an array, or an object if keyed. */
  toJSON(): unknown {
    const collection = inside(this);
    const codec = codecOfClass(collection.constructor) as CollectionCodec;
    const context = new Context('check');
    context.finish(codec.check(collection, context, 0), codec.owner);
    // Only a typed class has a `parse` that must be able to read the result.
    return codec.write(collection, 0, codec.owner[ELEMENT] ? 'json' : 'properties');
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
   * @example useSyncExternalStore(customers.subscribe, () => customers.version)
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

  /** Runs `write`, and emits all that it changed as one change. It does not undo on a throw. */
  batch<Result>(write: () => Result): Result {
    return this['~state'].batch(write);
  }
}

const pairs = <T, K>(collection: AbstractCollection<T, K>): Iterable<[K, T]> =>
  pairsIn(inside(collection)) as Iterable<[K, T]>;
