import { DEFAULTS, EXTRAS, type Bits, type Instance } from '../../engine/document-state.js';
import { FAILED } from '../../engine/fault-log.js';
import { getOwn, type Data } from '../../engine/objects.js';
import { valueOf } from '../../engine/placeholder.js';
import type { PatchProgress } from '../../engine/plan.js';
import type { Context } from '../../engine/protocol.js';
import { patchMember } from '../../patch/merge-patch.js';
import { checkMove } from '../../patch/move.js';
import { membersOf } from '../../patch/parsed-value.js';
import type { Content } from '../construct.js';
import type { Layout } from '../layout.js';
import type { Member } from '../member.js';
import { complete } from '../read.js';
import { applyRules } from '../rules.js';
import { patchUndeclared } from '../undeclared.js';

/** A field that a patch comes to. `defaults` has the bits of the whole document, and is kept current. */
interface PatchedField {
  readonly member: Member;
  readonly old: unknown;
  defaults: Bits | undefined;
}

/** One field's value after its part of a patch, or `FAILED`. */
export function patchField(
  own: unknown,
  context: Context,
  depth: number,
  field: PatchedField,
): unknown {
  const { member, old } = field;
  const { bit } = member;
  const wasDefault = bit !== undefined && Boolean(field.defaults! & bit);
  // `null` asks for the default. If that is in use already, such as a generated id, it stays.
  const change =
    own === null && member.isImmutable && wasDefault && !member.mayRead(null, context)
      ? undefined
      : own;
  let value = patchMember(member.inner, old, change, context, depth);
  if (change !== undefined) value = member.change(valueOf(old), value, context);
  if (bit === undefined) return value === undefined ? member.read(value, context, depth) : value;
  const isDefault = value === undefined || (wasDefault && change === undefined);
  if (isDefault !== wasDefault) field.defaults! ^= bit;
  if (value !== undefined) return value;
  const after = member.readDefault(context, depth);
  return after === FAILED
    ? after
    : checkMove({ codec: member, before: valueOf(old), after }, context, depth);
}

/** A new document of `held` with a merge patch applied, or with `isInPlace` just its content; or `FAILED`. `held` stays as it is. */
export function patchDocument(
  layout: Layout,
  change: Data,
  context: Context,
  depth: number,
  held: unknown,
  isInPlace = false,
): unknown {
  if (!context.enter(change, depth)) return FAILED;
  const { allDefaults } = layout;
  // What comes from another class is set.
  const defaults =
    held instanceof layout.owner
      ? (held as Instance)[DEFAULTS]?.bits
      : allDefaults && allDefaults ^ allDefaults;
  return patchMembers(
    layout,
    change,
    context,
    depth,
    { values: [], at: 0, defaults, held, isInPlace },
    context.count,
  );
}

/** The rest of `patchDocument`, from any member on. */
export function patchMembers(
  layout: Layout,
  change: Data,
  context: Context,
  depth: number,
  progress: PatchProgress,
  mark: number,
): unknown {
  const { values, at, held, isInPlace } = progress;
  const own: Instance | undefined = held instanceof layout.owner ? held : undefined;
  const others = own ? ((own[EXTRAS] ?? {}) as Data) : membersOf(held, context);
  let { defaults } = progress;
  for (let index = at; index < layout.members.length; index++) {
    const member = layout.members[index]!;
    const { name, key } = member;
    const field = { member, old: own ? own[name] : getOwn(others, key), defaults };
    values[index] =
      context.count > mark ? FAILED : patchField(getOwn(change, key), context, depth + 1, field);
    defaults = field.defaults;
    context.locate(key, mark, member);
    mark = context.count;
    if (values[index] === FAILED && context.stopped) return FAILED;
  }
  const extras = patchUndeclared(layout, others, change, context, depth);
  const holds = applyRules(layout, values, undefined, context, depth);
  if (!holds || extras === FAILED || values.includes(FAILED)) return FAILED;
  const content: Content = { values, defaults, extras, isCopy: own !== undefined };
  return isInPlace ? content : complete(layout, content, context, depth);
}
