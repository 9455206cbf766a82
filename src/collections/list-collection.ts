import { isEqualTo, Representatives, unproxied, ValueLookup } from '../engine/is-equal-to.js';
import { synchronous } from '../engine/synchronous.js';
import { nameOf } from '../errors/class-name.js';
import { demand, demandFunction } from '../errors/declaration.js';
import { ErrorCode } from '../errors/error-code.js';
import { quote } from '../errors/quote.js';
import { DuplicateValue } from '../errors/value-errors.js';
import { AbstractCollection } from './abstract-collection.js';
import { elementIn } from './collection-codec.js';
import { inNaturalOrder } from './natural-order.js';
import { isUnchanged, replace } from './replace.js';
import {
  derive,
  indexed,
  inside,
  listOf,
  stored,
  valuesIn,
  write,
  type Inside,
} from './storage.js';

function demandIndex(place: string, index: number, size: number, mayAppend = false): void {
  if (Number.isInteger(index) && index >= 0 && index < size + Number(mayAppend)) return;
  throw new RangeError(`${place}: the index ${quote(index)} is out of range for a size of ${size}`);
}

/** Gives the same values another order, as one change. */
function reorder(list: Inside, values: readonly unknown[]): void {
  if (valuesIn(list).every((value, index) => isUnchanged(value, values[index]))) return;
  const raw = values.map(unproxied);
  list.content = Array.isArray(list.content) ? raw : new Set(raw);
  list['~state'].noteReordered();
  list['~state'].settle();
}

function insertIntoSet(set: Inside, index: number, value: unknown): void {
  const values = valuesIn(set);
  const state = set['~state'];
  state.storage.put(set.content, state, undefined, value);
  if ((set.content as Set<unknown>).size === values.length) return;
  values.splice(index, 0, value);
  reorder(set, values);
}

/** In a set with `by`, a document stands for the member that has its id. */
const asMember = (list: Inside, value: unknown): unknown =>
  list['~state'].storage.ids ? stored(list, value) : value;

function indexIn(list: Inside, given: unknown): number {
  const value = asMember(list, given);
  const { byInstant } = list['~state'];
  const values = Array.isArray(list.content) ? list.content : valuesIn(list);
  return values.findIndex((member) => isEqualTo(member, value, byInstant));
}

const subset = <Self extends object>(list: Self, values: unknown[]): Self =>
  derive(inside(list), indexed(values, '')) as Self;

/** What lists with and without repeats share. `Input` is what may be added. */
export abstract class ListCollection<T, Input> extends AbstractCollection<T, number, Iterable<T>> {
  /** Appends a value. A set ignores one that it has. */
  add(value: Input): this {
    const state = this['~state'];
    const admitted = state.admit(value);
    state.storage.put(inside(this).content, state, undefined, admitted);
    state.settle();
    return this;
  }

  /** Appends all of the values, or none. */
  addAll(values: Iterable<Input>): this {
    write(inside(this), values);
    this['~state'].settle();
    return this;
  }

  /** Makes these the values, all of them or none, as one change. */
  override replaceAll(values: Iterable<T | Input>): this {
    return super.replaceAll(values as Iterable<T>);
  }

  /** Puts a value at an index from 0 to `size`. A set ignores one that it has. */
  insertAt(index: number, value: Input): this {
    const list = inside(this);
    const state = list['~state'];
    demandIndex('insertAt', index, this.size, true);
    const admitted = state.admit(value, index);
    if (Array.isArray(list.content)) {
      list.content.splice(index, 0, admitted);
      state.noteAdded(admitted);
      state.settle();
    } else state.batch(() => insertIntoSet(list, index, admitted));
    return this;
  }

  /**
   * Puts a value in the place of the one at an index, as one change. A set refuses one that it has
   * elsewhere, with a `DuplicateValue`.
   * @example list.replaceAt(2, evolve(list.at(2), { done: true }))
   */
  replaceAt(index: number, value: Input): this {
    const list = inside(this);
    const { content, '~state': state } = list;
    demandIndex('replaceAt', index, this.size);
    const admitted = state.admit(value, index);
    const old = (Array.isArray(content) ? content : valuesIn(list))[index];
    if (isUnchanged(old, admitted, state.byInstant)) return this;
    if (Array.isArray(content)) {
      content[index] = admitted;
      state.noteAdded(admitted);
      state.noteRemoved(old);
      state.settle();
      return this;
    }
    const place = indexIn(list, admitted);
    if (place !== -1 && place !== index) {
      const issue = {
        path: [index],
        code: ErrorCode.duplicateValue,
        message: `is at index ${place} already`,
      };
      throw new DuplicateValue([issue], nameOf(list.constructor));
    }
    const pairs = indexed(content, '');
    pairs[index]![1] = admitted;
    replace(list, pairs);
    return this;
  }

