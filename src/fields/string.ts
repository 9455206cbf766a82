import { scalar } from '../engine/base-codec.js';
import type { Codec } from '../engine/codec.js';
import type { Context } from '../engine/context.js';
import { demand } from '../errors/declaration.js';
import { countCodePoints } from '../text/code-points.js';
import { brokenBound, checkedBounds, emitBounds, type Bounds } from './bounds.js';

/** Options of `field.string`. Lengths count code points. */
export interface StringOptions extends Bounds {
  /** What the text must match. Anchor it to match the whole. */
  readonly pattern?: RegExp | undefined;
}

export function stringCodec(options: StringOptions = {}): Codec {
  const bounds = checkedBounds(options, 'field.string', true, 'pattern');
  const { min, max } = bounds;
  const given = options.pattern;
  const isUsable = given === undefined || (given instanceof RegExp && !given.sticky);
  demand(isUsable, 'field.string: pattern', 'a RegExp without the y flag', given);
  // With the g flag, a RegExp would resume where the last value ended.
  const pattern = given && new RegExp(given, given.flags.replace('g', ''));

  const validate = (value: unknown, context: Context): unknown => {
    if (typeof value !== 'string') return context.mismatch('a string', value);
    // A code point takes one or two units, so counting is needed only near a limit.
    const broken =
      (brokenBound(value.length, bounds) ?? brokenBound((value.length + 1) >> 1, bounds)) &&
      brokenBound(countCodePoints(value), bounds);
    if (broken) return context.refuse(`a length of ${broken}`, value);
    return !pattern || pattern.test(value)
      ? value
      : context.refuse(`a match for ${pattern}`, value);
  };

  return scalar({
    validate,

    fromText: (input, context) =>
      validate(typeof input === 'number' && !isFinite(input) ? input : String(input), context),

    isEmpty: (input) => input === null,

    describe(writer) {
      if (pattern && /[imsv]/.test(pattern.flags)) writer.refuse(`write ${pattern} without flags`);
      return { type: 'string', minLength: min, maxLength: max, pattern: pattern?.source };
    },

    emitRead(input, constant) {
      let when = `typeof ${input} === "string"${emitBounds(`${input}.length`, bounds)}`;
      if (min! > 1) {
        when += ` && (${input}.length >= ${2 * min! - 1} || ${constant(countCodePoints)}(${input}) >= ${min})`;
      }
      if (pattern) when += ` && ${constant(pattern)}.test(${input})`;
      return { when };
    },
  });
}
