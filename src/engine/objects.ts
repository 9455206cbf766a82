import { nameOf } from '../errors/class-name.js';

export type Data = Record<string, unknown>;

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null;

/** A value that has an obvious text. */
export const isScalar = (value: unknown): value is string | number | bigint | boolean =>
  ['string', 'number', 'bigint', 'boolean'].includes(typeof value);

/** An object literal, or one without a prototype, from any realm. */
export function isPlainObject(value: unknown): value is Data {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null;
}

/** An object whose data is its properties, unlike an array, a `Date`, a `Map` or a promise. */
export const isRecord = (value: unknown): value is Data =>
  isPlainObject(value) || Object.prototype.toString.call(value) === '[object Object]';

export const isIterable = (value: unknown): value is Iterable<unknown> =>
  isObject(value) && Symbol.iterator in value;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof (value as Data).then === 'function';

/** A `Date`, from any realm. */
export const isDate = (value: unknown): value is Date =>
  value instanceof Date ||
  (isObject(value) && Object.prototype.toString.call(value) === '[object Date]');

/** A `Uint8Array` or a `Buffer`, from any realm. */
export const isBytes = (value: unknown): value is Uint8Array =>
  ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';

/** The bytes behind any typed array. They are not copied. */
export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/**
 * Reads a key of input: an own property, or a getter of the input's class, which is how ORMs offer
 * their columns. Inherited plain values, and all of `Object.prototype`, are not data.
 */
export function getData(source: object, key: string): unknown {
  const value = (source as Data)[key];
  if (value === undefined || Object.hasOwn(source, key)) return value;
  let holder = Object.getPrototypeOf(source) as object | null;
  while (holder && !Object.hasOwn(holder, key)) holder = Object.getPrototypeOf(holder) as object;
  const isOfClass = holder && Object.getPrototypeOf(holder) !== null;
  return isOfClass && 'get' in Object.getOwnPropertyDescriptor(holder, key)! ? value : undefined;
}

/** Reads a key without looking at the prototype. */
export function getOwn(source: object, key: string): unknown {
  // Read first: reactive proxies track a read, and a missing key needs no second look.
  const value = (source as Data)[key];
  return value === undefined || Object.hasOwn(source, key) ? value : undefined;
}

/** Writes a key as data, even `__proto__`. */
export function setOwn(target: Data, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else defineData(target, key, value);
}

/** Defines an ordinary property, whatever setter stands in the way. */
export function defineData(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, enumerable: true, ...REPLACEABLE });
}

/** Defines a property the way a class defines a method: not enumerable. */
export function defineHidden(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, ...REPLACEABLE });
}

/** Makes these properties not enumerable. An assignment keeps that, but a class field undoes it. */
export function hideKeys(target: object, keys: readonly string[]): void {
  for (const key of keys) {
    if (Object.hasOwn(target, key)) Object.defineProperty(target, key, { enumerable: false });
  }
}

const REPLACEABLE = { writable: true, configurable: true };

export function mapValues(source: object, convert: (value: unknown, key: string) => unknown): Data {
  const result: Data = {};
  for (const key of Object.keys(source)) setOwn(result, key, convert((source as Data)[key], key));
  return result;
}

/** A subclass that bears its parent's name and has these statics. Its callers give it its type. */
export function subclass<Result>(
  base: object,
  statics: object,
  name = nameOf(base as () => void),
): Result {
  const parent = base as new () => object;
  const type = Object.defineProperty(class extends parent {}, 'name', { value: name });
  return Object.assign(type, statics) as Result;
}

/** A class and its ancestors, the most distant first. */
export function lineage<T extends object>(type: T): T[] {
  const parent = Object.getPrototypeOf(type) as T;
  return parent === Function.prototype ? [type] : [...lineage(parent), type];
}

/** The own properties of an instance, and what the getters of its class give, as a plain object. */
export function propertiesOf(instance: object): Data {
  const properties: Data = { ...instance };
  let holder = Object.getPrototypeOf(instance) as object | null;
  for (
    ;
    holder && Object.getPrototypeOf(holder);
    holder = Object.getPrototypeOf(holder) as object
  ) {
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      if (descriptor.get) setOwn(properties, key, (instance as Data)[key]);
    }
  }
  return properties;
}
