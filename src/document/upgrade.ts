// The option `upgrade`, which turns an older stored shape into today's.
import type { DocumentKind } from '../engine/codec-kinds.js';
import { FAILED } from '../engine/fault-log.js';
import { isInputObject } from '../engine/model-codec.js';
import { isPlainObject, propertiesOf } from '../engine/objects.js';
import { convertWith } from '../fields/custom.js';
import { ANY } from '../fields/unknown.js';
import { UPGRADE, type DocumentType } from './declaration.js';

/** What a class's `upgrade` makes of an input, if it has one. The function gets a copy. */
export function upgraderOf(type: DocumentType): DocumentKind['upgrade'] {
  const upgrade = type[UPGRADE];
  if (!upgrade) return undefined;
  return (input, context, depth) => {
    if (!isInputObject(input)) return input;
    const copy = ANY.read(isPlainObject(input) ? input : propertiesOf(input), context, depth);
    return copy === FAILED ? copy : convertWith(upgrade, copy, context);
  };
}
