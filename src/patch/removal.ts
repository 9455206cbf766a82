// Where `null` in a patch removes a value.
import { checkpoint } from '../engine/backtrack.js';
import { asDocument, type DocumentKind } from '../engine/codec-kinds.js';
import { PARSED_JSON } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { addNotes, notesOf } from '../engine/input-notes.js';
import { findCodec } from '../engine/model-codec.js';
import type { Data } from '../engine/objects.js';
import type { Codec, Context, FieldCodec } from '../engine/protocol.js';
import { reachable } from '../engine/reachable.js';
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
  context.inPatch !== undefined &&
  !field.isRequired &&
  (context.inPatch.isMerged === true || isUnseen(field)) &&
  readNull(field.inner, context, 1) === undefined;

/** Whether any document in a type has a secret under this key. */
function declaresSecret(codec: Codec, key: string): boolean {
  const parts = new Set([codec]);
  for (const part of parts) {
    const field = asDocument(part)?.byKey.get(key);
    if (field && isUnseen(field)) return true;
    for (const next of part.isOpenEnded ? [] : part.parts()) parts.add(next);
  }
  return false;
}

/** The keys whose `null` means no value in a document that a patch gives whole. An undeclared one may be of a union's other option. */
export function removalsIn(type: DocumentKind, input: Data, context: Context): string[] {
  const { inPatch, source } = context;
  return (inPatch && !source.byName ? Object.keys(input) : []).filter((key) => {
    if (input[key] !== null) return false;
    const field = type.byKey.get(key);
    return field
      ? isRemovable(field, context)
      : (inPatch!.isMerged ?? declaresSecret(inPatch!.codec, key));
  });
}

/** How many `null`s of an input one option of a union would remove, although they are values for another. */
export function countLostNulls(
  option: Codec,
  options: readonly Codec[],
  input: Data,
  context: Context,
): number {
  const type = asDocument(option.core);
  const isValue = (key: string): boolean =>
    options.some(({ core }) => {
      const field = asDocument(core)?.byKey.get(key);
      return field !== undefined && readNull(field.inner, context, 1) !== undefined;
    });
  return type ? removalsIn(type, input, context).filter(isValue).length : 0;
}

/** Drops the notes of removed keys from a value that has gone from a patch into a document. */
export function forgetRemovals(value: unknown): void {
  for (const object of reachable(value)) {
    if (notesOf(object)?.removed) addNotes(object, { removed: [] });
  }
}

/** The keys that the input of a document in a patch has removed, and that have got no value since. */
export function removedKeysOf(document: object): readonly string[] {
  const removed = notesOf(document)?.removed;
  if (!removed) return [];
  const entries = findCodec(document)!.entries!(document)!;
  return removed.filter(
    (key) => !entries.some((each) => each.key === key && isGiven(each, document)),
  );
}
