import { membersOf, valueOf } from '../engine/carry.js';
import { createContext, WIRE } from '../engine/context.js';
import { FAILED, type Failed } from '../engine/fault-log.js';
import { codecOf, findCodec } from '../engine/model-codec.js';
import { getOwn, isPlainObject, type Data } from '../engine/objects.js';
import { patchMember, toPlainPatch } from '../engine/patch.js';
import type { Context } from '../engine/protocol.js';
import { expose } from '../engine/user-rule.js';
import { changeOf } from './change-of.js';
import { fill, type Content } from './construct.js';
import { EXTRAS, holdsDefault, type Instance } from './defaults-in-use.js';
import { hasHook, runHook } from './hook.js';
import { keepCollections, refill, type Refills } from './keep-collections.js';
import { Layout } from './layout.js';
import { Member } from './member.js';
import { complete } from './read.js';
import { applyRules } from './rules.js';
import { patchUndeclared } from './undeclared.js';

/** One field's value after a patch, and whether it is the default. */
function patchField(
  member: Member,
  old: unknown,
  wasDefault: boolean,
  own: unknown,
  context: Context,
  depth: number,
): [value: unknown, isDefault: boolean] {
  // A default that was generated, such as an id, must not be made anew.
  const change =
    own === null && member.isImmutable && wasDefault && !member.mayRead(null, context)
      ? undefined
      : own;
  let value = patchMember(member.inner, old, change, context, depth);
  if (change !== undefined) value = member.change(valueOf(old), value, context);
  if (value !== undefined) return [value, wasDefault && change === undefined];
  return member.bit === undefined
    ? [member.read(value, context, depth), false]
    : [member.readDefault(context, depth), true];
}

/** The content of `current` with a merge patch applied, or `FAILED`. `current` stays as it is. */
function patchContent(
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

function planRefills(
  { members }: Layout,
  document: Instance,
  olds: readonly unknown[],
  values: readonly unknown[],
  refills: Refills,
): void {
  members.forEach(({ name }, index) => {
    const kept = keepCollections(olds[index], values[index], refills, 1);
    if (kept !== values[index]) refills.grafts.push(() => (document[name] = kept));
  });
}

/** Applies a merge patch to the document itself. If it is refused, or a hook throws, nothing changes. */
export function patchInPlace(document: Instance, patch: unknown): void {
  const layout = codecOf<Layout>(document);
  const context = createContext(WIRE);
  context.isUndoable = true;
  const refills: Refills = { grafts: [], changes: [] };
  try {
    const from = findCodec(patch);
    const change = from?.members
      ? changeOf(from, patch as object, context, 0)
      : toPlainPatch(patch);
    const content = isPlainObject(change)
      ? patchContent(layout, document, change, context, 0)
      : context.mismatch('an object', change);
    if (content !== FAILED) {
      const olds = layout.members.map(({ name }) => document[name]);
      if (hasHook(layout, document, context)) {
        expose(context, document);
        runHook(layout, fill(layout, document, content), context, 0);
        context.finish(document, layout);
        planRefills(
          layout,
          document,
          olds,
          layout.members.map(({ name }) => document[name]),
          refills,
        );
      } else {
        planRefills(layout, document, olds, content.values, refills);
        fill(layout, document, content);
      }
    }
    context.finish(document, layout);
  } catch (error) {
    context.memory?.exposed?.restore();
    throw error;
  }
  refill(refills);
}
