import { demand } from '../errors/declaration.js';
import { InvalidValue } from '../errors/value-errors.js';
import { parseContext } from '../fields/context.js';
import { codecOfClass } from '../fields/model-protocol.js';
import { safeParse, type SafeParseResult } from '../fields/model.js';
import type { ParseOptions } from '../fields/options.js';
import { ELEMENT, type CollectionType } from './storage.js';
import { elementCodec } from './validator.js';

/** The subclass behind each `.of(spec)`. Its callers give it its type. */
export function typedSubclass<Result>(base: object, spec: unknown): Result {
  const parent = base as CollectionType;
  const place = `${parent.name}.of`;
  demand(spec !== undefined, place, 'a spec (for a class declared later, use field.lazy)', spec);
  const element = elementCodec(parent[ELEMENT], spec, place);

  const subclass = class extends parent {
    static override readonly [ELEMENT] = element;

    static parse(data: unknown, options?: ParseOptions): unknown {
      const context = parseContext(options);
      return context.finish(codecOfClass(this).read(data, context, 0), this, InvalidValue);
    }

    static safeParse(data: unknown, options?: ParseOptions): SafeParseResult<unknown> {
      return safeParse(this, data, options, InvalidValue);
    }
  };
  return Object.defineProperty(subclass, 'name', { value: parent.name }) as Result;
}
