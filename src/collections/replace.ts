// Changing all of a collection at once, and telling its listeners only what differs.
import { sameData } from '../engine/data.js';
import { isEqualTo, isValueObject, Representatives, unproxied } from '../engine/is-equal-to.js';
import { State, type Pair } from './state.js';
import { pairsIn, STORAGE, type Inside } from './storage.js';

/** Whether storing one value in place of another changes nothing. An array value has an order. */
export const isUnchanged = (old: unknown, value: unknown, byInstant = false): boolean =>
  isEqualTo(old, value, byInstant) && (!isValueObject(old) || sameData(old, value, 0));

/** Notes the values that only one of two lists has, counting repeats. */
function noteListChanges(state: State, before: readonly Pair[], after: readonly Pair[]): void {
  const representatives = new Representatives(state.byInstant);
  const unmatched = new Map<unknown, number[]>();
  for (let index = before.length - 1; index >= 0; index--) {
    const key = representatives.adopt(before[index]![1]);
    if (!unmatched.get(key)?.push(index)) unmatched.set(key, [index]);
  }
  const kept = new Set<number>();
  for (const [, value] of after) {
    const indexes = unmatched.get(representatives.find(value));
    if (indexes?.length && isUnchanged(before[indexes.at(-1)!]![1], value, state.byInstant)) {
      kept.add(indexes.pop()!);
    } else state.noteAdded(value);
  }
  before.forEach(([, value], index) => kept.has(index) || state.noteRemoved(value));
}

/** Notes the values of the keys that only one of two maps has, or that they fill differently. */
function noteMapChanges(state: State, before: readonly Pair[], after: readonly Pair[]): void {
  const representatives = new Representatives(state.byInstant);
  const old = new Map(before.map(([key, value]) => [representatives.adopt(key), value]));
  for (const [key, value] of after) {
    const own = representatives.find(key);
    if (old.has(own) && isUnchanged(old.get(own), value, state.byInstant)) old.delete(own);
    else state.noteAdded(value);
  }
  for (const value of old.values()) state.noteRemoved(value);
}

function isSameSequence(
  before: Iterable<Pair>,
  after: Iterable<Pair>,
  byInstant: boolean,
): boolean {
  const others = after[Symbol.iterator]();
  for (const [key, value] of before) {
    const other = others.next();
    if (
      other.done ||
      !isEqualTo(key, other.value[0]) ||
      !isUnchanged(value, other.value[1], byInstant)
    ) {
      return false;
    }
  }
  return others.next().done === true;
}

/** Makes valid pairs the whole content, as one change. */
export function replace(collection: Inside, pairs: readonly Pair[]): void {
  const { '~state': state, constructor: type } = collection;
  const scratch = new State(type, type[STORAGE], state.codec);
  const content = type[STORAGE].create();
  for (const [key, value] of pairs) {
    type[STORAGE].put(content, scratch, unproxied(key), unproxied(value));
  }
  const old = { content: collection.content };
  if (isSameSequence(pairsIn(old), pairsIn({ content }), state.byInstant)) return;
  collection.content = content;
  state.representatives = scratch.representatives;
  state.nextIndex = scratch.nextIndex;
  if (state.isHeard) {
    const noteChanges = content instanceof Map ? noteMapChanges : noteListChanges;
    noteChanges(state, [...pairsIn(old)], [...pairsIn({ content })]);
  }
  state.noteReordered();
  state.settle();
}
