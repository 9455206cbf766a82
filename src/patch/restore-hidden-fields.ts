// What survives when a patch gives a value whole, as it does a list. A client has never seen the
// secrets, a patch class drops what it omits, and a form shows some values inexactly. So what the
// given value lacks is put back into it from the old one, as parsed values.
import {
  asDocument,
  asList,
  hasDeclaredKeys,
  optionsOf,
  type DocumentKind,
} from '../engine/codec-kinds.js';
import { DECLARED_FORM, JSON_FORM, STORED_FORM } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import type { Key } from '../engine/fault.js';
import { elementsIn, entriesIn, innermost, tryWrite } from '../engine/held.js';
import type { SentInputs } from '../engine/input-notes.js';
import { countHoles, MAX_DEPTH } from '../engine/limits.js';
import { findCodec, type Entry } from '../engine/model-codec.js';
import { getOwn, isObject, type Data } from '../engine/objects.js';
import { readPlainly, valueOf } from '../engine/placeholder.js';
import type { Codec, Context, Held } from '../engine/protocol.js';
import { reachable } from '../engine/reachable.js';
import { secretsIn } from '../engine/secrets.js';
import { holdsUnseen, isUnseen } from '../engine/traits.js';
import { givenElements, givenJson, givenMembers } from './given.js';
import { IncompleteInput } from './incomplete-input.js';
import { idOf, idReader, matchById, matchByInputs, matchByJson } from './match-elements.js';
import { isParsed, parsed, type ParsedValue } from './parsed-value.js';
import { readNull, removedKeysOf } from './removal.js';

/** How a given value is known to take the place of an old one. */
export interface Match {
  /**
   * By an `id`, it keeps its secrets and immutable fields; by its `place`, its secrets. A `guess`, for a
   * changed row of a form, keeps only what the form has shown and sent back.
   */
  readonly by: 'id' | 'place' | 'guess';
  readonly form?: SentInputs | undefined;
  /** Whether it is of the very type that will hold it, and so omits no field. */
  readonly isOwnType?: boolean;
}

const inside = (match: Match, key: Key): Match => ({ ...match, form: match.form?.at(key) });

/** Finds the old value for an input, once `.preprocess()` and `upgrade` have run. */
type FindOld = (input: object) => Held | undefined;

/** Raw input that takes the place of an old value. */
class RawReplacement extends IncompleteInput {
  constructor(
    readonly value: object,
    readonly origin: unknown,
    private readonly findOld: FindOld,
    private readonly match: Match,
  ) {
    super();
  }

  protected complete(input: object, context: Context, depth: number): unknown {
    const old = this.findOld(input);
    // Only the item's own codec can read the cells that it gets back.
    if (!old || isItem(old, context)) return input;
    return restore(old, input, this.match, context, depth);
  }

  protected override readWhole(codec: Codec, context: Context, depth: number): unknown {
    const old = this.findOld(this.value);
    if (old && isItem(old, context)) {
      return readPlainly(
        codec,
        restore(old, this.value, this.match, context, depth),
        context,
        depth,
      );
    }
    return old && !Array.isArray(this.value) && secretsIn(old.value).length > 0
      ? context.mismatch('a value of the type that it had', this.value)
      : super.readWhole(codec, context, depth);
  }
}

/** A value of a patch class that has got some members back. */
class ParsedReplacement extends IncompleteInput {
  readonly origin = undefined;
  override readonly withValue = undefined as never;

  constructor(
    readonly value: object,
    private readonly isRow: boolean,
  ) {
    super();
  }

  protected complete(): object {
    return this.value;
  }

  protected override readWhole(codec: Codec, context: Context, depth: number): unknown {
    return this.isRow
      ? super.readWhole(codec, context, depth)
      : context.mismatch('a value of the type that it had', this.value);
  }
}

const isItem = ({ codec, value }: Held, context: Context): boolean =>
  findCodec(innermost(codec, value, context).value)?.kind === 'item';

/** Whether an old value may stand for a given one that looks the same. */
function mayStandFor(old: Held, given: unknown, { by }: Match): boolean {
  if (holdsUnseen(old.codec) === false) return true;
  if (by === 'guess') return secretsIn(old.value).length === 0;
  return (
    !isParsed(given) || ![...reachable(given.value)].some((each) => removedKeysOf(each).length)
  );
}

/** For each given value, the old one that it repeats just as the client has seen it. None is used twice. */
function repeatsAmong(
  olds: readonly Held[],
  givens: readonly unknown[],
  formAt: ((index: number) => SentInputs) | undefined,
  context: Context,
): (Held | undefined)[] {
  if (formAt) {
    const rows = givens.map((given, at) => formAt(at).compare(given as ParsedValue | undefined));
    return matchByInputs(olds, rows);
  }
  const writtenAs = matchByJson(olds, givens.some(isParsed) ? DECLARED_FORM : JSON_FORM);
  return givens.map((given) => writtenAs(givenJson(given, context)).pop());
}

function isRepeat(old: Held, given: unknown, match: Match, context: Context): boolean {
  const { form } = match;
  const [repeat] = repeatsAmong([old], [given], form && (() => form), context);
  return repeat !== undefined && mayStandFor(old, given, match);
}

