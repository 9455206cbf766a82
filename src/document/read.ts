import { FAILED } from '../engine/fault-log.js';
import { passesGlance } from '../engine/glance.js';
import { remembered } from '../engine/limits.js';
import { isInputObject, notInstance, readInstance } from '../engine/model-codec.js';
import { getData, isRecord } from '../engine/objects.js';
import type { Context } from '../engine/protocol.js';
import { EXTRAS, type Instance } from './defaults-in-use.js';
import { UNDECLARED, type Layout } from './layout.js';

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
    let value = index < loaded ? values[index] : getData(input, label);
    if (!member.glance || source.read || !passesGlance(member.glance, value)) {
      value = member.read(value, context, depth + 1);
    }
    if (member.bit !== undefined) {
      if (value === undefined) value = member.readDefault(context, depth + 1);
      else defaults! ^= member.bit;
    }
    if (context.count !== mark) {
      context.locate(label, mark);
      if (value === FAILED && context.stopped) return FAILED;
      isValid &&= value !== FAILED;
    }
    values[index] = value;
  }
  const extras =
    (source.unknownKeys ?? owner.unknownKeys) === 'strip'
      ? undefined
      : layout.readUndeclared(input, context, depth);
  if (layout.rules.length > 0 && !layout.applyRules(values, input, context, depth)) return FAILED;
  if (!isValid || extras === FAILED) return FAILED;
  let document: Instance;
  try {
    document = layout.construct(values, defaults, extras, false);
  } catch (error) {
    return layout.blameHook(error, context);
  }
  return layout.runHook(document, context, depth);
}

/** A held document of exactly this class if it is valid, or `FAILED`. */
export function validateDocument(
  layout: Layout,
  document: Instance,
  context: Context,
  depth: number,
): unknown {
  // A `validate()` may validate its sub-documents again, and theirs do the same. To keep that from
  // doubling at each level, such a call passes over a document that it has seen just as it is now.
  const { outer } = context;
  const hasHook = document.validate !== layout.base.validate && context.strictness === 'full';
  const copies =
    outer && hasHook ? remembered(outer, 'copies', () => new Map<object, unknown>()) : undefined;
  if (copies?.has(document) && layout.equals(document, copies.get(document), depth)) {
    return document;
  }

  if (!context.enter(document, depth)) return FAILED;
  const values: unknown[] = [];
  for (const member of layout.members) {
    const label = member.labelIn(undefined, context);
    const value = context.validateMember(member, document[member.name], label, depth);
    if (value === FAILED && context.stopped) return FAILED;
    values.push(value);
  }
  if (layout.keepsExtras) values.push(UNDECLARED.validate(document[EXTRAS], context, depth));
  if (!layout.applyRules(values, undefined, context, depth) || values.includes(FAILED)) {
    return FAILED;
  }
  const hadPassed = (context.memory?.passed as Set<object> | undefined)?.has(document);
  const result = layout.runHookOnce(document, context, depth);
  if (result !== FAILED && !hadPassed) copies?.set(document, layout.copy(document, depth));
  return result;
}
