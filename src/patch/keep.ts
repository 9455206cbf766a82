// What survives when a patch gives a value whole, as it does a list. A client has never seen the
// secrets, and a patch class drops what it omits. So before the given value is read, what it lacks
// is put back into it, carried over from the old one.
import { asDocument, asList } from '../engine/codec-kinds.js';
import { createContext, DECLARED_FORM, JSON_FORM, STORED_FORM, WIRE } from '../engine/context.js';
import { presets } from '../engine/document-state.js';
import { FAILED } from '../engine/fault-log.js';
import { elementsIn, entriesIn, innermost } from '../engine/held.js';
import { createLikeness } from '../engine/likeness.js';
import { MAX_DEPTH } from '../engine/limits.js';
import { findCodec, isInputObject, type Entry } from '../engine/model-codec.js';
import {
  getOwn,
  isObject,
  isPlainObject,
  mapValues,
  propertiesOf,
  setOwn,
  type Data,
} from '../engine/objects.js';
import type { Codec, Context, Form, Held, Source } from '../engine/protocol.js';
import { isSecret } from '../engine/traits.js';
import { carried, CARRIED, carryOver, heldOf, isCarried, valueOf } from './carry.js';

function writeAs(form: Form, { codec, value }: Held): unknown {
  const context = createContext();
  context.form = form;
  try {
    return codec.write(value, context, 1);
  } catch {
    // What cannot be written has not been repeated, and may be replaced.
    return undefined;
  }
}

/** Whether a member of something in a patch has come from the input. What a constructor has set has not. */
export const isGiven = ({ name, value, isDefault }: Entry, holder: unknown): boolean =>
  value !== undefined && !isDefault && getOwn(presets.get(holder as object) ?? {}, name) !== value;

/** The members that a patch gives for an object: plain data, or the set ones of a carried value. */
export function givenMembers(given: unknown, context: Context): Data | undefined {
  if (!isCarried(given)) {
    return isPlainObject(given) ? given : isInputObject(given) ? propertiesOf(given) : undefined;
  }
  const held = heldOf(given);
  if (findCodec(given.value)?.kind === 'item') {
    // An item has `null` for each cell that its row lacked.
    const row = Object.entries(writeAs(STORED_FORM, held) ?? {});
    return Object.fromEntries(row.filter(([, cell]) => cell !== null));
  }
  const entries = entriesIn(held.codec, held.value, context);
  const set = entries?.filter((entry) => isGiven(entry, held.value));
  return (
    set && Object.fromEntries(set.map(({ key, codec, value }) => [key, carried(codec, value)]))
  );
}

/** The elements that a patch gives for a list. */
export function givenElements(given: unknown, context: Context): unknown[] | undefined {
  if (!isCarried(given)) return Array.isArray(given) ? given : undefined;
  const { codec, value } = heldOf(given);
  return elementsIn(codec, value, context)?.map((each) => carried(each.codec, each.value));
}

/** The JSON that a given value has been read from. */
function jsonOf(given: unknown, context: Context): unknown {
  if (!isCarried(given)) return given;
  const members = findCodec(given.value)?.kind !== 'item' && givenMembers(given, context);
  if (members) return mapValues(members, (member) => jsonOf(member, context));
  const elements = givenElements(given, context);
  return elements?.map((each) => jsonOf(each, context)) ?? writeAs(STORED_FORM, heldOf(given));
}

