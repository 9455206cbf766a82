import type { Codec } from '../engine/codec.js';
import type { Step } from '../engine/context.js';
import { isObject } from '../engine/objects.js';
import { wireMembers } from '../engine/patch.js';
import { ErrorCode } from '../errors/error-code.js';
import { ANY } from '../fields/unknown.js';
import { isBlank } from '../text/blank.js';
import { convertWith, lack } from './origin.js';

/** A user's conversion of one cell. It has no inverse, so what it makes is written as it is. */
export function converterCodec(convert: (value: unknown) => unknown): Codec {
  const read: Step = (input, context) => {
    const value = convertWith(() => convert(input), context);
    // These two are how `Number` and `Date` say that they failed.
    return Number.isNaN(value instanceof Date ? +value : value)
      ? context.refuse('a value that converts', input, ErrorCode.conversionFailed)
      : (value ?? null);
  };

  return {
    ...ANY,
    read,

    // What the converter was given is gone, so a patch must bring all of it again.
    patch(current, change, context, depth) {
      if (isObject(current) && Object.keys(change).length === 0) return current;
      const keys = Object.keys(wireMembers(current, depth));
      const lacking = keys.find((key) => !Object.hasOwn(change, key));
      return lacking === undefined
        ? read(change, context, depth)
        : lack(lacking, 'as a converter reads the whole cell', context, depth);
    },

    isEmpty: isBlank,

    foreign: () => convert,
  };
}
