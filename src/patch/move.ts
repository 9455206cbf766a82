// What must hold when a patch replaces a held value instead of merging into it.
import { MAX_DEPTH } from '../engine/limits.js';
import { getOwn, isObject, isPlainObject, type Data } from '../engine/objects.js';
import type { Codec, Context, Held } from '../engine/protocol.js';
import { wouldLeak } from '../engine/secrets.js';
import { isSecret } from '../engine/traits.js';
import { alignedWith, indexedParts, isSame, namedParts, type Parts } from './parts.js';

/** A held value, and what a patch has put in its place without merging into it. */
export interface Move {
  readonly codec: Codec;
  readonly before: unknown;
  readonly after: unknown;
  /** The patch, if every member that it does not remove must still be there. */
  readonly change?: Data | undefined;
  /** The codec that holds the new value, if it is another. */
  readonly target?: Codec;
}

/** The members of a value. A list's elements count if they have ids, or if the patch keeps the list under another codec. */
const membersIn = (held: Held, isKept: boolean, context: Context): Parts =>
  (isKept ? indexedParts(held, context) : undefined) ?? namedParts(held, context) ?? new Map();

/** The new value, or `FAILED` if the move changes an immutable field, or loses a member that must stay. */
export function checkMove(move: Move, context: Context, depth: number): unknown {
  const { codec, before, after, change, target = codec } = move;
  if (before === after || !isObject(before) || depth >= MAX_DEPTH) return after;
  // Each level of a recursive union may move, and need not look again at those below it.
  const known = context.memory?.moves?.get(after);
  if (known?.before === before && known.change === change) return after;
  const news = membersIn({ codec: target, value: after }, change !== undefined, context);
  const mark = context.count;
  const olds = membersIn({ codec, value: before }, change !== undefined, context);
  for (const [key, old] of alignedWith(news, olds)) {
    if (old.value === undefined) continue;
    const next = news.get(key);
    const own = change && getOwn(change, key);
    const mustStay = change !== undefined && own !== null;
    if (old.isImmutable && (next ?? change) && !isSame(old, next, depth)) {
      context.fail('immutable', 'cannot be changed');
    } else if (mustStay && next?.value === undefined) {
      context.fail('union', 'would be lost: patch it to null to remove it');
    } else if (mustStay && wouldLeak(old.codec, next!.codec, context)) {
      context.fail('union', 'is secret, but would not be after the patch');
    } else if (next && (own === undefined || isPlainObject(own))) {
      const inner = { codec: old.codec, before: old.value, after: next.value, target: next.codec };
      const isInSecret = context.isInSecret || isSecret(next.codec) === true;
      context.using('isInSecret', isInSecret, () =>
        checkMove({ ...inner, change: change && (own ?? {}) }, context, depth + 1),
      );
      // The keys inside a secret are secret too.
      for (const fault of isSecret(old.codec) ? context.since(mark) : []) fault.path = [];
    }
    if (context.count !== mark) return context.locate((next ?? old).label, mark);
  }
  if (context.memory?.trial) (context.memory.moves ??= new Map()).set(after, move);
  return after;
}
