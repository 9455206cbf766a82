// The parts of a held value that are the same parts before and after a patch.
import { asList } from '../engine/codec-kinds.js';
import type { Key } from '../engine/fault.js';
import { elementsIn, entriesIn, innermost } from '../engine/held.js';
import type { Entry } from '../engine/model-codec.js';
import { isObject } from '../engine/objects.js';
import type { Context, Held } from '../engine/protocol.js';
import { idOf, matchById, type Id } from './match-elements.js';

export interface Part extends Held, Pick<Entry, 'isImmutable' | 'isDefault'> {
  /** What the path of an issue has for it. */
  readonly label: Key;
  /** For an element of a list with `by`. */
  readonly id?: Id | undefined;
}

export type Parts = ReadonlyMap<string, Part>;

/** The elements of a list with `by`, under their ids. `undefined` for any other value, and while one has no id of its own. */
function keyedParts(held: Held, context: Context): Parts | undefined {
  const list = asList(innermost(held.codec, held.value, context).codec);
  const elements = list?.idOf && elementsIn(held.codec, held.value, context);
  if (!elements) return undefined;
  const parts = new Map(
    elements.map((each, label) => {
      const id = idOf(list, each.value);
      return [id?.text, { ...each, label, id }];
    }),
  );
  return parts.size < elements.length || parts.has(undefined) ? undefined : (parts as Parts);
}

/** The elements of any list, under their indexes. */
export function indexedParts(held: Held, context: Context): Parts | undefined {
  const elements = elementsIn(held.codec, held.value, context);
  return elements && new Map(elements.map((each, label) => [`${label}`, { ...each, label }]));
}

/** The members of a document, an item, a record or a map, or else its `keyedParts`. */
export function namedParts(held: Held | undefined, context: Context): Parts | undefined {
  if (!isObject(held?.value)) return undefined;
  const entries = entriesIn(held.codec, held.value, context);
  if (!entries) return keyedParts(held, context);
  return new Map(entries.map((entry) => [entry.key, { ...entry, label: entry.key }]));
}

/** The same, or the elements of a tuple. Those of any other list have no identity. */
export function partsOf(held: Held | undefined, context: Context): Parts | undefined {
  if (!isObject(held?.value)) return undefined;
  const { hasPositions } = asList(innermost(held.codec, held.value, context).codec) ?? {};
  return (hasPositions ? indexedParts : namedParts)(held, context);
}

/** The old parts of a value, with each element under the key that its id has among the new ones. */
export function alignedWith<Olds extends Parts | undefined>(
  news: Parts | undefined,
  olds: Olds,
): Olds {
  const ids = [...(news?.values() ?? [])].map(({ id }) => id);
  if (!olds || ids.every((id) => !id || olds.has(id.text))) return olds;
  const oldWith = matchById([...olds.values()], ({ id }) => id, ids);
  const keys = new Map(ids.map((id) => [oldWith(id), id?.text]));
  return new Map([...olds].map(([key, old]) => [keys.get(old) ?? key, old])) as Parts as Olds;
}

/** Whether two parts have the same value, or both have none. */
export function isSame(before: Held | undefined, after: Held | undefined, depth: number): boolean {
  if (before?.value === undefined || after?.value === undefined) {
    return before?.value === after?.value;
  }
  return before.value === after.value || after.codec.equals(before.value, after.value, depth);
}
