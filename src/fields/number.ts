import { scalar } from '../engine/base-codec.js';
import type { Codec } from '../engine/codec.js';
import type { Context, TextType } from '../engine/context.js';
import { CONVERSION_FAILED } from '../errors/error-code.js';
import { expected } from '../errors/quote.js';
import { readNumber } from '../text/number-text.js';
import { brokenBound, checkedBounds, emitBounds, type Bounds } from './bounds.js';

export function numberCodec(kind: 'int' | 'float', options: Bounds = {}): Codec & TextType {
  const bounds = checkedBounds(options, `field.${kind}`, false);
  const isWhole = kind === 'int';
  const what = isWhole ? 'an integer' : 'a number';
  const isOfKind = isWhole ? Number.isSafeInteger : Number.isFinite;

  const validate = (value: unknown, context: Context): unknown => {
    if (!isOfKind(value)) {
      return context.mismatch(Number.isInteger(value) ? `${what} within ±(2^53 - 1)` : what, value);
    }
    const broken = brokenBound(value as number, bounds);
    return broken ? context.refuse(broken, value) : value;
  };

  return scalar({
    validate,

    fromText(input, context) {
      if (typeof input === 'number' || typeof input === 'boolean') return undefined;
      const text = String(input);
      const result = readNumber(text, isWhole, context.options?.decimal);
      return typeof result === 'number'
        ? validate(result, context)
        : context.fail(CONVERSION_FAILED, () => expected(what, text) + result);
    },

    describe() {
      // Only a safe integer is held exactly, so the schema states those limits too.
      const limit = isWhole ? Number.MAX_SAFE_INTEGER : undefined;
      const { min, max } = bounds;
      return {
        type: isWhole ? 'integer' : 'number',
        minimum: limit && !(min! > -limit) ? -limit : min,
        maximum: limit && !(max! < limit) ? limit : max,
      };
    },

    emitRead: (input, constant) => ({
      when: `${constant(isOfKind)}(${input})${emitBounds(input, bounds)}`,
    }),
  });
}

export const FLOAT = /* @__PURE__ */ numberCodec('float');
