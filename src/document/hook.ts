import type { Context } from '../fields/context.js';
import type { Data } from '../fields/objects.js';
import type { DocumentCodec } from './document-codec.js';

let validating: object | undefined;

/** Whether this document's `validate()` is running, by when its sub-documents have passed. */
export const isValidating = (document: object): boolean => validating === document;

/** Runs a document's own `validate()`. Gives the document, or `FAILED`. */
export function runHook(codec: DocumentCodec, document: Data, context: Context): unknown {
  if (context.mode === 'partial' || context.mode === 'shape') return document;
  const outer = validating;
  validating = document;
  try {
    (document.validate as () => void)();
    return document;
  } catch (error) {
    // The hook speaks of properties, but paths follow the input.
    const isWire = context.mode === 'parse';
    return context.absorb(error, (name) => (isWire && codec.byName.get(name)?.key) || name);
  } finally {
    validating = outer;
  }
}
