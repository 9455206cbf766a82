import { EXTRAS, holdsDefault, type Instance } from '../../engine/document-state.js';
import { FAILED, type Failed } from '../../engine/fault-log.js';
import { memoryOf } from '../../engine/limits.js';
import { getOwn, isObject, type Data } from '../../engine/objects.js';
import type { Context } from '../../engine/protocol.js';
import { membersOf, valueOf } from '../../patch/carry.js';
import { patchMember } from '../../patch/merge-patch.js';
import type { Content } from '../construct.js';
import type { Layout } from '../layout.js';
import type { Member } from '../member.js';
import { complete } from '../read.js';
import { applyRules } from '../rules.js';
import { patchUndeclared } from '../undeclared.js';

/** One field's value after a patch, and whether it is the default. */
export function patchField(
  member: Member,
  old: unknown,
  wasDefault: boolean,
  own: unknown,
  context: Context,
  depth: number,
): [value: unknown, isDefault: boolean] {
  // `null` asks for the default. If that is in use already, such as a generated id, it stays.
  const change =
    own === null && member.isImmutable && wasDefault && !member.mayRead(null, context)
      ? undefined
      : own;
  let value = patchMember(member.inner, old, change, context, depth);
  if (change !== undefined) value = member.change(valueOf(old), value, context);
  if (isObject(old) && value !== old) memoryOf(context).hasReplacedObject = true;
  if (value !== undefined) return [value, wasDefault && change === undefined];
  return member.bit === undefined
    ? [member.read(value, context, depth), false]
    : [member.readDefault(context, depth), true];
}

/** The content of `current` with a merge patch applied, or `FAILED`. `current` stays as it is. */
export function patchContent(
  layout: Layout,
  current: unknown,
  change: Data,
  context: Context,
  depth: number,
): Content | Failed {
  if (!context.enter(change, depth)) return FAILED;
  const held: Instance | undefined = current instanceof layout.owner ? current : undefined;
  const others = held ? ((held[EXTRAS] ?? {}) as Data) : membersOf(current, context);
  const values: unknown[] = [];
  let defaults = layout.allDefaults;
  for (const member of layout.members) {
    const { name, key, bit } = member;
    const mark = context.count;
    const old = held ? held[name] : getOwn(others, key);
    const wasDefault = held !== undefined && holdsDefault(held, bit);
    const [value, isDefault] = patchField(
      member,
      old,
      wasDefault,
      getOwn(change, key),
      context,
      depth + 1,
    );
    if (bit !== undefined && !isDefault) defaults! ^= bit;
    context.locate(key, mark, member);
    if (value === FAILED && context.stopped) return FAILED;
    values.push(value);
  }
  const extras = patchUndeclared(layout, others, change, context, depth);
  const holds = applyRules(layout, values, undefined, context, depth);
  if (!holds || extras === FAILED || values.includes(FAILED)) return FAILED;
  return { values, defaults, extras, isCopy: true };
}

/** A new document: `current` with a merge patch applied. Or `FAILED`. */
export function patchDocument(
  layout: Layout,
  current: unknown,
  change: Data,
  context: Context,
  depth: number,
): unknown {
  const content = patchContent(layout, current, change, context, depth);
  return content === FAILED ? FAILED : complete(layout, content, context, depth);
}
