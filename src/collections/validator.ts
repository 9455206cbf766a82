import { demand } from '../errors/declaration.js';
import { Codec } from '../fields/codec.js';
import { FAILED, type Context } from '../fields/context.js';
import type { JsonSchema } from '../fields/json-schema.js';
import { codecOfSpec, isSpec } from '../fields/spec.js';
import { holds, type Predicate } from '../fields/types/checked.js';
import { Wrapper } from '../fields/types/wrapper.js';

class PredicateCodec extends Codec {
  constructor(private readonly predicate: Predicate) {
    super();
  }

  read(input: unknown, context: Context): unknown {
    try {
      if (context.mode === 'shape' || holds(this.predicate, input)) return input;
    } catch (error) {
      return context.absorb(error);
    }
    return context.refuse('a value that the validator accepts', input);
  }

  describe(): JsonSchema {
    return {};
  }
}

/** The spec of a typed class, and then the validator of one instance. */
class NarrowedCodec extends Wrapper {
  constructor(
    protected readonly inner: Codec,
    private readonly further: Codec,
  ) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    const value = this.inner.read(input, context, depth);
    return value === FAILED ? FAILED : this.further.read(value, context, depth);
  }
}

/** The codec of the elements, once `validator` is added to `inherited`. */
export function elementCodec(
  inherited: Codec | undefined,
  validator: unknown,
  place: string,
): Codec | undefined {
  if (validator === undefined) return inherited;
  demand(
    isSpec(validator) || typeof validator === 'function',
    place,
    'a predicate or a spec',
    validator,
  );
  const codec = isSpec(validator)
    ? codecOfSpec(validator, place)
    : new PredicateCodec(validator as Predicate);
  return inherited ? new NarrowedCodec(inherited, codec) : codec;
}
