import type { Codec } from '../engine/codec.js';
import { isModelClass } from '../engine/model-codec.js';
import { demand } from '../errors/declaration.js';
import type { StandardSchema } from '../schema/standard-schema.js';
import { DECLARATION, type Declaration } from './field-class.js';
import { foreignCodec } from './foreign.js';
import { classCodec } from './lazy.js';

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
      codec: isModelClass(spec) ? classCodec(spec as never) : foreignCodec(spec as StandardSchema),
    }
  );
}

/** The codec of a spec that is not a document's field, and so has no key and cannot be absent. */
export function elementOf(spec: unknown, place: string): Codec {
  const { codec, presence, key } = declarationOf(spec, place);
  if (presence === 'required' && key === undefined) return codec;
  throw new TypeError(
    `${place}: move .optional(), .default() and .key() to the document's field itself`,
  );
}