  /** The index of the first match, or -1. Values compare as in `contains`. */
  indexOf(value: T): number {
    return indexIn(inside(this), value);
  }

  /** Removes the value at an index, and returns it. */
  removeAt(index: number): T {
    const { content, '~state': state } = inside(this);
    const values = Array.isArray(content) ? (content as T[]) : valuesIn(this);
    demandIndex('removeAt', index, values.length);
    const [value] = values.splice(index, 1) as [T];
    if (!Array.isArray(content)) {
      content.delete(value);
      state.representatives.release(value);
    }
    state.noteRemoved(value);
    state.settle();
    return value;
  }

  /** Moves the value at one index, so that it ends up at the other. */
  move(from: number, to: number): this {
    const list = inside(this);
    demandIndex('move', from, this.size);
    demandIndex('move', to, this.size);
    const values = Array.isArray(list.content) ? list.content : valuesIn(list);
    let index = Math.min(from, to);
    // Moving a value among equal ones changes nothing.
    while (index < Math.max(from, to) && isUnchanged(values[index], values[index + 1])) index++;
    if (index === Math.max(from, to)) return this;
    values.splice(to, 0, ...values.splice(from, 1));
    if (!Array.isArray(list.content)) list.content = new Set(values.map(unproxied));
    list['~state'].noteReordered();
    list['~state'].settle();
    return this;
  }

  /**
   * Sorts in place, keeping equal values in their order. Without a comparer, numbers, text, dates
   * and single value objects go by value.
   */
  sort(compare?: (left: T, right: T) => number): this {
    const list = inside(this);
    const before = valuesIn(this);
    if (compare === undefined) {
      reorder(
        list,
        inNaturalOrder(
          before,
          elementIn(list).core.kind === 'decimal' && typeof before[0] === 'string',
        ),
      );
      return this;
    }
    demandFunction(compare, 'sort');
    // `Array.prototype.sort` would pass over `undefined`, so it sorts the indexes.
    const order = [...before.keys()].sort((left, right) => {
      const result = synchronous(compare(before[left]!, before[right]!), 'A comparer');
      demand(typeof result === 'number', 'sort', 'a number from the comparer', result);
      // As for an array, `NaN` is a tie: it is what `Infinity - Infinity` gives.
      return result || 0;
    });
    const now = valuesIn(this);
    if (
      now.length !== before.length ||
      now.some((value, index) => !Object.is(value, before[index]))
    ) {
      throw new TypeError('sort: the comparer has changed the collection');
    }
    reorder(
      list,
      order.map((index) => before[index]),
    );
    return this;
  }

  /** Reverses the order in place. */
  reverse(): this {
    reorder(inside(this), valuesIn(this).reverse());
    return this;
  }

  /** A new list with the first of each value. Values compare as in `contains`. */
  unique(): this {
    return subset(
      this,
      tally(inside(this)).map(({ value }) => value),
    );
  }

  /** A new list with each value that repeats, once. */
  duplicates(): this {
    return subset(
      this,
      tally(inside(this)).flatMap(({ value, count }) => (count > 1 ? [value] : [])),
    );
  }

  /** A new list with the values that `other` lacks. */
  diff(other: Iterable<T>): this {
    const others = listOf(other, 'diff').map((value) => asMember(inside(this), value));
    const lookup = new ValueLookup(others, this['~state'].byInstant);
    return subset(
      this,
      valuesIn(this).filter((value) => !lookup.has(value)),
    );
  }

  /** Removes everything, and returns the values. */
  override clear(): T[] {
    return super.clear() as T[];
  }
}

/** The first of each value, and how often it is there. */
function tally(list: Inside): { value: unknown; count: number }[] {
  const representatives = new Representatives(list['~state'].byInstant);
  const counts = new Map<unknown, { value: unknown; count: number }>();
  for (const value of valuesIn(list)) {
    const key = representatives.adopt(value);
    const known = counts.get(key);
    if (known) known.count++;
    else counts.set(key, { value, count: 1 });
  }
  return [...counts.values()];
}
