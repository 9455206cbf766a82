import { codecOf, findCodec } from '../engine/model-codec.js';
import { isObject, isPlainObject, mapValues } from '../engine/objects.js';
import { PROPERTIES_FORM, STORED_FORM, writeData } from '../engine/output.js';
import { during } from '../engine/reentry.js';
import { AbstractItem, inside } from './abstract-item.js';
import type { ItemCodec } from './item-codec.js';

/** A member as `toArray` shows it. */
function toBasic(value: unknown): unknown {
  if (!isObject(value)) return value;
  // The text of a Date would depend on the machine's zone.
  if (value instanceof Date) return new Date(+value);
  // Setters store anything, even a cycle, and the walk may lead through a user's own methods.
  return during({}, () => {
    if (Array.isArray(value)) return value.map(toBasic);
    if (isPlainObject(value)) return mapValues(value, toBasic);
    const methods = value as Record<string, (() => unknown) | undefined>;
    // `toArray` would drop the keys of a map, and `toInt` the fraction of a float.
    const isKeyed =
      findCodec(value) && methods.toObject && isPlainObject(writeData(value, 0, STORED_FORM));
    const name = [isKeyed ? 'toObject' : 'toArray', 'toFloat', 'toInt'].find(
      (each) => typeof methods[each] === 'function',
    );
    if (name) return toBasic(methods[name]!());
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- it is not the base method
    if (value.toString !== Object.prototype.toString) return value.toString();
    return findCodec(value) ? writeData(value, 0, PROPERTIES_FORM, true) : value;
  });
}

/** An item that can also be flattened to basic values. */
export abstract class AbstractItemToArray extends AbstractItem {
  /**
   * A plain object by property name. Members are converted, at any depth, by their `toArray`,
   * `toFloat`, `toInt` or own `toString`. Dates stay dates.
   */
  toArray(): Record<string, unknown> {
    const { properties } = codecOf<ItemCodec>(this);
    return Object.fromEntries(
      properties.map(({ name, slot }) => [name, toBasic(inside(this)[slot])]),
    );
  }
}
