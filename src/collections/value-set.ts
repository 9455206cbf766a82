import type { InputOf, Spec, ValueOf } from '../fields/inference.js';
import type { Secrecy, ShapeOf } from '../schema/wire-types.js';
import { ListCollection } from './list-collection.js';
import type { State, Storage } from './state.js';
import { indexed, inside, listOf, STORAGE, stored } from './storage.js';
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

/** A list without repeats. `Input` is what may be added, where a spec converts it to a `T`. */
export class ValueSet<T = unknown, Input = T> extends ListCollection<T, Input> {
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
  > {
    return typedSubclass(this, spec);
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
