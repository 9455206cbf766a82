// The receiver of a patch keeps each secret that an element of a list leaves out. So a patch with
// secrets must say `null` for those that have been removed.
import { asDocument } from '../engine/codec-kinds.js';
import { JSON_FORM } from '../engine/context.js';
import { elementsIn, entriesIn, innermost } from '../engine/held.js';
import { getOwn, isObject, isPlainObject, setOwn } from '../engine/objects.js';
import type { Context, Held } from '../engine/protocol.js';
import { holdsSecret, isSecret } from '../engine/traits.js';
import { hasOtherTag, matchByJson, matchElements } from './match-elements.js';

function markInList(wire: unknown[], before: Held, after: Held, context: Context): void {
  const [olds, news] = [before, after].map(({ codec, value }) => elementsIn(codec, value, context));
  if (!olds || news?.length !== wire.length) return;
  const list = innermost(before.codec, before.value, context).codec;
  const matches = matchElements(
    list,
    olds,
    news.map(({ value }) => value),
  );
  const writtenAs = matches ? undefined : matchByJson(olds, JSON_FORM);
  news.forEach((element, at) => {
    for (const old of writtenAs ? writtenAs(wire[at]) : [matches![at]]) {
      if (old) markRemovedSecrets(wire[at], old, element, context, true);
    }
  });
}

/** Writes `null` for each removed secret into a part of a patch. Outside lists, where `isWhole` is false, it is there already. */
export function markRemovedSecrets(
  wire: unknown,
  before: Held,
  after: Held,
  context: Context,
  isWhole = false,
): void {
  if (!isObject(before.value) || !isObject(after.value) || holdsSecret(before.codec) === false) {
    return;
  }
  if (Array.isArray(wire)) return markInList(wire, before, after, context);
  if (!isPlainObject(wire)) return;
  // Another option inherits nothing, and only a document has secrets of its own.
  if (isWhole && hasOtherTag(innermost(before.codec, before.value, context).codec, wire)) return;
  const mayLack =
    isWhole && asDocument(innermost(after.codec, after.value, context).codec) !== undefined;
  const news = new Map(
    entriesIn(after.codec, after.value, context)?.map((each) => [each.key, each]),
  );
  for (const old of entriesIn(before.codec, before.value, context) ?? []) {
    const [next, part] = [news.get(old.key), getOwn(wire, old.key)];
    if (part !== undefined) {
      if (next) markRemovedSecrets(part, old, next, context, isWhole);
    } else if (mayLack && old.value !== undefined && isSecret(old.codec)) {
      setOwn(wire, old.key, null);
    }
  }
}
