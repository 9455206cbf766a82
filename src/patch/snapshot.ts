// Remembering the state of held objects, to notice or undo what a user's code does to them.
import { findCodec } from '../engine/model-codec.js';
import { isDate } from '../engine/objects.js';
import type { Snapshot } from '../engine/protocol.js';
import { shallowStateOf, walkObjects } from '../engine/reachable.js';

const isSameState = (left: readonly unknown[], right: readonly unknown[]): boolean =>
  left.length === right.length && left.every((each, index) => Object.is(each, right[index]));

function putBack(object: object, state: readonly unknown[]): void {
  if (isSameState(shallowStateOf(object), state)) return;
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

interface Saved {
  readonly object: object;
  readonly undo: (() => void) | undefined;
}

/** Each object is saved once, without those in it, so memory stays proportional to the data. */
class ObjectStates implements Snapshot {
  // Most patches save nothing.
  private states: Map<object, readonly unknown[]> | undefined = undefined;
  private readonly saved: Saved[] = [];

  constructor(private readonly onSave?: (object: object) => void) {}

  get size(): number {
    return this.saved.length;
  }

  save(value: unknown): void {
    const states = (this.states ??= new Map<object, readonly unknown[]>());
    walkObjects(value, (object) => {
      if (states.has(object)) return undefined;
      this.onSave?.(object);
      this.saved.push({ object, undo: findCodec(object)?.save?.(object) });
      return states.set(object, shallowStateOf(object)).get(object);
    });
  }

  matches(value: unknown): boolean {
    let isSame = true;
    walkObjects(value, (object) => {
      isSame &&= this.isAsSaved(object);
      return isSame ? this.states!.get(object) : undefined;
    });
    return isSame;
  }

  hasChanged(except: object): boolean {
    return this.saved.some(({ object }) => object !== except && !this.isAsSaved(object));
  }

  restore(size = 0): void {
    const entries = this.saved.splice(size);
    for (const { undo } of entries) undo?.();
    for (const { object } of entries) {
      putBack(object, this.states!.get(object)!);
      this.states!.delete(object);
    }
  }

  suspend(): () => void {
    const changed = new ObjectStates();
    for (const { object } of this.saved) changed.save(object);
    this.restore();
    return () => changed.restore();
  }

  private isAsSaved(object: object): boolean {
    const state = this.states?.get(object);
    return state !== undefined && isSameState(shallowStateOf(object), state);
  }
}

/** `onSave` gets each object just before it is saved. */
export const createSnapshot = (onSave?: (object: object) => void): Snapshot =>
  new ObjectStates(onSave);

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
