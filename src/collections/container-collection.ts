import { copyData } from '../engine/data.js';
import type { InputOf, Spec, ValueOf } from '../fields/inference.js';
import type { Secrecy, ShapeOf } from '../schema/wire-types.js';
import { MapCollection } from './map-collection.js';
import { entriesOf, hasKeys, isCollection } from './storage.js';
import { typedSubclass } from './typed.js';
import type { Entries, TypedCollectionClass } from './types.js';

/** Nested configuration: a map whose values may hold further keys. */
export class ContainerCollection<T = unknown, Input = T> extends MapCollection<string, T, Input> {
  /** A subclass whose values are checked by `spec`, with `parse` and `safeParse`. */
  static override of<S extends Spec>(
    spec: S,
  ): TypedCollectionClass<
    ContainerCollection<ValueOf<S>, InputOf<S>>,
    Entries<string, InputOf<S>>,
    ValueOf<S>,
    ShapeOf<S>,
    Secrecy<S>
  > {
    return typedSubclass(this, spec);
  }

  /**
   * A copy of the object, array, map or collection under `key`, as a container of its own. For any
   * other value, or none, it is empty. The indexes of a list become the keys `'0'`, `'1'`, and so on.
   * @example config.getSubset('database').get('port')
   */
  getSubset(key: string): ContainerCollection {
    const value = copyData(this.get(key), 0);
    if (hasKeys(value)) return new ContainerCollection(entriesOf(value) as [string, unknown][]);
    const isList = Array.isArray(value) || value instanceof Set || isCollection(value);
    return new ContainerCollection(isList ? Object.entries([...(value as Iterable<unknown>)]) : []);
  }
}
