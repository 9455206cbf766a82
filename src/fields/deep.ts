import { demandDepth } from './context.js';
import { codecOfValue } from './model-protocol.js';
import { isObject, isPlainObject, mapValues, type Data } from './objects.js';

/**
 * Which data to write.
 *
 * - `json`: what `parse` reads back. A document gives `jsonSerialize()`, and an item its row.
 * - `properties`: the same, but an item gives `toJSON()`.
 * - `fields`: a document gives every declared field.
 * - `set`: a document gives its set fields.
 */
export type Form = 'json' | 'properties' | 'fields' | 'set';

/** The data of an object that is neither plain nor ours, or the object if it offers none. */
function unwrap(value: object): unknown {
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return Object.fromEntries(value);
  const { toJSON } = value as Data;
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

function mapMembers(
  value: unknown[] | Data,
  depth: number,
  map: (member: unknown) => unknown,
): unknown {
  demandDepth(depth);
  return Array.isArray(value) ? value.map(map) : mapValues(value, map);
}

/** The wire form of any value. Nothing is validated. */
export function toWire(value: unknown, depth: number, form: Form): unknown {
  if (!isObject(value)) return value;
  if (Array.isArray(value) || isPlainObject(value)) {
    return mapMembers(value, depth, (member) => toWire(member, depth + 1, form));
  }
  const codec = codecOfValue(value);
  if (codec) return codec.write(value, depth, form);
  const data = unwrap(value);
  return data === value ? value : toWire(data, depth, form);
}

/** A deep copy. Instances of unknown classes cannot be rebuilt, so they are shared. */
export function deepClone(value: unknown, depth: number): unknown {
  if (!isObject(value)) return value;
  if (Array.isArray(value) || isPlainObject(value)) {
    return mapMembers(value, depth, (member) => deepClone(member, depth + 1));
  }
  if (value instanceof Date) return new (value.constructor as DateConstructor)(+value);
  const type: unknown = value.constructor;
  if (type === Set || type === Map) {
    return Reflect.construct(value.constructor, [deepClone([...(value as Set<unknown>)], depth)]);
  }
  return codecOfValue(value)?.clone(value, depth) ?? value;
}

/** Whether two values are of one class and hold the same data. */
export function deepEqual(left: unknown, right: unknown, depth: number): boolean {
  if (left === right || Object.is(left, right)) return true;
  if (!isObject(left) || !isObject(right)) return false;
  if (left instanceof Date) return right instanceof Date && Object.is(+left, +right);
  if (Array.isArray(left) ? Array.isArray(right) : isPlainObject(left) && isPlainObject(right)) {
    demandDepth(depth);
    const keys = Object.keys(left);
    return (
      keys.length === Object.keys(right).length &&
      keys.every(
        (key) =>
          Object.hasOwn(right, key) &&
          deepEqual((left as Data)[key], (right as Data)[key], depth + 1),
      )
    );
  }
  if (Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)) return false;
  const codec = codecOfValue(left);
  if (codec) return codec.equals(left, right, depth);
  if (left instanceof Map) return deepEqual([...left], [...(right as typeof left)], depth);
  const data = unwrap(left);
  return data !== left && deepEqual(data, unwrap(right), depth);
}
