// Where `null` in a patch removes a value.
import { checkpoint } from '../engine/backtrack.js';
import { PARSED_JSON } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { notesOf } from '../engine/input-notes.js';
import { findCodec } from '../engine/model-codec.js';
import type { Codec, Context, FieldCodec } from '../engine/protocol.js';
import { holdsForeign, isUnseen } from '../engine/traits.js';
import { isGiven } from './given.js';

/** What a codec makes of a `null` in a patch: a value where the type takes it, and otherwise `undefined`. */
export function readNull(codec: Codec, context: Context, depth: number): unknown {
  const rollBack = checkpoint(context);
  const value = context.using('source', PARSED_JSON, () => codec.read(null, context, depth));
  rollBack();
  // Another library's schema that makes something else of it, such as the year 1970, does not take it.
  return value === FAILED || (value !== null && holdsForeign(codec)) ? undefined : value;
}

/** Whether `null` means no value for a field of a document that a patch gives whole. */
export const isRemovable = (field: FieldCodec, context: Context): boolean =>
  context.nullRemoves !== undefined &&
  !field.isRequired &&
  (context.nullRemoves === 'any member' || isUnseen(field)) &&
  readNull(field.inner, context, 1) === undefined;

/** The keys that the input of a document in a patch has removed, and that have got no value since. */
export function removedKeysOf(document: object): readonly string[] {
  const removed = notesOf(document)?.removed;
  if (!removed) return [];
  const entries = findCodec(document)!.entries!(document)!;
  return removed.filter(
    (key) => !entries.some((each) => each.key === key && isGiven(each, document)),
  );
}
