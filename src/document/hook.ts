// A document's own `validate()`.
import type { Instance } from '../engine/document-state.js';
import { FAILED, type Failed } from '../engine/fault-log.js';
import type { StandIn } from '../engine/handover.js';
import { memoryOf } from '../engine/limits.js';
import { passedIn } from '../engine/output.js';
import type { Context } from '../engine/protocol.js';
import { callOut } from '../engine/reentry.js';
import { conceal } from '../engine/secrets.js';
import { synchronous } from '../engine/synchronous.js';
import { absorbFrom, expose, holdsDraft } from '../engine/user-rule.js';
import { createSnapshot } from '../patch/snapshot.js';
import type { Layout } from './layout.js';

/** Whether a document has a `validate()` that this operation runs. */
export const hasHook = (layout: Layout, document: Instance, context: Context): boolean =>
  document.validate !== layout.base.validate && context.strictness === 'full';

/** Runs a document's `validate()`, if it has one. Gives the document, or `FAILED`. */
export function runHook(
  layout: Layout,
  document: Instance,
  context: Context,
  depth: number,
  standIn?: StandIn,
): unknown {
  if (!hasHook(layout, document, context) || holdsDraft(layout, document, context, depth)) {
    return document;
  }
  expose(context, document);
  try {
    const call = { subject: document, operation: { context }, depth, isOutput: false };
    synchronous(standIn ? standIn() : callOut(call, 'validate'), 'validate()');
    return document;
  } catch (error) {
    return blameHook(layout, error, document, context);
  }
}

/** As `runHook`, for a held document. If an overridden `toJSON` writes it again, the hook does not rerun. */
export function runHookOnce(
  layout: Layout,
  document: Instance,
  context: Context,
  depth: number,
): unknown {
  if (!hasHook(layout, document, context)) return document;
  if ((depth > 0 || context.outer) && passedIn(context).has(document)) return document;
  const result = runHook(layout, document, context, depth);
  if (result !== FAILED && depth > 0) passedIn(context).add(document);
  return result;
}

/** Logs what a `validate()` or a constructor has thrown. */
export function blameHook(layout: Layout, error: unknown, seen: unknown, context: Context): Failed {
  const mark = context.count;
  absorbFrom(error, seen, context);
  for (const fault of context.since(mark)) {
    conceal(fault, layout);
    // The hook speaks of properties, but paths follow the input.
    const member = layout.byName.get(fault.path[0]);
    if (member) fault.path[0] = member.labelIn(undefined, context);
  }
  return FAILED;
}

/**
 * Runs `validate` on a document that an outer `validate()` validates again. Its sub-documents may
 * do the same, which would double the work at each level. So a document that has passed this way,
 * and has not changed since, passes at once.
 */
export function revalidate(document: Instance, outer: Context, validate: () => unknown): unknown {
  const memory = memoryOf(outer);
  if (memory.revalidated?.documents.has(document)) {
    if (memory.revalidated.snapshot.matches(document)) return document;
    // The documents that hold this one were saved with its old state, so all must be validated anew.
    delete memory.revalidated;
  }
  const result = validate();
  if (result === FAILED) return result;
  const { documents, snapshot } = (memory.revalidated ??= {
    documents: new Set(),
    snapshot: createSnapshot(),
  });
  documents.add(document);
  snapshot.save(document);
  return result;
}
