// The objects that a held value is made of.
import { findCodec } from './model-codec.js';
import { isDate, isObject, isPlainObject, type Data } from './objects.js';

/** The keys and values of an object, one after the other. An unknown class is not looked into. */
export function shallowStateOf(object: object): unknown[] {
  if (Array.isArray(object)) return object.slice();
  if (isDate(object)) return [+object];
  if (object instanceof Set) return [...object];
  if (object instanceof Map) return [...object].flat();
  const codec = findCodec(object);
  if (!codec && !isPlainObject(object)) return [];
  const properties: Record<PropertyKey, unknown> = { ...object };
  for (const key of codec?.hiddenKeys ?? []) properties[key] = (object as Data)[key];
  return Reflect.ownKeys(properties).flatMap((key) => [key, properties[key]]);
}

/** Goes through a value and the objects in it. `visit` gives an object's state, or nothing to pass it by. */
export function walkObjects(
  value: unknown,
  visit: (object: object) => readonly unknown[] | undefined,
): void {
  const found = new Set(isObject(value) ? [value] : []);
  for (const object of found) {
    for (const member of visit(object) ?? []) if (isObject(member)) found.add(member);
  }
}

/** A value, and every object that it holds at any depth, short of those to `skip`. */
export function reachable(value: unknown, skip?: ReadonlySet<object>): Set<object> {
  const objects = new Set<object>();
  walkObjects(value, (object) => {
    if (skip?.has(object)) return undefined;
    objects.add(object);
    return shallowStateOf(object);
  });
  return objects;
}