/** For each given element, the old one that it repeats just as it was written. None is used twice. */
function repeatsAmong(
  olds: readonly Held[],
  givens: readonly unknown[],
  context: Context,
): (Held | undefined)[] {
  const likenessOf = createLikeness('in any order');
  const form = givens.some(isCarried) ? DECLARED_FORM : JSON_FORM;
  const waiting = new Map<number, Held[]>();
  for (const old of [...olds].reverse()) {
    const json = writeAs(form, old);
    const likeness = likenessOf(json);
    if (json !== undefined && !waiting.get(likeness)?.push(old)) waiting.set(likeness, [old]);
  }
  return givens.map((given) => waiting.get(likenessOf(jsonOf(given, context)))?.pop());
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

/** The arrays and objects that have been made here, of plain data and carried values. */
const mixtures = new WeakSet<object>();

/** The carried values that come from the document. Those of a patch are copied on their way in. */
const keepsakes = new WeakSet<object>();

function keep({ codec, value }: Held): unknown {
  const kept = carried(codec, value);
  if (kept) keepsakes.add(kept);
  return kept;
}

function mix<T extends object>(container: T): T {
  mixtures.add(container);
  return container;
}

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

function keepInObject(
  old: Held,
  given: unknown,
  context: Context,
  depth: number,
  hasId: boolean,
): unknown {
  const members = givenMembers(given, context);
  const entries = entriesIn(old.codec, old.value, context);
  if (!members || !entries) return given;
  const isOtherOption = asDocument(old.codec)?.members.some(({ key, choices }) => {
    const tag = valueOf(getOwn(members, key));
    return choices && tag != null && !choices.includes(tag);
  });
  const from = isCarried(given) ? findCodec(given.value) : undefined;
  const source = from && asDocument(from);
  const own = findCodec(old.value);
  const omits = (key: string): boolean =>
    source !== undefined &&
    !source.byKey.has(key) &&
    (!from!.keepsExtras || asDocument(own ?? old.codec)?.byKey.has(key) === true);
  if (isOtherOption || (source && !sharesFields(source.members, entries))) return given;

  const result = { ...members };
  let isChanged = false;
  for (const entry of entries) {
    const { key, codec, value } = entry;
    const part = getOwn(members, key);
    const isKept = isSecret(codec) === true || (hasId && entry.isImmutable === true);
    let next = part;
    if (own?.kind === 'item') {
      // A row is read from cells, and knows no carried values.
      if (isKept && part === undefined && value !== null) next = writeAs(STORED_FORM, entry);
    } else if (omits(key) || (isKept && part === undefined)) next = keep(entry);
    else if (hasId && isKept && part === null && !codec.mayRead(null, context)) next = undefined;
    else next = withKept(entry, part, context, depth + 1, hasId);
    if (next === part) continue;
    setOwn(result, key, next);
    isChanged = true;
  }
  return !isChanged ? given : own?.kind === 'item' ? result : mix(result);
}

/** Whether a class may stand for a held document, as one that `omit` has made does: it has no field of its own. */
const sharesFields = (
  fields: readonly { key: string }[],
  entries: readonly { key: string }[],
): boolean => fields.every((field) => entries.some(({ key }) => key === field.key));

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
    const kept = keepInObject(inner, given, context, depth, hasId);
    if (kept !== given) return kept;
  }
  return repeatsAmong([old], [given], context)[0] ? keep(old) : given;
}

const MIXED: Source = {
  ...CARRIED,
  name: 'mixed',
  read(codec, input, context, depth) {
    if (isCarried(input)) {
      const { codec: from, value } = heldOf(input);
      const own = keepsakes.has(input) ? input : carried(from, from.copy(value, depth))!;
      return carryOver(codec, own, context, depth);
    }
    if (!mixtures.has(input as object)) {
      return context.using('source', WIRE, () => codec.read(input, context, depth));
    }
    // Any other type would take the carried values for data.
    return ['wrapper', 'union', 'document', 'record', 'list'].includes(codec.kind)
      ? codec.read(input, context, depth)
      : context.mismatch('a value of the type that it had', input);
  },
};

/** Reads what `withKept` has given. */
export function readKept(codec: Codec, input: unknown, context: Context, depth: number): unknown {
  return isCarried(input) || mixtures.has(input as object)
    ? context.using('source', MIXED, () => context.read(codec, input, depth))
    : codec.read(input, context, depth);
}
