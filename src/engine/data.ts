// Copying and comparing held values. Each carries its class, so no declaration is needed.
import { demandDepth } from './limits.js';
import { findCodec } from './model-codec.js';
import { isObject, isPlainObject, mapValues, type Data } from './objects.js';

/** An array or a plain object like this one, with each member mapped. */
export function mapMembers(
  value: unknown[] | Data,
  depth: number,
  map: (member: unknown) => unknown,
): unknown {
  demandDepth(depth);
  return Array.isArray(value) ? value.map(map) : mapValues(value, map);
}

export const isContainer = (value: unknown): value is unknown[] | Data =>
  Array.isArray(value) || isPlainObject(value);

export const isMapOrSet = (value: unknown): value is Map<unknown, unknown> | Set<unknown> =>
  value instanceof Map || value instanceof Set;

/** The data of an object that is neither plain nor ours, or the object if it offers none. */
export function dataOf(value: object): unknown {
  if (isMapOrSet(value)) return [...value];
  const { toJSON } = value as Data;
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

/** A deep copy. Instances of unknown classes cannot be rebuilt, so they are shared. */
export function copyData(value: unknown, depth: number): unknown {
  if (!isObject(value)) return value;
  if (isContainer(value)) return mapMembers(value, depth, (member) => copyData(member, depth + 1));
  const type = value.constructor as new (data: unknown) => unknown;
  if (value instanceof Date) return new type(+value);
  if (type === Set || type === Map) return new type(copyData(dataOf(value), depth));
  return findCodec(value)?.copy(value, depth) ?? value;
}

/**
 * Whether two values are of one class and hold the same data, in the same order. This is what
 * `equals` and patches go by; `is-equal-to.ts` has the other notion of equality.
 */
export function sameData(left: unknown, right: unknown, depth: number): boolean {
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
          sameData((left as Data)[key], (right as Data)[key], depth + 1),
      )
    );
  }
  if (Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)) return false;
  const codec = findCodec(left);
  if (codec) return codec.equals(left, right, depth);
  const data = dataOf(left);
  return data !== left && sameData(data, dataOf(right), depth);
}
