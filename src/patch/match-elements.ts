// Which old element a new one is. Patches, `toPatch`, edit forms, `changesOf` and the collections that
// a patch keeps all ask here.
import { asDocument, asList } from '../engine/codec-kinds.js';
import { createContext, WIRE } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { tryWrite } from '../engine/held.js';
import type { SentInputs } from '../engine/input-notes.js';
import { createLikeness } from '../engine/likeness.js';
import { getOwn, type Data } from '../engine/objects.js';
import { valueOf } from '../engine/placeholder.js';
import type { Codec, FieldCodec, Form, Held } from '../engine/protocol.js';
import { withoutPadding } from '../text/decimal-order.js';

/** The id of an element in a list with `by`. */
export interface Id {
  /** Its JSON as text, which no other element of the list has. */
  readonly text: string;
  /** The same for all ids that are equal, such as the decimals `1` and `1.0`. */
  readonly normal: string;
}

const toId = (field: FieldCodec, text: string): Id => ({
  text,
  normal: field.core.kind === 'decimal' ? withoutPadding(text) : text,
});

/** The id of a held element. `undefined` if it is a draft without one, or its list has no `by`. */
export function idOf(list: Codec, element: unknown): Id | undefined {
  const ids = asList(list);
  const text = ids?.idOf?.(element);
  return text === undefined ? text : toId(ids!.idFieldOf!(element)!, text);
}

/** Gives a function that finds the id in the raw input for an element of a list. */
export function idReader(list: Codec, olds: readonly Held[]): (input: Data) => Id | undefined {
  // The options of a union may each have a key of their own for it.
  const fields = [...new Set(olds.flatMap(({ value }) => asList(list)!.idFieldOf!(value) ?? []))];
  return (input) => {
    const field = fields.find(({ key }) => getOwn(input, key) !== undefined);
    const context = createContext(WIRE);
    const id = field ? field.read(input[field.key], context, 1) : FAILED;
    return id === FAILED ? undefined : toId(field!, String(field!.write(id, context, 1)));
  };
}

/**
 * Gives a function that finds the old element with an equal id. A list may hold both `1.1` and `1.10`,
 * so an element that one of the `newIds` names exactly is found by no other spelling.
 */
export function matchById<Old>(
  olds: readonly Old[],
  idOfOld: (old: Old) => Id | undefined,
  newIds: readonly (Id | undefined)[],
): (id: Id | undefined) => Old | undefined {
  const named = new Set(newIds.map((id) => id?.text));
  const [exact, equal] = [new Map<string, Old>(), new Map<string, Old>()];
  for (const old of olds) {
    const id = idOfOld(old);
    if (id) exact.set(id.text, old);
    if (id && !named.has(id.text)) equal.set(id.normal, old);
  }
  return (id) => {
    if (!id || exact.has(id.text)) return id && exact.get(id.text);
    const old = equal.get(id.normal);
    if (old !== undefined) exact.set(id.text, old);
    equal.delete(id.normal);
    return old;
  };
}

/** For each new element of a list with `by` or a tuple, the old one that it is. `undefined` for any other list. */
export function matchElements(
  list: Codec,
  olds: readonly Held[],
  news: readonly unknown[],
): readonly (Held | undefined)[] | undefined {
  if (!asList(list)?.idOf) return asList(list)?.hasPositions ? olds : undefined;
  const ids = news.map((element) => idOf(list, element));
  return ids.map(matchById(olds, ({ value }) => idOf(list, value), ids));
}

/** Gives a function that finds the old elements which are written as some JSON, the first of them last. */
export function matchByJson(olds: readonly Held[], form: Form): (json: unknown) => Held[] {
  const likenessOf = createLikeness('in any order');
  const groups = new Map<number, Held[]>();
  for (const old of [...olds].reverse()) {
    const json = tryWrite(old, form);
    const likeness = likenessOf(json);
    if (json !== undefined && !groups.get(likeness)?.push(old)) groups.set(likeness, [old]);
  }
  return (json) => groups.get(likenessOf(json)) ?? [];
}

/** For each row that a form has sent, the old element that it shows, preferably the one at its place. None is used twice. */
export function matchByInputs(
  olds: readonly Held[],
  rows: readonly ((old: Held) => boolean)[],
): (Held | undefined)[] {
  const inPlace = rows.map((shows, at) => (olds[at] && shows(olds[at]) ? olds[at] : undefined));
  const others = new Set(olds.filter((_, at) => !inPlace[at]));
  return rows.map((shows, at) => {
    if (inPlace[at]) return inPlace[at];
    for (const old of others) if (shows(old) && others.delete(old)) return old;
    return undefined;
  });
}

/** Whether the members that are given for an old document have a tag of another option than its own. */
export const hasOtherTag = (old: Codec, members: Data): boolean =>
  (asDocument(old)?.members ?? []).some(({ key, choices }) => {
    const tag = valueOf(getOwn(members, key));
    return choices && tag != null && !choices.includes(tag);
  });

/** Takes out of `olds` the one whose id a form has sent back as it was shown, although a locale has read it otherwise. */
export function matchByShownId(
  list: Codec,
  olds: Set<Held>,
  given: unknown,
  form: SentInputs,
): Held | undefined {
  const idPartOf = (element: unknown): (Held & { key: string }) | undefined => {
    const codec = asList(list)!.idFieldOf!(element);
    return codec && { codec, key: codec.key, value: (element as Data)[codec.name] };
  };
  const id = idPartOf(valueOf(given));
  if (!id) return undefined;
  const shows = form.at(id.key).compare(id);
  for (const old of olds) if (shows(idPartOf(old.value)!) && olds.delete(old)) return old;
  return undefined;
}
