// Which element of the old list an element of a patch stands for.
import { asList } from '../engine/codec-kinds.js';
import { createContext, DECLARED_FORM, JSON_FORM, WIRE } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { tryWrite } from '../engine/held.js';
import { createLikeness } from '../engine/likeness.js';
import { getOwn } from '../engine/objects.js';
import type { Codec, Context, Held } from '../engine/protocol.js';
import { isCarried } from './carry.js';
import { givenJson, givenMembers } from './given.js';

/** For each given element, the old one that it repeats just as it was written. None is used twice. */
export function repeatsAmong(
  olds: readonly Held[],
  givens: readonly unknown[],
  context: Context,
): (Held | undefined)[] {
  const likenessOf = createLikeness('in any order');
  const form = givens.some(isCarried) ? DECLARED_FORM : JSON_FORM;
  const waiting = new Map<number, Held[]>();
  for (const old of [...olds].reverse()) {
    const json = tryWrite(old, form);
    const likeness = likenessOf(json);
    if (json !== undefined && !waiting.get(likeness)?.push(old)) waiting.set(likeness, [old]);
  }
  return givens.map((given) => waiting.get(likenessOf(givenJson(given, context)))?.pop());
}

/** For each given element of a list with `by`, the old one that has its id. */
export function namesakesAmong(
  list: Codec,
  olds: readonly Held[],
  givens: readonly unknown[],
  context: Context,
): (Held | undefined)[] {
  const ids = asList(list)!;
  const byId = new Map(olds.map((old) => [ids.idOf!(old.value), old]));
  // The options of a union may each have a key of their own for it.
  const fields = [...new Set(olds.flatMap(({ value }) => ids.idFieldOf!(value) ?? []))];
  return givens.map((given) => {
    if (isCarried(given)) return byId.get(ids.idOf!(given.value));
    const members = givenMembers(given, context) ?? {};
    const field = fields.find(({ key }) => getOwn(members, key) !== undefined);
    const reader = createContext(WIRE);
    const id = field ? field.read(members[field.key], reader, 1) : FAILED;
    return id === FAILED ? undefined : byId.get(String(field!.write(id, reader, 1)));
  });
}
