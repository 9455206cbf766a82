// The merge patch that an instance of a patch class, or of a `partial()` class, stands for. What it
// has read already goes in as a parsed value, so nothing is converted twice and no secret is lost.
import { asDocument, discriminatorOf } from '../../engine/codec-kinds.js';
import { entriesIn, typeCodecOf } from '../../engine/held.js';
import { notesOf, type SentInputs } from '../../engine/input-notes.js';
import { demandDepth } from '../../engine/limits.js';
import { isObject, setOwn, type Data } from '../../engine/objects.js';
import type { Context, Held } from '../../engine/protocol.js';
import { tagOf } from '../../patch/merge-patch.js';
import { ParsedValue } from '../../patch/parsed-value.js';
import { namedParts } from '../../patch/parts.js';
import type { Member } from '../member.js';
import { OpaquePatchCodec } from './patch-codec.js';

/** The set members of a patch, by wire key, but for those of an edit form that have come back as they were shown. */
export function patchFromInstance(patch: Held, document: Held, context: Context): Data {
  function changeOf(
    given: Held,
    held: Held | undefined,
    form: SentInputs | undefined,
    depth: number,
  ): unknown {
    const { codec, value } = given;
    const type = typeCodecOf(codec);
    const isGroup =
      isObject(value) && (asDocument(type) ?? discriminatorOf(type) ?? type.kind === 'record');
    if (isGroup && isObject(held?.value)) {
      const change = membersOf(given, held, form, depth + 1);
      return form && Object.keys(change).length === 0 ? undefined : change;
    }
    if (held && form?.compare(given)(held)) return undefined;
    if (isGroup) return membersOf(given, undefined, form, depth + 1);
    const isRaw = value === null || type instanceof OpaquePatchCodec || type.kind === 'any';
    return isRaw ? value : new ParsedValue(codec, value, true, form);
  }

  function membersOf(
    given: Held,
    held: Held | undefined,
    outer: SentInputs | undefined,
    depth: number,
  ): Data {
    demandDepth(depth);
    const form = notesOf(given.value as object)?.form ?? outer;
    const tag = tagOf(given.codec, given.value);
    const olds = form && namedParts(held, context);
    const change: Data = {};
    for (const entry of entriesIn(given.codec, given.value, context) ?? []) {
      const { key, codec, value, isDefault } = entry;
      if (value === undefined) continue;
      if (isDefault && codec !== tag && !(codec as Member).differsFromDefault(value)) continue;
      const part = changeOf(entry, olds?.get(key), form?.at(key), depth);
      if (part !== undefined) setOwn(change, key, part);
    }
    return change;
  }

  return membersOf(patch, document, undefined, 0);
}
