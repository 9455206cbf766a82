import { steps } from '../engine/base-codec.js';
import type { Codec } from '../engine/codec.js';
import { FAILED, type Step } from '../engine/context.js';
import { isObject } from '../engine/objects.js';
import { PROGRAM } from '../engine/source.js';
import { synchronous } from '../engine/synchronous.js';
import { DISALLOWED_VALUE } from '../errors/error-code.js';

export type Predicate = (value: unknown) => unknown;

/**
 * The step that asks a user's predicate about what `codec` has given. It waits until the whole is
 * validated if that is a draft, which lacks what its type promises.
 */
export const asking =
  (codec: Codec, predicate: Predicate, word: (value: unknown) => string): Step =>
  (value, context, depth) => {
    if (value === FAILED) return value;
    if (isObject(value)) {
      if (
        context.source.allowsDrafts &&
        codec.validate(value, context.trial(PROGRAM), depth) === FAILED
      ) {
        return value;
      }
      context.isExposed = true;
    }
    return context.guard(() =>
      synchronous(predicate(value), 'A check')
        ? value
        : context.fail(DISALLOWED_VALUE, word(value)),
    );
  };

export function checkedCodec(inner: Codec, predicate: Predicate, message: string): Codec {
  // Another library's schema may give `undefined`, which is no value to check.
  const check = asking(
    inner,
    (value) => value === undefined || predicate(value),
    () => message,
  );

  return {
    ...inner,
    ...steps(
      inner,
      (step) => (input, context, depth) => check(step(input, context, depth), context, depth),
    ),

    patch: (current, change, context, depth) =>
      check(inner.patch(current, change, context, depth), context, depth),

    emitRead(input, constant, operation) {
      const { when, then = input } = inner.emitRead(input, constant, operation);
      return { when, then: `${constant(check)}(${then}, context, depth + 1)` };
    },
  };
}
