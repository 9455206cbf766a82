// Copying and comparing held values whose type is not declared.
import { demandDepth } from './limits.js';
import { findCodec } from './model-codec.js';
import {
  bytesOf,
  isBytes,
  isDate,
  isObject,
  isPlainObject,
  mapValues,
  type Data,
} from './objects.js';

/** A deep copy. Instances of unknown classes cannot be rebuilt, so they are shared. */
export function copyData(value: unknown, depth: number): unknown {
  if (!isObject(value)) return value;
  const copyMember = (member: unknown): unknown => copyData(member, depth + 1);
  if (Array.isArray(value) || isPlainObject(value)) {
    demandDepth(depth);
    return Array.isArray(value) ? value.map(copyMember) : mapValues(value, copyMember);
  }
  if (isDate(value)) return new (value.constructor as DateConstructor)(+value);
  const type: unknown = value.constructor;
  if (type === Set || type === Map) {
    return Reflect.construct(value.constructor, [copyData([...(value as Set<unknown>)], depth)]);
  }
  return findCodec(value)?.copy(value, depth) ?? value;
}

/** Whether two arrays, or two plain objects, have the same keys with the same values. */
export function sameMembers(
  left: object,
  right: object,
  depth: number,
  isSame: (left: unknown, right: unknown, key: string) => boolean,
): boolean {
  demandDepth(depth);
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right).length &&
    keys.every(
      (key) => Object.hasOwn(right, key) && isSame((left as Data)[key], (right as Data)[key], key),
    )
  );
}

const sameBytes = (left: Uint8Array, right: Uint8Array): boolean =>
  left.length === right.length && left.every((byte, index) => byte === right[index]);

/** The data of an object that is neither plain nor ours, or the object if it offers none. */
function dataOf(value: object): unknown {
  if (value instanceof Set || value instanceof Map) return [...value];
  const { toJSON } = value as Data;
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

/**
 * Whether two values are of one class and hold the same data, in the same order. This is what
 * `equals` and patches go by; `is-equal-to.ts` has the other notion of equality.
 */
export function sameData(left: unknown, right: unknown, depth: number): boolean {
  if (left === right || Object.is(left, right)) return true;
  if (!isObject(left) || !isObject(right)) return false;
  if (Array.isArray(left) && Array.isArray(right)) {
    demandDepth(depth);
    if (left.length !== right.length) return false;
    return left.findIndex((each, index) => !sameData(each, right[index], depth + 1)) === -1;
  }
  if (isPlainObject(left) && isPlainObject(right)) {
    return sameMembers(left, right, depth, (one, other) => sameData(one, other, depth + 1));
  }
  const isSameClass = Object.getPrototypeOf(left) === Object.getPrototypeOf(right);
  const codec = findCodec(left);
  if (codec) return isSameClass && codec.equals(left, right, depth);
  if (isDate(left)) return isDate(right) && Object.is(left.getTime(), right.getTime());
  if (ArrayBuffer.isView(left) && ArrayBuffer.isView(right)) {
    // One driver gives a `Buffer` where another gives a `Uint8Array`.
    return (
      (isSameClass || (isBytes(left) && isBytes(right))) && sameBytes(bytesOf(left), bytesOf(right))
    );
  }
  const data = dataOf(left);
  return isSameClass && data !== left && sameData(data, dataOf(right), depth);
}
