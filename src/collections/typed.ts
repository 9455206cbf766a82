import { codecOf } from '../engine/model-codec.js';
import { subclass } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import { parse, parseAsync, safeParse, safeParseAsync } from '../engine/parse.js';
import { nameOf } from '../errors/class-name.js';
import { demand } from '../errors/declaration.js';
import type { CollectionCodec } from './collection-codec.js';
import { ELEMENT, type CollectionType } from './storage.js';
import { elementCodec } from './validator.js';

/** A static method that runs one of the parsers on its class. */
const parser = (run: typeof parse | typeof safeParse | typeof parseAsync | typeof safeParseAsync) =>
  function (this: CollectionType, data: unknown, options?: ParseOptions): unknown {
    return run(codecOf<CollectionCodec>(this).parsed, data, options);
  };

/** The subclass behind each `.of(spec)`. Its callers give it its type. */
export function typedSubclass<Result>(base: object, spec: unknown): Result {
  const parent = base as CollectionType;
  const place = `${nameOf(parent)}.of`;
  demand(spec !== undefined, place, 'a spec (for a class declared later, use field.lazy)', spec);
  return subclass(parent, {
    [ELEMENT]: elementCodec(parent[ELEMENT], spec, place),
    parse: parser(parse),
    safeParse: parser(safeParse),
    // A class of the user's may have taken these names first.
    ...(!('parseAsync' in parent) && { parseAsync: parser(parseAsync) }),
    ...(!('safeParseAsync' in parent) && { safeParseAsync: parser(safeParseAsync) }),
  });
}
