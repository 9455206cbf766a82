// RFC 7396 merge patches. A value that a patch does not name is kept, never read again.
import { STORED_FORM } from './context.js';
import { sameData } from './data.js';
import { FAILED } from './fault-log.js';
import { findCodec } from './model-codec.js';
import { getOwn, isObject, isPlainObject, mapValues, setOwn, type Data } from './objects.js';
import type { Codec, Context } from './protocol.js';
import { transforms } from './traits.js';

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

const FORMER: unique symbol = Symbol.for('modelwright.former');

/** A value that another codec held: a patch is moving it from one option of a union to another. */
interface Former {
  readonly [FORMER]: Codec;
  readonly value: unknown;
}

export const former = (codec: Codec, value: unknown): Former | undefined =>
  value === undefined ? value : { [FORMER]: codec, value };

export const isFormer = (current: unknown): current is Former =>
  isObject(current) && FORMER in current;

/** The members of the value that a patch goes into, by wire key. */
export function membersOf(current: unknown, context: Context): Data {
  if (!isFormer(current)) return isPlainObject(current) ? current : {};
  const { [FORMER]: codec, value } = current;
  if (isPlainObject(value)) {
    return mapValues(value, (member, key) =>
      former(codec.core.codecAt?.(key, context) ?? codec, member),
    );
  }
  const entries = findCodec(value)?.entries?.(value as object) ?? [];
  return Object.fromEntries(entries.map(({ key, codec, value }) => [key, former(codec, value)]));
}

/** A former value as `codec` holds it. Only if it is of another type is it written and read. */
function carryOver(codec: Codec, current: Former, context: Context, depth: number): unknown {
  const { [FORMER]: from, value } = current;
  const fits =
    from.core === codec.core ||
    (!transforms(codec) && context.passes(() => codec.validate(value, context, depth)));
  if (fits) return codec.validate(from.copy(value, depth), context, depth);
  const wire = context.using('form', STORED_FORM, () => from.write(value, context, depth));
  return codec.read(wire, context, depth);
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
  if (change === null) {
    // `null` is a value where the type takes it, and removes the member everywhere else.
    const mark = context.count;
    const value = codec.read(null, context, depth);
    return value === FAILED ? void context.take(mark) : value;
  }
  if (change !== undefined) return codec.read(change, context, depth);
  if (isFormer(current)) return carryOver(codec, current, context, depth);
  return current === undefined ? current : codec.validate(current, context, depth);
}
