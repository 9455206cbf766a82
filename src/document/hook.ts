import type { Context } from '../engine/context.js';
import { copyData, sameData } from '../engine/data.js';
import type { Data } from '../engine/objects.js';
import { during, underWay } from '../engine/reentry.js';
import { synchronous } from '../engine/synchronous.js';
import type { Layout } from './layout.js';

/**
 * Runs a document's own `validate()`. Gives the document, or `FAILED`. `isHeld` says that it was
 * not made just now, and that paths go by property names.
 */
export function runHook(
  { base, byName }: Layout,
  document: Data,
  context: Context,
  isHeld?: boolean,
): unknown {
  if (document.validate === base.validate) return document;
  // A hook may validate its sub-documents again, and theirs do the same. To keep that from doubling
  // at each level, such a call passes over a document that has passed just as it is now.
  const { operation } = underWay;
  const passed = isHeld ? operation && (operation.shared.passed ??= new Map()) : undefined;
  if (passed && sameData(document, passed.get(document), 0)) return document;
  context.isExposed = true;
  return context.guard(
    () => {
      during({ operation: operation ?? context, subject: document }, () =>
        synchronous((document.validate as () => unknown)(), 'validate()'),
      );
      passed?.set(document, copyData(document, 0));
      return document;
    },
    // The hook speaks of properties, but paths follow the input.
    (name) => (!isHeld && !context.source.byName && byName.get(name)?.key) || name,
  );
}