function restoreById(
  list: Held,
  olds: readonly Held[],
  givens: readonly unknown[],
  match: Match,
  context: Context,
  depth: number,
): unknown[] {
  const readId = idReader(list.codec, olds);
  const idIn = (given: unknown): ReturnType<typeof idOf> =>
    isParsed(given) ? idOf(list.codec, given.value) : readId(givenMembers(given, context) ?? {});
  const ids = givens.map(idIn);
  const oldWith = matchById(olds, ({ value }) => idOf(list.codec, value), ids);
  return givens.map((given, at) => {
    const own: Match = { ...inside(match, at), by: match.by === 'guess' ? 'guess' : 'id' };
    const old = oldWith(ids[at]);
    if (isParsed(given) || !isObject(given) || findCodec(given)) {
      return old ? withHiddenFields(old, given, own, context, depth + 1) : given;
    }
    if (old && isRepeat(old, given, own, context)) return parsed(old);
    // The id that counts is the one that `.preprocess()` and `upgrade` leave.
    const findOld: FindOld = (input) => (input === given ? old : oldWith(idIn(input)));
    return new RawReplacement(given, list.value, findOld, own);
  });
}

function restoreElements(
  list: Held,
  olds: readonly Held[],
  givens: readonly unknown[],
  match: Match,
  context: Context,
  depth: number,
): unknown[] {
  const { idOf, hasPositions } = asList(list.codec) ?? {};
  if (idOf) return restoreById(list, olds, givens, match, context, depth);
  const replace = (old: Held | undefined, at: number, by = match.by): unknown =>
    old
      ? withHiddenFields(old, givens[at], { ...inside(match, at), by }, context, depth + 1)
      : givens[at];
  if (hasPositions) return givens.map((_, at) => replace(olds[at], at));
  const { form } = match;
  const repeats = repeatsAmong(olds, givens, form && ((at) => form.at(at)), context);
  const repeated = new Set(repeats);
  return repeats.map((old, at) => {
    if (old) return mayStandFor(old, givens[at], match) ? parsed(old) : replace(old, at);
    return replace(form && !repeated.has(olds[at]) ? olds[at] : undefined, at, 'guess');
  });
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

function restoreMembers(
  outer: Held,
  given: unknown,
  match: Match,
  context: Context,
  depth: number,
): unknown {
  const old = innermost(outer.codec, outer.value, context);
  const members = givenMembers(given, context);
  const entries = entriesIn(old.codec, old.value, context);
  const from = isParsed(given) ? findCodec(given.value) : undefined;
  const source = from && asDocument(from);
  if (!members || !entries || isOtherOption(outer.codec, old, source, members)) return given;
  const own = findCodec(old.value);
  const hasId = match.by === 'id';
  const removed = source ? removedKeysOf(valueOf(given) as object) : [];
  const omits = (key: string): boolean =>
    source !== undefined &&
    !match.isOwnType &&
    !source.byKey.has(key) &&
    (!from!.keepsExtras || asDocument(own ?? old.codec)?.byKey.has(key) === true);

  const partFor = (entry: Entry, part: unknown): unknown => {
    const isGuarded = isUnseen(entry.codec) || (hasId && entry.isImmutable === true);
    const isMissed = isGuarded && part === undefined && !removed.includes(entry.key);
    const isHidden = match.by !== 'guess' && (isMissed || omits(entry.key));
    // A row is read from cells, and knows no placeholders.
    if (own?.kind === 'item') {
      return isHidden && entry.value !== null ? tryWrite(entry, STORED_FORM) : part;
    }
    if (isHidden) return parsed(entry);
    if (hasId && isGuarded && part === null) {
      return readNull(entry.codec, context, depth + 1) === undefined ? undefined : part;
    }
    return withHiddenFields(entry, part, inside(match, entry.key), context, depth + 1);
  };

  const changes = entries
    .map((entry) => [entry.key, partFor(entry, getOwn(members, entry.key))] as const)
    .filter(([key, part]) => part !== getOwn(members, key));
  return changes.length === 0 ? given : { ...members, ...Object.fromEntries(changes) };
}

/** `given`, or a container of its members and of those that it must not lose of `old`; or `FAILED`. */
function restore(
  old: Held,
  given: unknown,
  match: Match,
  context: Context,
  depth: number,
): unknown {
  const givens = givenElements(given, context);
  if (!givens) return restoreMembers(old, given, match, context, depth);
  const list = innermost(old.codec, old.value, context);
  const olds = list.codec.kind === 'list' && elementsIn(list.codec, list.value, context);
  if (!olds || olds.length === 0) return given;
  if (!countHoles(context, givens)) return FAILED;
  const elements = restoreElements(list, olds, givens, match, context, depth);
  return elements.every((each, at) => each === givens[at]) ? given : elements;
}

/** The input to read for a value that a patch gives in place of `old`: itself, or a placeholder. */
export function withHiddenFields(
  old: Held,
  given: unknown,
  match: Match,
  context: Context,
  depth: number,
): unknown {
  const isComparable = match.form ? !isUnseen(old.codec) : isObject(old.value) && isObject(given);
  const isList = Array.isArray(valueOf(given));
  const inner = isObject(old.value) ? innermost(old.codec, old.value, context) : undefined;
  // The elements of a list are compared one by one.
  const isCompared =
    isComparable && (match.form !== undefined || !isList || inner?.codec.kind !== 'list');
  if (isCompared && isRepeat(old, given, match, context)) return parsed(old);
  const hasParts = inner && ['document', 'item', 'record', 'list'].includes(inner.codec.kind);
  if (!hasParts || !isObject(valueOf(given)) || findCodec(given) || depth >= MAX_DEPTH)
    return given;
  if (!isParsed(given)) return new RawReplacement(given as object, old.value, () => old, match);
  const restored = restore(old, given, match, context, depth);
  return restored === given
    ? given
    : new ParsedReplacement(restored as object, isItem(old, context));
}
