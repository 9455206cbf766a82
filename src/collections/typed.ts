import { codecOf } from '../engine/model-codec.js';
import { subclass } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import { parseContext } from '../engine/source.js';
import { demand } from '../errors/declaration.js';
import { InvalidValue } from '../errors/value-errors.js';
import { safeParse } from '../schema/model.js';
import { ELEMENT, type CollectionType } from './storage.js';
import { elementCodec } from './validator.js';

/** The subclass behind each `.of(spec)`. Its callers give it its type. */
export function typedSubclass<Result>(
  base: object,
  spec: unknown,
  name = (base as CollectionType).name,
): Result {
  const place = `${name}.of`;
  demand(spec !== undefined, place, 'a spec (for a class declared later, use field.lazy)', spec);
  const statics = {
    [ELEMENT]: elementCodec((base as CollectionType)[ELEMENT], spec, place),

    parse(this: CollectionType, data: unknown, options?: ParseOptions): unknown {
      const context = parseContext(options);
      return context.finish(codecOf(this).read(data, context, 0), this, InvalidValue);
    },

    safeParse(this: CollectionType, data: unknown, options?: ParseOptions): unknown {
      return safeParse(this, data, options, InvalidValue);
    },
  };
  return subclass(base, statics, name);
}
