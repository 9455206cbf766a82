// The asynchronous rules that a patch calls for: those with a field that it has changed.
import type { Key } from '../../engine/fault.js';
import { innermost } from '../../engine/held.js';
import { demandDepth } from '../../engine/limits.js';
import { findCodec } from '../../engine/model-codec.js';
import { isObject } from '../../engine/objects.js';
import type { Codec, Context, Held } from '../../engine/protocol.js';
import { concealWhole } from '../../engine/secrets.js';
import { isSecret } from '../../engine/traits.js';
import { alignedWith, indexedParts, isSame, partsOf, type Parts } from '../../patch/parts.js';
import type { Layout } from '../layout.js';
import { applyRules } from '../rules.js';

export const hasChanged = (
  keys: readonly string[],
  olds: Parts,
  news: Parts,
  depth: number,
): boolean => keys.some((key) => !isSame(olds.get(key), news.get(key), depth + 1));

/** Does some work on one part of a value, and puts its faults and pending rules under the part's key. */
export function within(codec: Codec, label: Key, context: Context, work: () => void): void {
  const [mark, start] = [context.count, context.pendingRules?.length];
  work();
  for (const { fault } of (isSecret(codec) && context.pendingRules?.slice(start)) || []) {
    concealWhole(fault, codec, context);
  }
  context.locate(label, mark, codec);
  context.locateRules(label, start);
}

/** Adds them to the pending rules of the context. All rules of a new document count. */
export function collectChangedRules(
  before: Held | undefined,
  after: Held,
  context: Context,
  depth: number,
): void {
  if (!isObject(after.value) || before?.value === after.value) return;
  demandDepth(depth);
  const named = partsOf(after, context);
  const olds = alignedWith(named, partsOf(before, context));
  // Elements without an identity are old ones only if they have been kept.
  const elements =
    !named && before && isObject(before.value) ? indexedParts(before, context) : undefined;
  const kept = new Set([...(elements?.values() ?? [])].map(({ value }) => value));
  for (const [key, part] of named ?? indexedParts(after, context) ?? []) {
    if (kept.has(part.value)) continue;
    within(part.codec, part.label, context, () =>
      collectChangedRules(named && olds?.get(key), part, context, depth + 1),
    );
  }

  const classOf = (held: Held | undefined): unknown =>
    held?.value == null ? undefined : findCodec(innermost(held.codec, held.value, context).value);
  const layout = classOf(after) as Layout | undefined;
  if (!layout?.awaits) return;
  const isNew = classOf(before) !== layout;
  const rules = layout.rules.filter(({ isAsync, names }) => {
    const keys = names.map((name) => layout.byName.get(name)!.key);
    return isAsync && (isNew || hasChanged(keys, olds!, named!, depth));
  });
  const values = layout.members.map(({ key }) => named!.get(key)!.value);
  applyRules(layout, values, undefined, context, depth, rules);
}
