import { FAILED, type Context } from '../engine/context.js';
import { isInputObject, readInstance } from '../engine/model-codec.js';
import { getOwn, isRecord } from '../engine/objects.js';
import { fill, instantiate } from './construct.js';
import type { Instance } from './defaults-in-use.js';
import { runHook } from './hook.js';
import { refuseUnknown, type Layout } from './layout.js';

/** A document from an input, or `FAILED`. */
export function readDocument(
  layout: Layout,
  input: unknown,
  context: Context,
  depth: number,
): unknown {
  const { owner, fields } = layout;
  const { byName } = context.source;
  if (!isInputObject(input)) {
    if (input instanceof owner) return readInstance(input, context, depth);
    return context.mismatch(
      byName || isRecord(input) ? `an instance of ${owner.name}` : 'an object',
      input,
    );
  }
  if (depth >= context.maxDepth && context.refuses(input, depth)) return FAILED;

  const { faults } = context;
  const values = new Array<unknown>(fields.length);
  let defaults = layout.allDefaults;
  // Most input has its keys in the declared order, and `for…in` loads those faster than a look-up.
  let loaded = 0;
  for (const key in input) {
    if (
      byName ||
      key !== fields[loaded]?.key ||
      !Object.prototype.hasOwnProperty.call(input, key)
    ) {
      break;
    }
    values[loaded++] = input[key];
  }
  for (let index = 0; index < fields.length; index++) {
    const member = fields[index]!;
    const label = byName ? member.name : member.key;
    let value = member.read(
      index < loaded ? values[index] : getOwn(input, label),
      context,
      depth + 1,
    );
    if (member.bit) {
      if (value === undefined) value = member.readDefault(context, depth + 1);
      else defaults! ^= member.bit;
    }
    values[index] = value === FAILED ? context.locate(label, depth) : value;
  }
  if (byName || layout.rejectsUnknownKeys) {
    refuseUnknown(byName ? layout.byName : layout.byKey, Object.keys(input), context, depth);
  }
  if (context.faults !== faults) return FAILED;
  let document: Instance;
  try {
    document = instantiate(layout, values, defaults);
  } catch (error) {
    return context.absorb(error);
  }
  layout.hasRun = true;
  return runHook(layout, fill(layout, document, values, defaults, true), context);
}

/** A held document of exactly this class if it is valid, or `FAILED`. */
export function validateDocument(
  layout: Layout,
  document: Instance,
  context: Context,
  depth: number,
): unknown {
  if (depth >= context.maxDepth && context.refuses(document, depth)) return FAILED;
  const { faults } = context;
  for (const { name, validate } of layout.fields) {
    context.member(validate, document[name], name, depth);
  }
  if (context.faults !== faults) return FAILED;
  return context.source.allowsDrafts ? document : runHook(layout, document, context, true);
}
