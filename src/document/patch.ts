import { FAILED } from '../engine/fault-log.js';
import { getOwn, mapValues, type Data } from '../engine/objects.js';
import { isFormer, membersOf, patchMember } from '../engine/patch.js';
import type { Context } from '../engine/protocol.js';
import { ANY } from '../fields/unknown.js';
import { OMITTED } from './declaration.js';
import { DEFAULTS, EXTRAS, marksOf, type Instance } from './defaults-in-use.js';
import type { Layout } from './layout.js';

/** The undeclared keys after a patch, or `FAILED`. */
function patchExtras(
  layout: Layout,
  held: Data,
  change: Data,
  context: Context,
  depth: number,
): unknown {
  const undeclared = (data: Data, keepsNull: boolean): Data =>
    Object.fromEntries(
      Object.entries(data).filter(
        ([key, value]) => !layout.byKey.has(key) && (keepsNull || value !== null),
      ),
    );
  // Removing a key that is not there is no fault.
  if (!layout.keepsExtras) return layout.readUndeclared(undeclared(change, false), context, depth);
  const base = mapValues(undeclared(held, true), (value) =>
    isFormer(value) ? patchMember(ANY, value, undefined, context, depth + 1) : value,
  );
  const extras = ANY.patch(base, undeclared(change, true), context, depth);
  for (const key of extras === FAILED ? [] : (layout.owner[OMITTED] ?? [])) {
    delete (extras as Data)[key];
  }
  return extras;
}

/**
 * A valid document: `current` with the merge patch applied, or `FAILED`. Fields that the patch does
 * not name keep their value and their mark. The result is a new document, unless it is to be made
 * `inPlace`; then the caller must undo a failure.
 */
export function patchDocument(
  layout: Layout,
  current: unknown,
  change: Data,
  context: Context,
  depth: number,
  inPlace = false,
): unknown {
  if (!context.enter(change, depth)) return FAILED;
  const held: Instance | undefined = current instanceof layout.owner ? current : undefined;
  const others = held ? ((held[EXTRAS] ?? {}) as Data) : membersOf(current, context);
  const values: unknown[] = [];
  let defaults = layout.allDefaults;
  for (const member of layout.members) {
    const { key, bit } = member;
    const mark = context.count;
    const own = getOwn(change, key);
    const old = held ? held[member.name] : getOwn(others, key);
    const wasSet = held ? member.isSetIn(held) : old !== undefined;
    let value = patchMember(member.inner, old, own, context, depth + 1);
    const before = wasSet ? (isFormer(old) ? old.value : old) : undefined;
    if (own !== undefined && value !== FAILED && !member.allows(before, value, context)) {
      value = FAILED;
    }
    if (value === undefined) {
      value =
        bit === undefined
          ? member.read(value, context, depth + 1)
          : member.readDefault(context, depth + 1);
    } else if (bit !== undefined && (wasSet || own !== undefined)) defaults! ^= bit;
    context.locate(key, mark);
    if (value === FAILED && context.stopped) return FAILED;
    values.push(value);
  }
  const extras = patchExtras(layout, others, change, context, depth);
  if (!layout.applyRules(values, undefined, context, depth)) return FAILED;
  if (extras === FAILED || values.includes(FAILED)) return FAILED;

  if (!inPlace) {
    return layout.runHook(layout.construct(values, defaults, extras, true), context, depth);
  }
  layout.members.forEach(({ name }, index) => (held![name] = values[index]));
  if (defaults !== undefined) held![DEFAULTS] = marksOf(defaults);
  if (layout.keepsExtras) held![EXTRAS] = extras;
  return layout.runHook(held!, context, depth);
}
