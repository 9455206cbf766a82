import { BASE } from '../engine/base-codec.js';
import type { Codec } from '../engine/codec.js';
import { FAILED, type Step } from '../engine/context.js';
import { PROGRAM } from '../engine/source.js';
import { demand } from '../errors/declaration.js';
import { expected } from '../errors/quote.js';
import { asking, type Predicate } from '../fields/checked.js';
import { elementOf, isSpec } from '../fields/spec.js';
import { ANY } from '../fields/unknown.js';

/** A predicate. The value that it accepts is stored as it is. */
function predicateCodec(predicate: Predicate): Codec {
  const read = asking(ANY, predicate, (value) =>
    expected('a value that the validator accepts', value),
  );
  return {
    ...ANY,
    read,
    validate: (value, context, depth) => read(ANY.validate(value, context, depth), context, depth),
    patch: (current, change, context, depth) =>
      read(ANY.patch(current, change, context, depth), context, depth),
  };
}

/** The spec of a typed class, and then the validator of one instance. */
function narrowedCodec(inner: Codec, further: Codec): Codec {
  const narrow: Step = (value, context, depth) =>
    value === FAILED ? FAILED : context.within(PROGRAM, () => further.read(value, context, depth));
  return {
    ...inner,
    read: (input, context, depth) => narrow(inner.read(input, context, depth), context, depth),
    validate: (value, context, depth) =>
      inner.validate(value, context, depth) === FAILED
        ? FAILED
        : further.validate(value, context, depth),
    patch: (current, change, context, depth) =>
      narrow(inner.patch(current, change, context, depth), context, depth),
    emitRead: BASE.emitRead,
  };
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
    : predicateCodec(validator as Predicate);
  return inherited ? narrowedCodec(inherited, codec) : codec;
}
