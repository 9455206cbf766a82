// What survives when a patch gives a value whole, as it does a list. A client has never seen the
// secrets, and a patch class drops what it omits. So before the given value is read, what it lacks
// is put back into it, carried over from the old one.
import {
  asDocument,
  asList,
  hasDeclaredKeys,
  optionsOf,
  type DocumentKind,
} from '../engine/codec-kinds.js';
import { STORED_FORM } from '../engine/context.js';
import { elementsIn, entriesIn, innermost, tryWrite } from '../engine/held.js';
import { MAX_DEPTH } from '../engine/limits.js';
import { findCodec, type Entry } from '../engine/model-codec.js';
import { getOwn, isObject, type Data } from '../engine/objects.js';
import type { Codec, Context, Held } from '../engine/protocol.js';
import { isUnseen } from '../engine/traits.js';
import { isCarried, valueOf } from './carry.js';
import { namesakesAmong, repeatsAmong } from './counterparts.js';
import { givenElements, givenMembers } from './given.js';
import { keep, mix } from './mixture.js';

function keepInList(
  old: Held,
  given: unknown,
  context: Context,
  depth: number,
  hasId: boolean,
): unknown {
  const [olds, givens] = [elementsIn(old.codec, old.value, context), givenElements(given, context)];
  if (!olds?.length || !givens) return given;
  const list = asList(old.codec);
  const isKeyed = list?.idOf !== undefined;
  const namesakes = isKeyed
    ? namesakesAmong(old.codec, olds, givens, context)
    : list?.hasPositions
      ? olds
      : undefined;
  const repeats = namesakes ? [] : repeatsAmong(olds, givens, context);
  const elements = givens.map((each, index) => {
    const [namesake, repeat] = [namesakes?.[index], repeats[index]];
    if (repeat) return keep(repeat);
    return namesake ? withKept(namesake, each, context, depth + 1, hasId || isKeyed) : each;
  });
  return elements.every((each, index) => each === givens[index]) ? given : mix(elements);
}

/** Whether what is given for an object is of another option of the union `spec`, and so inherits nothing. */
function isOtherOption(
  spec: Codec,
  old: Held,
  source: DocumentKind | undefined,
  members: Data,
): boolean {
  const own = asDocument(old.codec);
  const hasOtherTag = own?.members.some(({ key, choices }) => {
    const tag = valueOf(getOwn(members, key));
    return choices && tag != null && !choices.includes(tag);
  });
  if (hasOtherTag) return true;
  const declares = (type: Codec, key: string): boolean =>
    hasDeclaredKeys(type) && type.declares(key);
  // A field that no option has, such as a repeated password, is the patch class's own.
  return (source?.members ?? []).some(
    ({ key }) => !declares(old.codec, key) && optionsOf(spec).some((type) => declares(type, key)),
  );
}

function keepInObject(
  outer: Held,
  given: unknown,
  context: Context,
  depth: number,
  hasId: boolean,
): unknown {
  const old = innermost(outer.codec, outer.value, context);
  const members = givenMembers(given, context);
  const entries = entriesIn(old.codec, old.value, context);
  const from = isCarried(given) ? findCodec(given.value) : undefined;
  const source = from && asDocument(from);
  if (!members || !entries || isOtherOption(outer.codec, old, source, members)) return given;
  const own = findCodec(old.value);
  const isItem = own?.kind === 'item';
  const omits = (key: string): boolean =>
    source !== undefined &&
    !source.byKey.has(key) &&
    (!from!.keepsExtras || asDocument(own ?? old.codec)?.byKey.has(key) === true);

  const partFor = (entry: Entry, part: unknown): unknown => {
    const isGuarded = isUnseen(entry.codec) || (hasId && entry.isImmutable === true);
    const isMissed = isGuarded && part === undefined;
    // A row is read from cells, and knows no carried values.
    if (isItem) return isMissed && entry.value !== null ? tryWrite(entry, STORED_FORM) : part;
    if (isMissed || omits(entry.key)) return keep(entry);
    const isRemoved = hasId && isGuarded && part === null && !entry.codec.mayRead(null, context);
    return isRemoved ? undefined : withKept(entry, part, context, depth + 1, hasId);
  };

  const changes = entries
    .map((entry) => [entry.key, partFor(entry, getOwn(members, entry.key))] as const)
    .filter(([key, part]) => part !== getOwn(members, key));
  if (changes.length === 0) return given;
  const result = { ...members, ...Object.fromEntries(changes) };
  return isItem ? result : mix(result);
}

/** `given`, or a copy that also has what it must not lose of `old`. `hasId` is for the inside of an element with an id. */
export function withKept(
  old: Held,
  given: unknown,
  context: Context,
  depth: number,
  hasId = false,
): unknown {
  if (!isObject(old.value) || !isObject(valueOf(given)) || depth >= MAX_DEPTH) return given;
  const inner = innermost(old.codec, old.value, context);
  const { kind } = inner.codec;
  const isList = givenElements(given, context) !== undefined;
  if (isList && kind === 'list') return keepInList(inner, given, context, depth, hasId);
  if (!isList && ['document', 'item', 'record', 'list'].includes(kind)) {
    const kept = keepInObject(old, given, context, depth, hasId);
    if (kept !== given) return kept;
  }
  return repeatsAmong([old], [given], context)[0] ? keep(old) : given;
}
