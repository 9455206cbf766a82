// Remembering the state of held objects, to notice or undo what a user's code does to them.
import { findCodec } from './model-codec.js';
import { isDate, isObject, isPlainObject } from './objects.js';
import type { Snapshot } from './protocol.js';

/** The keys and values of an object, one after the other. An unknown class is not looked into. */
function stateOf(object: object): unknown[] {
  if (Array.isArray(object)) return object.slice();
  if (isDate(object)) return [+object];
  if (object instanceof Set) return [...object];
  if (object instanceof Map) return [...object].flat();
  if (!isPlainObject(object) && !findCodec(object)) return [];
  const properties: Record<PropertyKey, unknown> = { ...object };
  return Reflect.ownKeys(properties).flatMap((key) => [key, properties[key]]);
}

const isSameState = (left: readonly unknown[], right: readonly unknown[]): boolean =>
  left.length === right.length && left.every((each, index) => Object.is(each, right[index]));

function putBack(object: object, state: readonly unknown[]): void {
  if (isSameState(stateOf(object), state)) return;
  if (Array.isArray(object)) {
    object.length = state.length;
    state.forEach((element, index) => (object[index] = element));
  } else if (isDate(object)) object.setTime(state[0] as number);
  else if (object instanceof Set) {
    object.clear();
    for (const element of state) object.add(element);
  } else {
    const pairs = new Map<unknown, unknown>();
    for (let index = 0; index < state.length; index += 2) pairs.set(state[index], state[index + 1]);
    if (object instanceof Map) {
      object.clear();
      for (const [key, value] of pairs) object.set(key, value);
      return;
    }
    for (const key of Reflect.ownKeys({ ...object })) {
      if (!pairs.has(key)) Reflect.deleteProperty(object, key);
    }
    for (const [key, value] of pairs) Reflect.set(object, key as PropertyKey, value);
  }
}

/** Goes through a value and the objects in it. `visit` gives an object's state, or nothing to pass it by. */
function walk(value: unknown, visit: (object: object) => readonly unknown[] | undefined): void {
  const found = new Set(isObject(value) ? [value] : []);
  for (const object of found) {
    for (const member of visit(object) ?? []) if (isObject(member)) found.add(member);
  }
}

/** A value, and every object that it holds at any depth. */
export function reachable(value: unknown): Set<object> {
  const objects = new Set<object>();
  walk(value, (object) => (objects.add(object), stateOf(object)));
  return objects;
}

/** Each object is saved once, without those in it, so memory stays proportional to the data. */
export function createSnapshot(): Snapshot {
  const states = new Map<object, readonly unknown[]>();
  const saved: { readonly object: object; readonly undo: (() => void) | undefined }[] = [];
  return {
    get size() {
      return saved.length;
    },
    save(value) {
      walk(value, (object) => {
        if (states.has(object)) return undefined;
        saved.push({ object, undo: findCodec(object)?.save?.(object) });
        return states.set(object, stateOf(object)).get(object);
      });
    },
    matches(value) {
      let isSame = true;
      walk(value, (object) => {
        const state = states.get(object);
        isSame &&= state !== undefined && isSameState(stateOf(object), state);
        return isSame ? state : undefined;
      });
      return isSame;
    },
    hasChanged: (except) =>
      saved.some(
        ({ object }) => object !== except && !isSameState(stateOf(object), states.get(object)!),
      ),
    restore(size = 0) {
      const entries = saved.splice(size);
      for (const { undo } of entries) undo?.();
      for (const { object } of entries) {
        putBack(object, states.get(object)!);
        states.delete(object);
      }
    },
  };
}

/** Runs a write, and undoes it if it throws. */
export function atomically(value: unknown, write: () => void): void {
  const snapshot = createSnapshot();
  snapshot.save(value);
  try {
    write();
  } catch (error) {
    snapshot.restore();
    throw error;
  }
}
