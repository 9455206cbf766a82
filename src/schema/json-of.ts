import { findCodec } from '../engine/model-codec.js';
import { demand } from '../errors/declaration.js';
import type { JsonOf } from './wire-types.js';

/**
 * What `toJSON()` gives, with its type, for a document, a value object or a typed collection.
 * @example <Profile user={jsonOf(user)} />
 */
export function jsonOf<T extends { toJSON(): unknown }>(value: T): JsonOf<T> {
  const kind = findCodec(value)?.kind;
  demand(kind && kind !== 'item', 'jsonOf', 'a document, a value object or a collection', value);
  return value.toJSON() as JsonOf<T>;
}
