// Undoing a write that had to run a user's code before it was refused.
import { FAILED } from './context.js';
import { isContainer, isMapOrSet } from './data.js';
import { findCodec } from './model-codec.js';
import { isObject, setOwn, type Data } from './objects.js';

const isOpen = (value: unknown): boolean => isContainer(value) || !!findCodec(value);

/** A value, and all that it holds at any depth. Unknown classes are not looked into. */
export function reachable(value: unknown): unknown[] {
  const found = new Set([value]);
  for (const each of found) {
    const parts = isMapOrSet(each)
      ? each.values()
      : (findCodec(each)
          ?.members()
          ?.map(({ name }) => (each as Data)[name]) ??
        (isOpen(each) ? Object.values(each as Data) : []));
    for (const part of parts) if (isObject(part)) found.add(part);
  }
  return [...found];
}

/** Gives a function that puts one object back as it is now. */
function save(value: unknown): (() => unknown) | false {
  if (value instanceof Date) {
    const time = +value;
    return () => Date.prototype.setTime.call(value, time);
  }
  if (isMapOrSet(value)) {
    const entries: [unknown, unknown][] = [...value.entries()];
    return () => {
      value.clear();
      for (const [key, member] of entries) {
        if (value instanceof Map) value.set(key, member);
        else value.add(key);
      }
    };
  }
  const object = value as Data;
  if (!isOpen(object)) return false;
  const before: Data = { ...object, ...(Array.isArray(object) && { length: object.length }) };
  return (
    findCodec(object)?.checkpoint?.(object) ??
    (() => {
      // It assigns, so that a reactive proxy hears of it, and only what differs, as some objects are frozen.
      for (const key of Reflect.ownKeys({ ...object, ...before }) as string[]) {
        if (!Object.hasOwn(before, key)) delete object[key];
        else if (!Object.is(object[key], before[key])) setOwn(object, key, before[key]);
      }
    })
  );
}

/** Runs a write. If that throws or gives `FAILED`, all that `value` holds is put back in place. */
export function atomically(value: unknown, write: () => unknown): unknown {
  const restores = reachable(value).map(save);
  let result: unknown = FAILED;
  try {
    return (result = write());
  } finally {
    if (result === FAILED) for (const restore of restores) if (restore) restore();
  }
}
