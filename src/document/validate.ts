import { EXTRAS, type Instance } from '../engine/document-state.js';
import { FAILED } from '../engine/fault-log.js';
import type { Progress } from '../engine/handover.js';
import { passedIn } from '../engine/output.js';
import type { Context } from '../engine/protocol.js';
import { store } from './assign.js';
import { hasHook, revalidate, runHookOnce } from './hook.js';
import type { Layout } from './layout.js';
import { applyRules } from './rules.js';
import { UNDECLARED } from './undeclared.js';

/** A held document of exactly this class if it is valid, or `FAILED`. */
export function validateDocument(
  layout: Layout,
  document: Instance,
  context: Context,
  depth: number,
): unknown {
  const { outer } = context;
  const isRepeat = outer && hasHook(layout, document, context) && !passedIn(context).has(document);
  const validate = (): unknown =>
    context.enter(document, depth)
      ? validateMembers(layout, document, context, depth, { at: 0 }, context.count)
      : FAILED;
  return isRepeat ? revalidate(document, outer, validate) : validate();
}

/** The rest of `validateDocument`, from any member on. */
export function validateMembers(
  layout: Layout,
  document: Instance,
  context: Context,
  depth: number,
  { at }: Pick<Progress, 'at'>,
  mark: number,
): unknown {
  const { members, rules } = layout;
  // Only rules need the values of the members that have passed already.
  const values = rules.length > 0 ? members.slice(0, at).map(({ name }) => document[name]) : [];
  for (let index = at; index < members.length; index++) {
    const member = members[index]!;
    const label = member.labelIn(undefined, context);
    // A class field without a value, as TypeScript may emit for `name!: string`, wipes a default.
    if (member.hasDefault && document[member.name] === undefined) {
      store(document, [[member, undefined]]);
    }
    const isRefused = index === at && context.count > mark;
    const value = isRefused
      ? context.locate(label, mark, member)
      : context.validateMember(member, document[member.name], label, depth);
    if (value === FAILED && context.stopped) return FAILED;
    values.push(value);
  }
  if (layout.keepsExtras) values.push(UNDECLARED.validate(document[EXTRAS], context, depth));
  if (!applyRules(layout, values, undefined, context, depth) || values.includes(FAILED)) {
    return FAILED;
  }
  return runHookOnce(layout, document, context, depth);
}
