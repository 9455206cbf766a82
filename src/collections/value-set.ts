import { isModelClass } from '../engine/model-codec.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { KeyedArrayCodec } from '../fields/keyed-array.js';
import type { Generic } from './holding.js';
import { IdIndex } from './id-index.js';
import type { InputOf, Spec, ValueOf } from '../fields/inference.js';
import type { Secrecy, ShapeOf } from '../schema/wire-types.js';
import { ListCollection } from './list-collection.js';
import type { State, Storage } from './state.js';
import {
  ELEMENT,
  indexed,
  inside,
  listOf,
  STORAGE,
  stored,
  type CollectionType,
} from './storage.js';
import { typedSubclass } from './typed.js';
import type { TypedCollectionClass } from './types.js';

const SET: Storage<Set<unknown>> = {
  wire: 'array',
  create: () => new Set(),
  pairsOf: indexed,
  put(content, state, _, value) {
    const { size } = content;
    content.add(typeof value === 'object' ? state.representatives.adopt(value) : value);
    if (content.size !== size) state.noteAdded(value);
  },
};

const contentOf = <T>(set: Iterable<T>): Set<T> => inside(set).content as Set<T>;

function take(content: Set<unknown>, state: State, member: unknown): boolean {
  if (!content.delete(member)) return false;
  state.representatives.release(member);
  state.noteRemoved(member);
  return true;
}

/** Makes a new typed subclass tell its members apart by a field. */
function giveIds(type: CollectionType, spec: Spec, by: string): void {
  const ids = new KeyedArrayCodec(type[ELEMENT]!, {}, by, 'ValueSet.of');
  if (isModelClass(spec)) ids.demandIds();
  const storage: Storage = { ...SET, ids, createIndex: () => new IdIndex(ids) };
  function get(this: ValueSet, id: unknown): unknown {
    return (this['~state'].representatives as IdIndex).get(ids.textOf(id));
  }
  Object.defineProperty(type, STORAGE, { value: storage });
  Object.defineProperty(type.prototype, 'get', { value: get, writable: true, configurable: true });
}

/** What a set with `by` has besides. */
export interface FindsById<T, Id> {
  /** The member that has this id, in constant time. */
  get(id: Id): T | undefined;
}

/** An id as it is held, or as it may be given. */
type IdOf<T, By> = T extends unknown ? T[By & keyof T] : never;

interface GenericValueSet extends Generic<false> {
  readonly type: ValueSet<this['value']>;
}

/** A list without repeats. `Input` is what may be added, where a spec converts it to a `T`. */
export class ValueSet<T = unknown, Input = T> extends ListCollection<T, Input> {
  /** Carries the types. It does not exist at run time. */
  declare static readonly '~generic': GenericValueSet;

  /** @internal */
  static override readonly [STORAGE]: Storage = SET;

  /**
   * A subclass whose values are checked by `spec`, with `parse` and `safeParse`.
   * @example class Recipients extends ValueSet.of(Email) {}
   */
  static of<S extends Spec>(
    spec: S,
  ): TypedCollectionClass<
    ValueSet<ValueOf<S>, InputOf<S>>,
    Iterable<InputOf<S>>,
    ValueOf<S>,
    ShapeOf<S>,
    Secrecy<S>
  >;
  /**
   * A subclass of documents that the `.immutable()` field `by` tells apart, with `get(id)`.
   * @example class Team extends ValueSet.of(Member, { by: 'id' }) {}
   */
  static of<S extends Spec, By extends keyof ValueOf<S> & string>(
    spec: S,
    options: { readonly by: By },
  ): TypedCollectionClass<
    ValueSet<ValueOf<S>, InputOf<S>> & FindsById<ValueOf<S>, IdOf<ValueOf<S> | InputOf<S>, By>>,
    Iterable<InputOf<S>>,
    ValueOf<S>,
    ShapeOf<S>,
    Secrecy<S>
  >;
  static of(spec: Spec, options: { readonly by?: string } = {}): unknown {
    demandOptions(options, 'ValueSet.of', ['by']);
    const { by } = options;
    demand(by === undefined || typeof by === 'string', 'ValueSet.of: by', "a field's name", by);
    const type = typedSubclass<CollectionType>(this, spec);
    if (by !== undefined) giveIds(type, spec, by);
    return type;
  }

  /** The value at a position, in linear time. A negative one counts from the end. */
  at(index: number): T | undefined {
    return this.toArray().at(index);
  }

  /** Whether the value is here, in constant time. */
  override contain(value: T): boolean {
    return contentOf(this).has(stored(this, value));
  }

  /** Whether every one of the values is here. */
  override containAll(values: Iterable<T>): boolean {
    return listOf(values, 'containAll').every((value) => this.contain(value as T));
  }

  /** Removes the value, and returns the one that it had. */
  remove(value: T): T | undefined {
    const state = this['~state'];
    const member = stored(this, value);
    if (!take(contentOf(this), state, member)) return undefined;
    state.settle();
    return member;
  }

  /** Removes each of the values, and returns those that it had. */
  removeAll(values: Iterable<T>): T[] {
    const state = this['~state'];
    const removed = (listOf(values, 'removeAll') as T[])
      .map((value) => stored(this, value))
      .filter((member) => take(contentOf(this), state, member));
    state.settle();
    return removed;
  }
}
