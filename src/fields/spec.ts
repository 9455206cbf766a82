import { demand } from '../errors/declaration.js';
import type { Codec } from './codec.js';
import { DECLARATION, type Declaration } from './field-class.js';
import { codecOfClass, isModelClass } from './model-protocol.js';
import type { StandardSchema } from './standard-schema.js';
import { ForeignCodec } from './types/foreign.js';
import { DeferredCodec } from './types/lazy.js';

export const isSpec = (value: unknown): boolean =>
  DECLARATION in Object(value) || '~standard' in Object(value);

/** What a spec declares. `place` names it in the error, if it is not a spec. */
export function declarationOf(spec: unknown, place: string): Declaration {
  const rule =
    'a field.* value, a modelwright class or a Standard Schema (for a class declared later, use field.lazy)';
  demand(isSpec(spec), place, rule, spec);
  return (
    (spec as { [DECLARATION]?: Declaration })[DECLARATION] ?? {
      presence: 'required',
      codec: isModelClass(spec)
        ? new DeferredCodec(() => codecOfClass(spec))
        : new ForeignCodec(spec as StandardSchema),
    }
  );
}

/** The codec of a spec that is not a document's field, and so has no key and cannot be absent. */
export function codecOfSpec(spec: unknown, place: string): Codec {
  const { codec, presence, key } = declarationOf(spec, place);
  if (presence === 'required' && key === undefined) return codec;
  throw new TypeError(
    `${place}: move .optional(), .default() and .key() to the document's field itself`,
  );
}
