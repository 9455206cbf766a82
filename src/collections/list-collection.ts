import { Representatives, unproxied, ValueLookup } from '../engine/is-equal-to.js';
import { synchronous } from '../engine/synchronous.js';
import { demand, demandFunction } from '../errors/declaration.js';
import { quote } from '../errors/quote.js';
import { AbstractCollection } from './abstract-collection.js';
import { elementIn } from './collection-codec.js';
import { inNaturalOrder } from './natural-order.js';
import { isUnchanged } from './replace.js';
import { derive, indexed, inside, listOf, valuesIn, write, type Inside } from './storage.js';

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
    const values = valuesIn(this);
    state.batch(() => {
      state.storage.put(list.content, state, undefined, admitted);
      const added = valuesIn(this).slice(values.length);
      values.splice(index, 0, ...added);
      reorder(list, values);
    });
    return this;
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
    const values = valuesIn(this);
    demandIndex('move', from, values.length);
    demandIndex('move', to, values.length);
    values.splice(to, 0, ...values.splice(from, 1));
    reorder(inside(this), values);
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
      demand(
        typeof result === 'number' && !isNaN(result),
        'sort',
        'a number from the comparer',
        result,
      );
      return result;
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
    const lookup = new ValueLookup(listOf(other, 'diff'), this['~state'].byInstant);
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
