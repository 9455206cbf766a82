import { PROGRAM } from '../engine/context.js';
import type { Instance } from '../engine/document-state.js';
import { withholdWords } from '../engine/echoes.js';
import { FAILED } from '../engine/fault-log.js';
import { addNotes } from '../engine/input-notes.js';
import { notInstance, readInstance } from '../engine/instance.js';
import { countCopy } from '../engine/limits.js';
import { findCodec, isInputObject } from '../engine/model-codec.js';
import { getData, isRecord, propertiesOf, type Data } from '../engine/objects.js';
import { readContainer } from '../engine/placeholder.js';
import type { DocumentProgress } from '../engine/plan.js';
import type { Context } from '../engine/protocol.js';
import { passesQuickCheck } from '../engine/quick-check.js';
import { removalsIn } from '../patch/removal.js';
import { setValuesOf } from './assign.js';
import { construct, fillIn, type Content } from './construct.js';
import type { ClassRule } from './declaration.js';
import { blameHook, runHook } from './hook.js';
import type { Layout } from './layout.js';
import type { Member } from './member.js';
import { applyRules } from './rules.js';
import { readUndeclared } from './undeclared.js';

/** A document from an input, or `FAILED`. */
export function readDocument(
  layout: Layout,
  input: unknown,
  context: Context,
  depth: number,
): unknown {
  const { owner, members, allDefaults } = layout;
  const { source } = context;
  if (!isInputObject(input)) {
    if (input instanceof owner) return readInstance(input, context, depth);
    // The compiler lets `create` take any document that has the right properties.
    if (depth === 0 && source === PROGRAM && findCodec(input)?.members) {
      return readContainer(layout, setValuesOf(input as Instance, layout, true), context, depth);
    }
    return source.byName || isRecord(input)
      ? notInstance(owner, input, context)
      : context.mismatch('an object', input, layout.kind);
  }
  const removed = context.inPatch && removalsIn(layout, input, context);
  if (removed?.length) {
    const rest = Object.entries(propertiesOf(input)).filter(([key]) => !removed.includes(key));
    const data = Object.fromEntries(rest);
    if (!countCopy(context, input, data, depth)) return FAILED;
    const document = readDocument(layout, data, context, depth);
    return document === FAILED ? document : addNotes(document as Instance, { removed });
  }
  if (!context.enter(input, depth)) return FAILED;
  const values = new Array<unknown>(members.length);
  // Most input has its keys in the declared order, and `for…in` loads those faster than a look-up.
  let loaded = 0;
  if (!source.byName && !source.read) {
    for (const key in input) {
      if (key !== members[loaded]?.key || !Object.prototype.hasOwnProperty.call(input, key)) break;
      values[loaded++] = input[key];
    }
  }
  return readMembers(
    layout,
    input,
    context,
    depth,
    { values, at: 0, defaults: allDefaults },
    context.count,
    loaded,
  );
}

/** The rules that are left to run. One that generated code has asked gives the same answer again. */
function rulesLeft(
  { rules, members }: Layout,
  { at, rule }: DocumentProgress,
): readonly ClassRule[] {
  if (!rule) return rules;
  const [asked, ...others] = rules.slice(at - members.length);
  return [{ ...asked!, test: rule }, ...others];
}

/** The rest of `readDocument`, from any point on. From there up to `loaded`, `values` has the inputs. */
export function readMembers(
  layout: Layout,
  input: Data,
  context: Context,
  depth: number,
  progress: DocumentProgress,
  mark: number,
  loaded = progress.at + 1,
): unknown {
  const { owner, members } = layout;
  const { source } = context;
  const { values, at } = progress;
  let { defaults } = progress;
  let isValid = true;
  for (let index = at; index < members.length; index++) {
    const member = members[index]!;
    const label = member.labelIn(input, context);
    const start = context.pendingRules?.length;
    let value = index < loaded ? values[index] : getData(input, label);
    if (context.count > mark) value = FAILED;
    else if (!member.quickCheck || source.read || !passesQuickCheck(member.quickCheck, value)) {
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
      mark = context.count;
    }
    values[index] = value;
  }
  const extras =
    (source.unknownKeys ?? owner.unknownKeys) === 'strip'
      ? undefined
      : readUndeclared(layout, input, context, depth);
  const holds =
    layout.rules.length === 0 ||
    applyRules(layout, values, input, context, depth, rulesLeft(layout, progress));
  if (!holds || !isValid || extras === FAILED) return FAILED;
  return complete(layout, { values, defaults, extras }, context, depth);
}

/** The document of valid values, once its constructor and its `validate()` have run; or `FAILED`. */
export function complete(
  layout: Layout,
  content: Content,
  context: Context,
  depth: number,
  constructed?: Instance,
): unknown {
  const touched: Member[] = [];
  let document: Instance;
  try {
    document = constructed
      ? fillIn(layout, constructed, content, touched)
      : construct(layout, content, touched);
  } catch (error) {
    const mark = context.count;
    blameHook(layout, error, undefined, context);
    withholdWords(layout, mark, context);
    return FAILED;
  }
  return touched.length === 0 || checkTouched(layout, document, touched, context, depth)
    ? runHook(layout, document, context, depth)
    : FAILED;
}

/** Holds the fields that a constructor has set, or may have changed, to their rules. */
function checkTouched(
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
