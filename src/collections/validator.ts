import { PROGRAM } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import type { Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { ask, type Predicate } from '../engine/user-rule.js';
import { Wrapper } from '../engine/wrapper.js';
import { demand } from '../errors/declaration.js';
import { elementOf, isSpec } from '../fields/spec.js';
import { AnyCodec } from '../fields/unknown.js';

class PredicateCodec extends AnyCodec {
  override readonly kind = 'other';

  constructor(private readonly predicate: Predicate) {
    super();
  }

  override read(input: unknown, context: Context): unknown {
    const verdict = input === FAILED ? input : ask(this.predicate, input, context);
    return verdict === true
      ? input
      : verdict || context.refuse('custom', 'a value that the validator accepts', input);
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    return this.read(super.validate(value, context, depth), context);
  }

  override patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    return this.read(super.patch(current, change, context, depth), context);
  }
}

/** The spec of a typed class, and then the validator of one instance. */
class NarrowedCodec extends Wrapper {
  constructor(
    readonly inner: Codec,
    private readonly further: Codec,
  ) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    return this.narrow(super.read(input, context, depth), context, depth);
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    return super.validate(value, context, depth) === FAILED
      ? FAILED
      : this.further.validate(value, context, depth);
  }

  override patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    return this.narrow(super.patch(current, change, context, depth), context, depth);
  }

  override parts(): readonly Codec[] {
    return [this.inner, this.further];
  }

  private narrow(value: unknown, context: Context, depth: number): unknown {
    return value === FAILED
      ? FAILED
      : context.using('source', PROGRAM, () => this.further.read(value, context, depth));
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
    ? elementOf(validator, place)
    : new PredicateCodec(validator as Predicate);
  return inherited ? new NarrowedCodec(inherited, codec) : codec;
}
