// `applyPatch`: the new content is made first, and goes into the document once all of it has passed.
import { createContext, WIRE } from '../../engine/context.js';
import type { Instance } from '../../engine/document-state.js';
import { FAILED } from '../../engine/fault-log.js';
import { findCodec } from '../../engine/model-codec.js';
import { isPlainObject } from '../../engine/objects.js';
import type { Context } from '../../engine/protocol.js';
import { expose } from '../../engine/user-rule.js';
import { toPlainPatch } from '../../patch/merge-patch.js';
import { createSnapshot } from '../../patch/snapshot.js';
import { fill, type Content } from '../construct.js';
import type { DocumentCodec } from '../document-codec.js';
import { hasHook, runHook } from '../hook.js';
import type { Layout } from '../layout.js';
import { keepCollections, refill, type Refills } from './keep-collections.js';
import { patchFromInstance } from './patch-from-instance.js';

/** The merge patch that a document, a DTO or an entity stands for, or `FAILED`. */
function toChange(patch: unknown, context: Context): unknown {
  const from = findCodec(patch);
  const change = from?.members
    ? patchFromInstance(from, patch as object, context, 0)
    : toPlainPatch(patch);
  return isPlainObject(change) ? change : context.mismatch('an object', change);
}

/** Stores the content and runs `validate()`. Gives what is left to do for the collections. */
function commit(layout: Layout, document: Instance, content: Content, context: Context): Refills {
  const { members } = layout;
  const valuesNow = (): unknown[] => members.map(({ name }) => document[name]);
  const olds = valuesNow();
  const isJudged = hasHook(layout, document, context);
  if (isJudged) {
    expose(context, document);
    runHook(layout, fill(layout, document, content), context, 0);
    context.finish(document, layout);
  }
  // A collection's validator may still refuse, so without a hook the content is stored last.
  const values = isJudged ? valuesNow() : content.values;
  const refills: Refills = { grafts: [], changes: [] };
  members.forEach(({ name }, index) => {
    const kept = keepCollections(olds[index], values[index], refills, 1);
    if (kept !== values[index]) refills.grafts.push(() => (document[name] = kept));
  });
  if (!isJudged) fill(layout, document, content);
  return refills;
}

/** Applies a merge patch to the document itself. If it is refused, or a hook throws, nothing changes. */
export function patchInPlace(layout: DocumentCodec, document: Instance, patch: unknown): void {
  const context = createContext(WIRE);
  context.exposed = createSnapshot();
  let refills: Refills;
  try {
    const change = isPlainObject(patch) ? patch : toChange(patch, context);
    const content =
      change === FAILED ? change : layout.inPlacePatcher.read(change, context, 0, document);
    // Generated code has stored it already, as nothing else was left to do.
    if (content === document) return;
    refills = commit(layout, document, context.finish(content as Content, layout), context);
  } catch (error) {
    context.exposed.restore();
    throw error;
  }
  refill(refills);
}
