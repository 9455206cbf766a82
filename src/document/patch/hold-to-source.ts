// A patch class remembers the class that it was made from, its source. The result of a patch is
// held to that too: to its checks, rules and immutable fields, and to leave alone what it omits.
import { asDocument, hasDeclaredKeys } from '../../engine/codec-kinds.js';
import { STORED_FORM } from '../../engine/context.js';
import { FAILED } from '../../engine/fault-log.js';
import type { Key } from '../../engine/fault.js';
import { innermost } from '../../engine/held.js';
import { demandDepth } from '../../engine/limits.js';
import { findCodec, type ModelCodec } from '../../engine/model-codec.js';
import { getOwn, isObject, type Data } from '../../engine/objects.js';
import type { Codec, Context, Held } from '../../engine/protocol.js';
import { isUntyped } from '../../engine/traits.js';
import { CheckedCodec } from '../../fields/checked.js';
import { reportAs } from '../../fields/reported.js';
import { isCarried, valueOf } from '../../patch/carry.js';
import { givenElements, givenMembers } from '../../patch/keep.js';
import { isSame, partsOf, type Part, type Parts } from '../../patch/parts.js';
import type { Layout } from '../layout.js';
import { Member } from '../member.js';
import { applyRules } from '../rules.js';
import { hasChanged, within } from './changed-rules.js';
import { isMerged } from './patch-codec.js';

/** What a patch has done at one place. */
export interface Edit {
  readonly before: Held | undefined;
  readonly after: Held | undefined;
  /** What the patch gives for it. Without that, it has been removed, or reset along with its parent. */
  readonly given: unknown;
  /** Whether that is all of the new value, and has not been merged into the old. */
  readonly isWhole: boolean;
}

const NO_PARTS: Parts = new Map();

const optionsOf = ({ core }: Codec): Codec[] =>
  core.kind === 'union' ? core.parts().flatMap(optionsOf) : [core];

/** The part of a spec that stands for a held value. Of a union's options, it is the closest one whose tags fit. */
function shapeOf(
  spec: Codec,
  held: Held | undefined,
  parts: Parts | undefined,
  context: Context,
): Codec | undefined {
  const options = optionsOf(spec).filter((option) => !isUntyped(option));
  if (!parts || spec.core.kind !== 'union') return parts && options[0];
  const { kind } = innermost(held!.codec, held!.value, context).codec;
  const fitOf = (option: Codec): number => {
    if (option.kind !== kind) return -1;
    const members = asDocument(option)?.members ?? [];
    const isOther = members.some((member) => {
      const part = parts.get(member.key);
      return (
        !part || (member.choices && part.value != null && !member.mayRead(part.value, context))
      );
    });
    return isOther ? -1 : members.length;
  };
  const fits = options.map(fitOf);
  return options[fits.indexOf(Math.max(0, ...fits))];
}

/** The spec of one member of a shape. An item tells those of its cells only through `entries`. */
const specAt = (shape: Codec, label: Key, context: Context): Codec | undefined =>
  shape.kind === 'item'
    ? (shape as ModelCodec).entries!({})!.find(({ key }) => key === label)?.codec
    : shape.codecAt?.(label, context);

/** Runs the checks that the patch class could not, as they need the whole value. */
function check(spec: Codec, after: Held, context: Context, depth: number): unknown {
  const { value } = after;
  if (value === null && spec.isNullable) return value;
  if (spec.inner) {
    const inner = spec.transforms ? innermost(after.codec, value, context) : after;
    if (check(spec.inner, inner, context, depth) === FAILED) return FAILED;
    return spec instanceof CheckedCodec ? spec.check(value, context, depth) : value;
  }
  if (spec.kind !== 'foreign' || spec === after.codec.core || !isObject(value)) return value;
  const wire = context.using('form', STORED_FORM, () => after.codec.write(value, context, depth));
  return spec.read(wire, context, depth);
}

/** Refuses a change to a member that the source does not declare. */
function guardOmitted(
  old: Part | undefined,
  next: Part | undefined,
  context: Context,
  depth: number,
): void {
  const isKept = next ? isSame(old, next, depth) : old?.value === undefined || old.isDefault;
  if (isKept) return;
  context.fail('immutable', 'cannot be changed by this patch');
  context.locate((old ?? next)!.label, context.count - 1);
}

function holdRules(
  source: Layout,
  { after }: Edit,
  [olds, news]: readonly [Parts, Parts],
  members: Data,
  isNamed: (key: string) => boolean,
  context: Context,
  depth: number,
): void {
  const own = findCodec(innermost(after!.codec, after!.value, context).value) as Layout | undefined;
  const keysOf = (names: readonly string[]): string[] =>
    names.map((name) => source.byName.get(name)!.key);
  const rules = source.rules.filter((rule) => {
    const keys = keysOf(rule.names);
    if (own?.rules?.includes(rule) || !keys.some(isNamed)) return false;
    return (
      !rule.isAsync || hasChanged(keys, olds, news, depth) || keys.some((key) => !news.has(key))
    );
  });
  // The source may have a field that the document has not, such as a repeated password.
  const values = source.members.map(({ key }) =>
    news.has(key) ? news.get(key)!.value : (valueOf(getOwn(members, key)) ?? undefined),
  );
  applyRules(source, values, undefined, context, depth, rules);
}

/** Holds the members of a value to those of a spec. */
export function holdMembers(spec: Codec, edit: Edit, context: Context, depth: number): void {
  demandDepth(depth);
  const { before, after, given } = edit;
  const [oldParts, newParts] = [partsOf(before, context), partsOf(after, context)];
  const [oldShape, shape] = [
    shapeOf(spec, before, oldParts, context),
    shapeOf(spec, after, newParts, context),
  ];
  const [olds, news] = [oldParts ?? NO_PARTS, newParts ?? NO_PARTS];
  const elements = givenElements(given, context);
  const members = givenMembers(given, context) ?? {};
  const isReset = given == null;
  const isWhole = edit.isWhole || isReset || isCarried(given) || elements !== undefined;
  const isNamed = (key: string): boolean => isWhole || getOwn(members, key) !== undefined;
  // In a carried value, what is omitted has been kept, and only a `validate()` may have changed it since.
  const isAtRisk = (key: string): boolean =>
    shape !== oldShape || (!isCarried(given) && isNamed(key));
  const omits = (type: Codec | undefined, key: string): boolean =>
    type !== undefined && hasDeclaredKeys(type) && !type.declares(key);

  for (const key of new Set([...olds.keys(), ...news.keys()])) {
    const [old, next] = [olds.get(key), news.get(key)];
    const part = elements && next ? elements[next.label as number] : getOwn(members, key);
    const isKeptKey =
      !((next ?? old)!.codec instanceof Member) &&
      (shape ?? oldShape)?.codecAt?.(key, context) !== undefined;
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
  if (shape && asDocument(shape)) {
    holdRules(shape as Layout, edit, [olds, news], members, isNamed, context, depth);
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
  if (needsCheck && context.count === mark) check(spec, after, context, depth);
  if (context.count > mark) reportAs(spec, mark, context);
}
