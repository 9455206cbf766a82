// The merge patch that an instance of a patch class, or of a `partial()` class, stands for. What it
// has read already is carried over as it is held, so nothing is converted twice and no secret is lost.
import { asDocument, discriminatorOf } from '../../engine/codec-kinds.js';
import type { Instance } from '../../engine/document-state.js';
import { entriesIn, typeCodecOf } from '../../engine/held.js';
import { demandDepth } from '../../engine/limits.js';
import { isObject, setOwn, type Data } from '../../engine/objects.js';
import type { Codec, Context } from '../../engine/protocol.js';
import { carried } from '../../patch/carry.js';
import { tagOf } from '../../patch/merge-patch.js';
import { Member } from '../member.js';
import { OpaquePatchCodec } from './patch-codec.js';

function memberChange(codec: Codec, value: unknown, context: Context, depth: number): unknown {
  const type = typeCodecOf(codec);
  if (value === null || type instanceof OpaquePatchCodec || type.kind === 'any') return value;
  const isMerged = asDocument(type) ?? discriminatorOf(type) ?? type.kind === 'record';
  if (isMerged && isObject(value)) return patchFromInstance(codec, value, context, depth + 1);
  return carried(codec, codec.copy(value, depth));
}

/** The set members of a document, a record or a map, by wire key. */
export function patchFromInstance(
  codec: Codec,
  value: object,
  context: Context,
  depth: number,
): Data {
  demandDepth(depth);
  const tag = tagOf(codec, value);
  const change: Data = {};
  for (const entry of entriesIn(codec, value, context) ?? []) {
    const member = entry.codec instanceof Member ? entry.codec : undefined;
    if (entry.value === undefined) continue;
    if (member && member !== tag && !member.isSetIn(value as Instance)) continue;
    setOwn(change, entry.key, memberChange(entry.codec, entry.value, context, depth));
  }
  return change;
}
