// RFC 7396, on plain data.
import { MAX_DEPTH } from './context.js';
import { deepEqual } from './deep.js';
import { getOwn, isPlainObject, setOwn, type Data } from './objects.js';

/** The patch that turns `before` into `after`. */
export function createMergePatch(before: Data, after: Data): Data {
  const patch: Data = {};
  for (const key of Object.keys({ ...after, ...before })) {
    const old = getOwn(before, key);
    const next = getOwn(after, key);
    if (deepEqual(old, next, 0)) continue;
    const isMerged = isPlainObject(old) && isPlainObject(next);
    setOwn(patch, key, isMerged ? createMergePatch(old, next) : (next ?? null));
  }
  return patch;
}

/** A patched copy of `target`. Past the depth limit it stops, and leaves refusing to the read. */
export function applyMergePatch(target: unknown, patch: unknown, depth: number): unknown {
  if (!isPlainObject(patch) || depth >= MAX_DEPTH) return patch;
  const result: Data = isPlainObject(target) ? { ...target } : {};
  for (const [key, change] of Object.entries(patch)) {
    if (change === null) delete result[key];
    else if (change !== undefined) {
      setOwn(result, key, applyMergePatch(getOwn(result, key), change, depth + 1));
    }
  }
  return result;
}
