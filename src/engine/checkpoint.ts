import { findCodec } from './model-codec.js';
import { isObject, isPlainObject, type Data } from './objects.js';

const isOpen = (object: object): boolean =>
  Array.isArray(object) || isPlainObject(object) || findCodec(object) !== undefined;

/** A value, and every object that it holds at any depth. Unknown classes are not looked into. */
export function reachable(value: unknown): Set<object> {
  const found = new Set(isObject(value) ? [value] : []);
  for (const object of found) {
    const members =
      object instanceof Map || object instanceof Set
        ? [...object.keys(), ...object.values()]
        : isOpen(object)
          ? Reflect.ownKeys({ ...object }).map((key) => (object as Data)[key as string])
          : [];
    for (const member of members) if (isObject(member)) found.add(member);
  }
  return found;
}

function save(object: object): (() => void) | undefined {
  if (object instanceof Date) {
    const time = +object;
    return () => Object.is(+object, time) || object.setTime(time);
  }
  if (object instanceof Map || object instanceof Set) {
    const entries: [unknown, unknown][] = [...object.entries()];
    return () => {
      object.clear();
      for (const [key, value] of entries) {
        if (object instanceof Map) object.set(key, value);
        else object.add(key);
      }
    };
  }
  if (!isOpen(object)) return undefined;
  const before: Data = { ...object, ...(Array.isArray(object) && { length: object.length }) };
  return () => {
    for (const key of Reflect.ownKeys({ ...object, ...before }) as string[]) {
      if (!Object.hasOwn(before, key)) delete (object as Data)[key];
      else if (!Object.is((object as Data)[key], before[key])) {
        Reflect.set(object, key, before[key]);
      }
    }
  };
}

/**
 * Notes all that a value holds, and gives a function that puts it back in place. It is for writes
 * that run a user's code before they know whether they will be refused.
 */
export function checkpoint(value: unknown): () => void {
  const objects = [...reachable(value)];
  const steps = [
    ...objects.map((object) => findCodec(object)?.checkpoint?.(object)),
    ...objects.map(save),
  ];
  return () => steps.forEach((restore) => restore?.());
}

/** Runs a write, and undoes it if it throws. */
export function atomically(value: unknown, write: () => void): void {
  const restore = checkpoint(value);
  try {
    write();
  } catch (error) {
    restore();
    throw error;
  }
}
