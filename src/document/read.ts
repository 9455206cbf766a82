import { PROGRAM } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { notInstance, readInstance } from '../engine/instance.js';
import { findCodec, isInputObject } from '../engine/model-codec.js';
import { getData, isRecord } from '../engine/objects.js';
import { passedIn } from '../engine/output.js';
import type { Context } from '../engine/protocol.js';
import { passesQuickCheck } from '../engine/quick-check.js';
import { setValuesOf } from './assign.js';
import { construct, type Content } from './construct.js';
import { EXTRAS, type Instance } from './defaults-in-use.js';
import { blameHook, hasHook, revalidate, runHook, runHookOnce } from './hook.js';
import type { Layout } from './layout.js';
import type { Member } from './member.js';
import { applyRules } from './rules.js';
import { readUndeclared, UNDECLARED } from './undeclared.js';

/** A document from an input, or `FAILED`. */
export function readDocument(
  layout: Layout,
  input: unknown,
  context: Context,
  depth: number,
): unknown {
  const { owner, members } = layout;
  const { source } = context;
  if (!isInputObject(input)) {
    if (input instanceof owner) return readInstance(input, context, depth);
    // The compiler lets `create` take any document that has the right properties.
    if (depth === 0 && source === PROGRAM && findCodec(input)?.members) {
      return readDocument(layout, setValuesOf(input as Instance, layout, true), context, depth);
    }
    return source.byName || isRecord(input)
      ? notInstance(owner, input, context)
      : context.mismatch('an object', input, layout.kind);
  }
  if (!context.enter(input, depth)) return FAILED;
  const values = new Array<unknown>(members.length);
  let defaults = layout.allDefaults;
  let isValid = true;
  // Most input has its keys in the declared order, and `for…in` loads those faster than a look-up.
  let loaded = 0;
  if (!source.byName && !source.read) {
    for (const key in input) {
      if (key !== members[loaded]?.key || !Object.prototype.hasOwnProperty.call(input, key)) break;
      values[loaded++] = input[key];
    }
  }
  for (let index = 0; index < members.length; index++) {
    const member = members[index]!;
    const label = member.labelIn(input, context);
    const mark = context.count;
    const start = context.pendingRules?.length;
    let value = index < loaded ? values[index] : getData(input, label);
    if (!member.quickCheck || source.read || !passesQuickCheck(member.quickCheck, value)) {
      value = member.read(value, context, depth + 1);
    }
    if (member.bit !== undefined) {
      if (value === undefined) value = member.readDefault(context, depth + 1);
      else defaults! ^= member.bit;
    }
    context.locateRules(label, start);
    if (context.count !== mark) {
      context.locate(label, mark, member);
      if (value === FAILED && context.stopped) return FAILED;
      isValid &&= value !== FAILED;
    }
    values[index] = value;
  }
  const extras =
    (source.unknownKeys ?? owner.unknownKeys) === 'strip'
      ? undefined
      : readUndeclared(layout, input, context, depth);
  if (layout.rules.length > 0 && !applyRules(layout, values, input, context, depth)) return FAILED;
  if (!isValid || extras === FAILED) return FAILED;
  return complete(layout, { values, defaults, extras }, context, depth);
}

/** The document of valid values, once its constructor and its `validate()` have run; or `FAILED`. */
export function complete(
  layout: Layout,
  content: Content,
  context: Context,
  depth: number,
): unknown {
  const touched: Member[] = [];
  let document: Instance;
  try {
    document = construct(layout, content, touched);
  } catch (error) {
    return blameHook(layout, error, undefined, context);
  }
  return touched.length === 0 || checkTouched(layout, document, touched, context, depth)
    ? runHook(layout, document, context, depth)
    : FAILED;
}

/** Holds the fields that a constructor has set, or may have changed, to their rules. */
export function checkTouched(
  layout: Layout,
  document: Instance,
  touched: readonly Member[],
  context: Context,
  depth: number,
): boolean {
  const values = layout.members.map((member) => {
    const value = document[member.name];
    if (!touched.includes(member)) return value;
    return context.validateMember(member, value, member.labelIn(undefined, context), depth);
  });
  const rules = layout.rules.filter(({ names }) =>
    touched.some(({ name }) => names.includes(name)),
  );
  return applyRules(layout, values, undefined, context, depth, rules) && !values.includes(FAILED);
}

/** A held document of exactly this class if it is valid, or `FAILED`. */
export function validateDocument(
  layout: Layout,
  document: Instance,
  context: Context,
  depth: number,
): unknown {
  const { outer } = context;
  const isRepeat = outer && hasHook(layout, document, context) && !passedIn(context).has(document);
  return isRepeat
    ? revalidate(document, outer, () => validateFields(layout, document, context, depth))
    : validateFields(layout, document, context, depth);
}

function validateFields(
  layout: Layout,
  document: Instance,
  context: Context,
  depth: number,
): unknown {
  if (!context.enter(document, depth)) return FAILED;
  const values: unknown[] = [];
  for (const member of layout.members) {
    const label = member.labelIn(undefined, context);
    const value = context.validateMember(member, document[member.name], label, depth);
    if (value === FAILED && context.stopped) return FAILED;
    values.push(value);
  }
  if (layout.keepsExtras) values.push(UNDECLARED.validate(document[EXTRAS], context, depth));
  if (!applyRules(layout, values, undefined, context, depth) || values.includes(FAILED)) {
    return FAILED;
  }
  return runHookOnce(layout, document, context, depth);
}
