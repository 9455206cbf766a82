// RFC 7396 merge patches. A value that a patch does not name is kept, and is not read again.
import type { Codec } from './codec.js';
import { FAILED, type Context } from './context.js';
import { sameData } from './data.js';
import { getOwn, isPlainObject, setOwn, type Data } from './objects.js';
import { STORED_FORM, writeData } from './output.js';

/** The patch that turns one wire form into another. */
export function createMergePatch(before: Data, after: Data): Data {
  const patch: Data = {};
  for (const key of Object.keys({ ...after, ...before })) {
    const old = getOwn(before, key);
    const next = getOwn(after, key);
    if (sameData(old, next, 0)) continue;
    const isMerged = isPlainObject(old) && isPlainObject(next);
    setOwn(patch, key, isMerged ? createMergePatch(old, next) : (next ?? null));
  }
  return patch;
}

/** What a patch finds of a value that another type holds, such as another option of a union. */
export function wireMembers(current: unknown, depth: number): Data {
  const wire = writeData(current, depth, STORED_FORM);
  return isPlainObject(wire) ? wire : {};
}

/** One member's share of a patch, or `FAILED`. `undefined` is a member without a value. */
export function patchMember(
  codec: Codec,
  current: unknown,
  change: unknown,
  context: Context,
  depth: number,
): unknown {
  if (isPlainObject(change)) return codec.patch(current, change, context, depth);
  if (change === undefined) {
    return current === undefined ? current : codec.validate(current, context, depth);
  }
  // `null` is a value where the type takes it, and removes the member everywhere else.
  const value = codec.read(change, change === null ? context.trial() : context, depth);
  return value === FAILED && change === null ? undefined : value;
}
