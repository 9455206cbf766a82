import { createContext, PROGRAM, SETTER } from '../engine/context.js';
import { copyData } from '../engine/data.js';
import { DEFAULTS, EXTRAS, type Instance } from '../engine/document-state.js';
import { addNotes, notesOf } from '../engine/input-notes.js';
import { unproxied } from '../engine/is-equal-to.js';
import { codecOf, findCodec } from '../engine/model-codec.js';
import { isRecord, type Data } from '../engine/objects.js';
import type { Context } from '../engine/protocol.js';
import { markHeld, markShared } from '../engine/sharing.js';
import { demand } from '../errors/declaration.js';
import { createSnapshot } from '../patch/snapshot.js';
import { readWrites, store, valuesFor } from './assign.js';
import { construct } from './construct.js';
import type { DocumentCodec } from './document-codec.js';
import type { Document, FieldName } from './document.js';
import type { Settable } from './types.js';

/** A valid document with the members of `original` and these values. Throws otherwise. */
function derive(original: Instance, inputs: Instance, context: Context): Instance {
  const layout = codecOf<DocumentCodec>(original);
  const read = context.finish(readWrites(original, inputs, context, true), layout);
  // A value that is given back as it was stays shared.
  const writes = read.map(([member, value]) => {
    const old = original[member.name];
    return [member, inputs[member.name] === old ? old : value] as const;
  });
  const values = layout.members.map(({ name }) => original[name]);
  const extras = layout.keepsExtras ? { ...(original[EXTRAS] as Data) } : undefined;
  const defaults = original[DEFAULTS]?.bits;
  const document = construct(layout, { values, defaults, extras, isCopy: true });
  store(addNotes(document, notesOf(original)), writes);
  // The original still holds what `store` has replaced.
  for (const name of layout.collectionKeys) markHeld(original[name]);
  context.source = PROGRAM;
  context.finish(layout.checker.read(document, context, 0), layout);
  for (const name of layout.collectionKeys) markShared(original[name]);
  return document;
}

/**
 * A new, validated document of the same class with these values set. `undefined` unsets a field.
 * The original is untouched, and shares all other members, so a memoised view of one stays valid.
 * @example setOrder((order) => evolve(order, { note: 'knock' }));
 */
export function evolve<T extends Document, Name extends FieldName<T>>(
  document: T,
  values: { readonly [Key in Name]: Settable<T, Key> | undefined },
): T {
  demand(findCodec(document)?.members, 'evolve', 'a document', document);
  demand(isRecord(values), 'evolve', 'an object of values', values);
  const original = unproxied(document) as Instance;
  const inputs = valuesFor(original, values);
  const context = createContext(SETTER);
  // What a `validate()` does to a shared collection is undone, so its listeners must not hear of it.
  const unmutes: (() => void)[] = [];
  const exposed = (context.exposed = createSnapshot((object) => {
    const unmute = findCodec(object)?.mute?.(object);
    if (unmute) unmutes.push(unmute);
  }));
  let result: Instance | undefined;
  try {
    const derived = derive(original, inputs, context);
    if (!exposed.hasChanged(derived)) result = derived;
  } finally {
    if (!result) exposed.restore();
    for (const unmute of unmutes.reverse()) unmute();
  }
  if (result) return result as T;
  // A `validate()` has changed something that is shared, so the new document needs its own of everything.
  return derive(
    codecOf(original).copy(original, 0) as Instance,
    copyData(inputs, 0) as Instance,
    createContext(SETTER),
  ) as T;
}
