// `applyPatch`: the new content is made first, and goes into the document once all of it has passed.
import { runPendingRules } from '../../engine/async-rules.js';
import { createContext, PARSED_JSON, WIRE } from '../../engine/context.js';
import { copyData } from '../../engine/data.js';
import { DEFAULTS, EXTRAS, type Instance } from '../../engine/document-state.js';
import { findCodec } from '../../engine/model-codec.js';
import { isPlainObject, type Data } from '../../engine/objects.js';
import type { ParseOptions } from '../../engine/options.js';
import { parseContext } from '../../engine/parse.js';
import type { Context, Held } from '../../engine/protocol.js';
import { expose } from '../../engine/user-rule.js';
import { demandOptions } from '../../errors/declaration.js';
import { toPlainPatch } from '../../patch/merge-patch.js';
import { createSnapshot } from '../../patch/snapshot.js';
import { fill, type Content } from '../construct.js';
import type { DocumentCodec } from '../document-codec.js';
import { hasHook, runHook } from '../hook.js';
import type { Layout } from '../layout.js';
import { collectChangedRules } from './changed-rules.js';
import { holdMembers } from './hold-to-source.js';
import { keepCollections, refill, type Refills } from './keep-collections.js';
import { patchDocument } from './patch-document.js';
import { patchFromInstance } from './patch-from-instance.js';

/** Looks at the result of a patch beside the old state, and logs what is wrong with it. */
type Judge = (before: Held, after: Held) => void;

/** What is left to do once a patch has passed. Only `store` can still be undone. */
interface Passed {
  readonly store: () => void;
  readonly refills: Refills;
}

const contentOf = ({ members }: Layout, document: Instance): Content => ({
  values: members.map(({ name }) => document[name]),
  defaults: document[DEFAULTS]?.bits,
  extras: document[EXTRAS],
  isCopy: true,
});

/** An object that the library can look into as if it were the document with this content. No constructor runs. */
const viewOf = (layout: Layout, content: Content): Held => ({
  codec: layout,
  value: fill(layout, Object.create(layout.owner.prototype) as Instance, content),
});

/** Runs `validate()`, for which the content must be in the document already, and then the judge. Throws if either refuses. */
function pass(
  layout: Layout,
  document: Instance,
  content: Content,
  context: Context,
  judge?: Judge,
): Passed {
  const old = contentOf(layout, document);
  const isStored = hasHook(layout, document, context);
  if (isStored) {
    expose(context, document);
    runHook(layout, fill(layout, document, content), context, 0);
    context.finish(document, layout);
  }
  const next = isStored ? contentOf(layout, document) : content;
  judge?.(viewOf(layout, old), viewOf(layout, next));
  context.finish(document, layout);
  // A collection's validator may still refuse, so without a hook the content is stored last.
  const refills: Refills = { grafts: [], changes: [] };
  layout.members.forEach((codec, index) => {
    const [before, after] = [old, next].map(({ values }) => ({ codec, value: values[index] }));
    const kept = keepCollections(before!, after!, refills, context, 1);
    if (kept !== after!.value) refills.grafts.push(() => (document[codec.name] = kept));
  });
  return { refills, store: () => void (isStored || fill(layout, document, content)) };
}

/** Takes any kind of patch as far as `pass` does. */
function prepare(
  layout: Layout,
  document: Instance,
  patch: unknown,
  context: Context,
  awaits = false,
): Passed {
  const from = findCodec(patch) as Layout | undefined;
  if (from?.members) context.source = PARSED_JSON;
  const change = from?.members
    ? patchFromInstance({ codec: from, value: patch }, { codec: layout, value: document }, context)
    : toPlainPatch(patch);
  const content = isPlainObject(change)
    ? patchDocument(layout, change, context, 0, document, true)
    : context.mismatch('an object', change);
  const judge: Judge = (before, after) => {
    if (awaits) {
      context.pendingRules = [];
      collectChangedRules(before, after, context, 0);
    }
    for (const base of from?.bases ?? []) {
      // A subclass of the patch class may have added fields, which are then its own to allow.
      const entries = Object.entries(change as Data);
      const given = Object.fromEntries(
        entries.filter(([key]) => base.byKey.has(key) || !from!.byKey.has(key)),
      );
      holdMembers(base, { before, after, given, isWhole: false }, context, 0);
    }
  };
  return pass(layout, document, context.finish(content as Content, layout), context, judge);
}

/** Applies a merge patch to the document itself. If it is refused, or a hook throws, nothing changes. */
export function patchInPlace(layout: DocumentCodec, document: Instance, patch: unknown): void {
  const context = createContext(WIRE);
  context.exposed = createSnapshot();
  let passed: Passed;
  try {
    if (isPlainObject(patch)) {
      const content = layout.inPlacePatcher.read(patch, context, 0, document);
      // Generated code has stored it already, as nothing else was left to do.
      if (content === document) return;
      passed = pass(layout, document, context.finish(content as Content, layout), context);
    } else passed = prepare(layout, document, patch, context);
    passed.store();
  } catch (error) {
    context.exposed.restore();
    throw error;
  }
  refill(passed.refills);
}

/** The same, once the asynchronous rules have passed. Until then, the document is as it was. */
export async function patchInPlaceAsync(
  layout: Layout,
  document: Instance,
  patch: unknown,
  options: Pick<ParseOptions, 'context' | 'messages'> = {},
): Promise<void> {
  demandOptions(options, 'applyPatchAsync', ['context', 'messages']);
  const context = parseContext(options);
  const exposed = (context.exposed = createSnapshot());
  let passed: Passed;
  try {
    passed = prepare(layout, document, patch, context, true);
    // What a hook has changed is undone for the time being, but the rules must see it.
    for (const { fields } of exposed.hasChanged(document) ? context.pendingRules! : []) {
      Object.assign(fields, copyData(fields, 0));
    }
  } catch (error) {
    exposed.restore();
    throw error;
  }
  const resume = exposed.suspend();
  const waiting = createSnapshot();
  waiting.save(document);
  context.finish(await runPendingRules(document, context), layout);
  if (!waiting.matches(document)) {
    throw new Error(
      `${layout.name} was changed while applyPatchAsync waited, so the patch is not applied`,
    );
  }
  resume();
  passed.store();
  refill(passed.refills);
}
