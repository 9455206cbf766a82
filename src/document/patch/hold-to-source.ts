// A patch class remembers the class that it was made from, its source. The result of a patch is
// held to that too: to its checks, rules and immutable fields, and to leave alone what it omits.
import { asDocument, hasDeclaredKeys } from '../../engine/codec-kinds.js';
import { FAILED } from '../../engine/fault-log.js';
import { demandDepth } from '../../engine/limits.js';
import { findCodec } from '../../engine/model-codec.js';
import { getOwn, isObject } from '../../engine/objects.js';
import type { Codec, Context, Held } from '../../engine/protocol.js';
import { holdsUnseen } from '../../engine/traits.js';
import { reportAs } from '../../fields/reported.js';
import { givenElements, givenMembers } from '../../patch/given.js';
import { isParsed } from '../../patch/parsed-value.js';
import {
  alignedWith,
  indexedParts,
  isSame,
  partsOf,
  type Part,
  type Parts,
} from '../../patch/parts.js';
import type { Layout } from '../layout.js';
import { Member } from '../member.js';
import { within } from './changed-rules.js';
import { isMerged } from './patch-codec.js';
import { runChecks, runRules } from './source-rules.js';
import { shapeOf, specAt } from './source-shape.js';

/** What a patch has done at one place. */
interface Edit {
  readonly before: Held | undefined;
  readonly after: Held | undefined;
  /** What the patch gives for it. Without that, it has been removed, or reset along with its parent. */
  readonly given: unknown;
  /** Whether that is all of the new value, and has not been merged into the old. */
  readonly isWhole: boolean;
}

const NO_PARTS: Parts = new Map();

const isSet = (part: Part | undefined): boolean => part?.value !== undefined && !part.isDefault;

const isField = (part: Part | undefined): boolean => part?.codec instanceof Member;

/** Refuses a change to a member that the source does not declare. */
function guardOmitted(
  old: Part | undefined,
  next: Part | undefined,
  context: Context,
  depth: number,
): void {
  if (next ? isSame(old, next, depth) : !isSet(old)) return;
  context.fail('immutable', 'cannot be changed by this patch');
  context.locate((old ?? next)!.label, context.count - 1);
}

/** Holds the members of a value to those of a spec. */
export function holdMembers(spec: Codec, edit: Edit, context: Context, depth: number): void {
  demandDepth(depth);
  const { before, after, given } = edit;
  const newParts = partsOf(after, context);
  const oldParts = alignedWith(newParts, partsOf(before, context));
  const [oldShape, shape] = [
    shapeOf(spec, before, oldParts, context),
    shapeOf(spec, after, newParts, context),
  ];
  const [olds, news] = [oldParts ?? NO_PARTS, newParts ?? NO_PARTS];
  const elements = givenElements(given, context);
  const members = givenMembers(given, context) ?? {};
  const isReset = given == null;
  const isWhole = edit.isWhole || isReset || isParsed(given) || elements !== undefined;
  const isNamed = (key: string): boolean => isWhole || getOwn(members, key) !== undefined;
  // In a parsed value, what is omitted has been kept, so a `validate()` has made any new value.
  const isAtRisk = (key: string): boolean =>
    shape !== oldShape || (isNamed(key) && !(isParsed(given) && isSet(news.get(key))));
  const omits = (type: Codec | undefined, key: string): boolean =>
    type !== undefined &&
    hasDeclaredKeys(type) &&
    !type.declares(key) &&
    // An item's own class omits nothing, although it does not know the columns of a hand-written builder.
    !(
      type.kind === 'item' &&
      [before, after].some((held) => (findCodec(held?.value) as Codec | undefined) === type)
    );

  for (const key of new Set([...olds.keys(), ...news.keys()])) {
    const [old, next] = [olds.get(key), news.get(key)];
    const part = elements && next ? elements[next.label as number] : getOwn(members, key);
    const isKeptKey =
      !isField(next ?? old) && (shape ?? oldShape)?.codecAt?.(key, context) !== undefined;
    // Another option of a union may have kept, as an undeclared key, what is an omitted field of this one.
    if (isField(next) && old && !isField(old) && omits(shape, key)) {
      if (isSet(next)) guardOmitted(undefined, next, context, depth);
      continue;
    }
    if (omits(old ? oldShape : shape, key) && !isKeptKey) {
      if (old ? isAtRisk(key) : part !== undefined) guardOmitted(old, next, context, depth);
      continue;
    }
    const holder = next ? shape : oldShape;
    // An entry or an element may be taken out as a whole, with all that is in it.
    const isTakenOut =
      !next &&
      !isReset &&
      (shape === oldShape || part === null) &&
      !hasDeclaredKeys(holder ?? spec);
    const label = (next ?? old)!.label;
    const partSpec = holder && specAt(holder, label, context);
    if (!partSpec || isTakenOut || !(isNamed(key) || shape !== oldShape)) continue;
    within(partSpec, label, context, () =>
      holdValue(partSpec, { before: old, after: next, given: part, isWhole }, context, depth + 1),
    );
  }
  if (!newParts && after && holdsUnseen(spec) !== false) holdElements(spec, after, context, depth);
  if (shape && asDocument(shape)) {
    runRules(shape as Layout, after!, { olds, news, members, isNamed }, context, depth);
  }
}

/** Runs the checks and rules that have waited for the secrets of elements without an identity. */
function holdElements(spec: Codec, list: Held, context: Context, depth: number): void {
  const elements = isObject(list.value) ? indexedParts(list, context) : undefined;
  const shape = shapeOf(spec, list, elements, context);
  for (const after of elements?.values() ?? []) {
    const element = shape && specAt(shape, after.label, context);
    if (!element) continue;
    const edit = { before: undefined, after, given: undefined, isWhole: true };
    within(element, after.label, context, () => holdValue(element, edit, context, depth + 1));
  }
}

function holdValue(spec: Codec, edit: Edit, context: Context, depth: number): void {
  const { before, after } = edit;
  if (
    spec instanceof Member &&
    after &&
    spec.change(before?.value, after.value, context) === FAILED
  ) {
    return;
  }
  const typeOf = (codec: Codec): Codec => (codec instanceof Member ? codec.inner : codec);
  // The document's own class has seen to a type that the two share.
  if ([before, after].every((held) => !held || typeOf(held.codec) === typeOf(spec))) return;
  const mark = context.count;
  holdMembers(spec, edit, context, depth);
  const needsCheck =
    after?.value !== undefined &&
    (isObject(after.value) || isMerged(spec.core) || edit.given == null);
  if (needsCheck && context.count === mark) runChecks(spec, after, context, depth);
  if (context.count > mark) reportAs(spec, mark, context);
}
