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
import { STORED_FORM } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import type { Key } from '../engine/fault.js';
import { elementsIn, entriesIn, innermost, tryWrite } from '../engine/held.js';
import { countHoles, MAX_DEPTH } from '../engine/limits.js';
import { findCodec, type Entry } from '../engine/model-codec.js';
import { getOwn, isObject, type Data } from '../engine/objects.js';
import {
  passesOn,
  Placeholder,
  readPlainly,
  takesMembers,
  valueOf,
} from '../engine/placeholder.js';
import type { Codec, Context, Held } from '../engine/protocol.js';
import { secretsIn } from '../engine/secrets.js';
import { isUnseen } from '../engine/traits.js';
import { givenElements, givenMembers } from './given.js';
import { IncompleteInput } from './incomplete-input.js';
import {
  hasOtherTag,
  idOf,
  idReader,
  matchById,
  matchByShownId,
  type Id,
} from './match-elements.js';
import { isParsed, parsed } from './parsed-value.js';
import { readNull, removedKeysOf } from './removal.js';
import { isRepeat, mayStandFor, repeatsAmong, type Match } from './repeats.js';

const inside = (match: Match, key: Key): Match => ({ ...match, form: match.form?.at(key) });

const FORMER_TYPE = 'a value of the type that it had';

/** Finds the old value for an input, once `.preprocess()` and `upgrade` have run. */
type FindOld = (input: unknown) => Held | undefined;

/** Raw input that takes the place of an old value. */
class RawReplacement extends IncompleteInput {
  constructor(
    readonly value: unknown,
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
      ? context.mismatch(FORMER_TYPE, this.value)
      : super.readWhole(codec, context, depth);
  }
}

/** A value of a patch class that has got some members back. */
class ParsedReplacement extends Placeholder {
  readonly origin = undefined;

  constructor(
    readonly value: object,
    /** The row of an item has no placeholders in it. */
    private readonly isRow: boolean,
  ) {
    super();
  }

  override memberAt(key: string): unknown {
    return getOwn(this.value, key);
  }

  readAs(codec: Codec, context: Context, depth: number): unknown {
    if (this.isRow) return readPlainly(codec, this.value, context, depth);
    if (passesOn(codec)) return codec.read(this, context, depth);
    return takesMembers(codec)
      ? codec.read(this.value, context, depth)
      : context.mismatch(FORMER_TYPE, this.value);
  }
}

const isItem = ({ codec, value }: Held, context: Context): boolean =>
  findCodec(innermost(codec, value, context).value)?.kind === 'item';

function restoreById(
  list: Held,
  olds: readonly Held[],
  givens: readonly unknown[],
  match: Match,
  context: Context,
  depth: number,
): unknown[] {
  const readId = idReader(list.codec, olds);
  const idIn = (given: unknown): Id | undefined =>
    isParsed(given) ? idOf(list.codec, given.value) : readId(givenMembers(given, context) ?? {});
  const ids = givens.map(idIn);
  const oldWith = matchById(olds, ({ value }) => idOf(list.codec, value), ids);
  const matches = ids.map(oldWith);
  const unmatched = new Set(olds);
  for (const old of matches) unmatched.delete(old!);
  return givens.map((given, at) => {
    const own: Match = { ...inside(match, at), by: match.by === 'guess' ? 'guess' : 'id' };
    const old = matches[at] ?? (own.form && matchByShownId(list.codec, unmatched, given, own.form));
    if (!old && own.form && unmatched.has(olds[at]!)) {
      return withHiddenFields(olds[at]!, given, { ...own, by: 'guess' }, context, depth + 1);
    }
    const isRaw = isObject(given) ? !isParsed(given) && !findCodec(given) : given != null;
    if (!isRaw) return old ? withHiddenFields(old, given, own, context, depth + 1) : given;
    if (old && isRepeat(old, given, own, context)) return parsed(old);
    // The id that counts is the one that `.preprocess()` and `upgrade` leave.
    return new RawReplacement(given, list.value, (input) => oldWith(idIn(input)), own);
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
  if (hasOtherTag(old.codec, members)) return true;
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
  found: Match,
  context: Context,
  depth: number,
): unknown {
  const old = innermost(outer.codec, outer.value, context);
  const members = givenMembers(given, context);
  const entries = entriesIn(old.codec, old.value, context);
  const from = isParsed(given) ? findCodec(given.value) : undefined;
  const source = from && asDocument(from);
  if (!members || !entries) return given;
  const isOther = isOtherOption(outer.codec, old, source, members);
  if (isOther && !found.form) return given;
  const match: Match = isOther ? { ...found, by: 'guess' } : found;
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
    if (match.by === 'guess' && source?.byKey.has(entry.key) === false) return part;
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
  const kind = isObject(old.value) && innermost(old.codec, old.value, context).codec.kind;
  // JSON is compared only for objects, and for a list element by element.
  const isCompared = match.form
    ? !isUnseen(old.codec)
    : kind && isObject(given) && !(kind === 'list' && Array.isArray(valueOf(given)));
  if (isCompared && isRepeat(old, given, match, context)) return parsed(old);
  const hasParts = kind && ['document', 'item', 'record', 'list'].includes(kind);
  if (!hasParts || !isObject(valueOf(given)) || findCodec(given) || depth >= MAX_DEPTH) {
    return given;
  }
  if (!isParsed(given)) return new RawReplacement(given, old.value, () => old, match);
  const restored = restore(old, given, match, context, depth);
  return restored === given
    ? given
    : new ParsedReplacement(restored as object, isItem(old, context));
}
