// Recognising input that has been met before, although it has been copied since.
import { MAX_DEPTH } from './limits.js';
import { isDate, isPlainObject, type Data } from './objects.js';
import { shallowStateOf } from './reachable.js';

// A map takes `-0` for `0`.
const NEGATIVE_ZERO = Symbol('-0');

const SPARSE = Symbol('sparse');

const kindOf = (value: unknown): string | false =>
  Array.isArray(value) ? 'array' : isPlainObject(value) ? 'object' : isDate(value) && 'date';

/**
 * Gives a function that numbers values, so that data with the same content has the same number.
 * It looks at each object once, so none may change afterwards.
 */
export function createLikeness(keys?: 'in any order'): (value: unknown) => number {
  const byValue = new Map<unknown, number>();
  const byContent = new Map<string, number>();
  const numberOf = (value: unknown, depth: number): number => {
    const key = Object.is(value, -0) ? NEGATIVE_ZERO : value;
    if (byValue.has(key)) return byValue.get(key)!;
    const own = byValue.size;
    byValue.set(key, own);
    const kind = depth < MAX_DEPTH && kindOf(value);
    if (!kind) return own;
    // Going through the holes of a sparse array would take as long as it claims to be.
    const isSparse = kind === 'array' && (value as unknown[]).includes(undefined);
    const state = isSparse
      ? [SPARSE, (value as unknown[]).length, ...Object.entries(value as Data).flat()]
      : keys && kind === 'object'
        ? Object.entries(value as Data)
            .sort(([left], [right]) => (left < right ? -1 : 1))
            .flat()
        : shallowStateOf(value as object);
    const members = state.map((member) => numberOf(member, depth + 1));
    const content = `${kind} ${members.join()}`;
    if (!byContent.has(content)) byContent.set(content, own);
    return byValue.set(key, byContent.get(content)!).get(key)!;
  };
  return (value) => numberOf(value, 0);
}
