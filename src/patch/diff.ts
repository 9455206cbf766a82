// The merge patch from one state to another.
import { discriminatorOf, type Unwrapping } from '../engine/codec-kinds.js';
import { createContext, WIRE } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { entriesIn, typeCodecOf } from '../engine/held.js';
import { getOwn, isPlainObject, setOwn, type Data } from '../engine/objects.js';
import type { Context, Held } from '../engine/protocol.js';
import { wouldLeak } from '../engine/secrets.js';
import { holdsDecimal, holdsForeign, holdsSecret, isSecret, isUntyped } from '../engine/traits.js';
import { tagOf } from './merge-patch.js';
import { isSame, namedParts } from './parts.js';

/** The patch that turns one wire form into another. */
export function createMergePatch(before: Data, after: Data): Data {
  const patch: Data = {};
  for (const key of Object.keys(after)) {
    const [old, next] = [getOwn(before, key), after[key]];
    if (isPlainObject(old) && isPlainObject(next)) {
      const part = createMergePatch(old, next);
      if (Object.keys(part).length > 0) setOwn(patch, key, part);
    } else if (!sameData(old, next, 0)) setOwn(patch, key, next ?? null);
  }
  for (const key of Object.keys(before)) {
    if (before[key] !== undefined && !Object.hasOwn(after, key)) setOwn(patch, key, null);
  }
  return patch;
}

/** The outermost union that holds a value, past any `field.codec`. */
function unionAround({ codec, value }: Held, context: Context): Held | undefined {
  const type = typeCodecOf(codec);
  if (type.kind === 'union') return { codec: type, value };
  const inner = (type as Partial<Unwrapping>).unwrap?.(value, context);
  return inner && unionAround(inner, context);
}

/** Whether a value that has come out of a conversion is also the input that gives it. */
function readsBack({ codec, value }: Held, wire: unknown): boolean {
  const again = codec.read(wire, createContext(WIRE), 1);
  return again !== FAILED && codec.equals(again, value, 1);
}

/** Adds to a patch all of `wire` that can be read again without a change. */
function makeWhole(patch: Data, wire: Data, after: Held, context: Context): void {
  for (const entry of entriesIn(after.codec, after.value, context) ?? []) {
    const { key, codec } = entry;
    const whole = getOwn(wire, key);
    if (whole === undefined || (whole === null && isUntyped(codec))) continue;
    if (holdsForeign(codec) && !readsBack(entry, whole)) continue;
    if (!Object.hasOwn(patch, key)) setOwn(patch, key, isPlainObject(whole) ? {} : whole);
    const part = patch[key];
    if (isPlainObject(whole) && isPlainObject(part)) makeWhole(part, whole, entry, context);
  }
}

/** Adds what `patchOf` needs to read a patch to a union: its tag, or without one, the whole value. */
function nameOption(patch: Data, wire: Data, after: Held, context: Context): void {
  const union = unionAround(after, context);
  if (!union) return;
  if (discriminatorOf(union.codec) === undefined) return makeWhole(patch, wire, after, context);
  const key = tagOf(union.codec, union.value)?.key;
  if (key !== undefined && Object.hasOwn(wire, key)) setOwn(patch, key, wire[key]);
}

/** Corrects a patch that was made of two wire forms by what only the types know. `wire` is that of `after`. */
export function refinePatch(
  patch: Data,
  wire: Data,
  before: Held | undefined,
  after: Held,
  context: Context,
): Data {
  const olds = namedParts(before, context);
  for (const entry of entriesIn(after.codec, after.value, context) ?? []) {
    const { key, codec } = entry;
    const [old, whole] = [olds?.get(key), getOwn(wire, key)];
    if (old?.value === undefined || whole === undefined) continue;
    if (isPlainObject(whole) && !wouldLeak(old.codec, codec)) {
      const given = getOwn(patch, key) as Data | undefined;
      const part = refinePatch(given ?? {}, whole, old, entry, context);
      if (Object.keys(part).length > 0) {
        nameOption(part, whole, entry, context);
        setOwn(patch, key, part);
      } else if (holdsDecimal(codec) && isSame(old, entry, 1)) delete patch[key];
    } else if (old.codec !== codec) {
      // The receiver does not carry a secret to a field that is none.
      if (context.form.secrets && holdsSecret(old.codec) && !isSecret(codec)) {
        setOwn(patch, key, whole);
      }
    } else if (holdsDecimal(codec) && isSame(old, entry, 1)) delete patch[key];
  }
  return patch;
}
