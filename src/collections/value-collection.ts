import { isEqualTo, Representatives } from '../engine/is-equal-to.js';
import type { InputOf, Spec, ValueOf } from '../fields/inference.js';
import type { Secrecy, ShapeOf } from '../schema/wire-types.js';
import type { Generic } from './holding.js';
import { ListCollection } from './list-collection.js';
import { inside, listOf } from './storage.js';
import { typedSubclass } from './typed.js';
import type { TypedCollectionClass } from './types.js';

const contentOf = <T>(list: Iterable<T>): T[] => inside(list).content as T[];

interface GenericValueCollection extends Generic<false> {
  readonly type: ValueCollection<this['value']>;
}

/** A list. `Input` is what may be added, where a spec converts it to a `T`. */
export class ValueCollection<T = unknown, Input = T> extends ListCollection<T, Input> {
  /** Carries the types. It does not exist at run time. */
  declare static readonly '~generic': GenericValueCollection;

  /**
   * A subclass whose values are checked by `spec`, with `parse` and `safeParse`.
   * @example class Customers extends ValueCollection.of(Customer) {}
   */
  static of<S extends Spec>(
    spec: S,
  ): TypedCollectionClass<
    ValueCollection<ValueOf<S>, InputOf<S>>,
    Iterable<InputOf<S>>,
    ValueOf<S>,
    ShapeOf<S>,
    Secrecy<S>
  > {
    return typedSubclass(this, spec);
  }

  /** The value at an index. A negative one counts from the end. */
  at(index: number): T | undefined {
    return contentOf(this).at(index);
  }

  /** Removes the first match, and returns it. */
  remove(value: T): T | undefined {
    const content = contentOf(this);
    const { byInstant } = this['~state'];
    const index = content.findIndex((member) => isEqualTo(member, value, byInstant));
    if (index === -1) return undefined;
    const [removed] = content.splice(index, 1);
    this['~state'].noteRemoved(removed);
    this['~state'].settle();
    return removed;
  }

  /** As `remove` for each of the values, in one pass. Returns what was removed. */
  removeAll(values: Iterable<T>): T[] {
    const content = contentOf(this);
    const representatives = new Representatives(this['~state'].byInstant);
    const wanted = listOf(values, 'removeAll').map((value) => representatives.adopt(value));

    // For each value, its places in `values` that still lack a match, the earliest last.
    const openPlaces = new Map<unknown, number[]>();
    for (let place = wanted.length - 1; place >= 0; place--) {
      if (!openPlaces.get(wanted[place])?.push(place)) openPlaces.set(wanted[place], [place]);
    }

    const matches = new Array<T>(wanted.length);
    let kept = 0;
    for (const member of [...content]) {
      const place = openPlaces.get(representatives.find(member))?.pop();
      if (place === undefined) content[kept++] = member;
      else matches[place] = member;
    }
    content.length = kept;

    const removed = matches.filter(() => true); // Drops the holes.
    for (const value of removed) this['~state'].noteRemoved(value);
    this['~state'].settle();
    return removed;
  }
}
