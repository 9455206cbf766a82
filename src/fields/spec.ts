import { codecOf, isModelClass } from '../engine/model-codec.js';
import type { Codec } from '../engine/protocol.js';
import { demand } from '../errors/declaration.js';
import type { StandardSchema } from '../schema/standard-schema.js';
import { DECLARATION, type Declaration } from './declaration.js';
import { ForeignCodec } from './foreign.js';
import { DeferredCodec } from './lazy.js';

// One schema has one codec, so that a patch can tell that two classes share it.
const foreignCodecs = new WeakMap<object, Codec>();

export const isSpec = (value: unknown): boolean =>
  DECLARATION in Object(value) || '~standard' in Object(value);

function foreignCodec(schema: StandardSchema): Codec {
  if (!foreignCodecs.has(schema)) foreignCodecs.set(schema, new ForeignCodec(schema));
  return foreignCodecs.get(schema)!;
}

/** What a spec declares. `place` names it in the error, if it is not a spec. */
export function declarationOf(spec: unknown, place: string): Declaration {
  const rule =
    'a field.* value, a modelwright class or a Standard Schema (for a class declared later, use field.lazy)';
  demand(isSpec(spec), place, rule, spec);
  return (
    (spec as { [DECLARATION]?: Declaration })[DECLARATION] ?? {
      presence: 'required',
      codec: isModelClass(spec)
        ? new DeferredCodec(() => codecOf(spec))
        : foreignCodec(spec as StandardSchema),
    }
  );
}

/** The codec of a spec that is not a document's field, and so has no key and cannot be absent. */
export function elementOf(spec: unknown, place: string): Codec {
  const { codec, presence, key, column, isRelation, isImmutable } = declarationOf(spec, place);
  if (presence === 'required' && (key ?? column) === undefined && !isRelation && !isImmutable) {
    return codec;
  }
  throw new TypeError(
    `${place}: move .optional(), .default(), .key(), .column() and .immutable() to the document's field itself`,
  );
}
