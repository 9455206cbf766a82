import { BASE, steps } from '../engine/base-codec.js';
import type { Codec, Operation } from '../engine/codec.js';
import type { Step } from '../engine/context.js';
import { isContainer } from '../engine/data.js';
import { findCodec } from '../engine/model-codec.js';
import { wireMembers } from '../engine/patch.js';
import { arrayCodec } from './array.js';
import { recordCodec } from './record.js';

const walk =
  (operation: Operation): Step =>
  (input, context, depth) =>
    isContainer(input)
      ? context.refuses(input, depth) ||
        (Array.isArray(input) ? LIST : RECORD)[operation](input, context, depth)
      : (findCodec(input)?.[operation](input, context, depth) ?? input);

/**
 * Accepts anything, yet keeps the promises of every field: arrays and plain objects are copied and
 * held to the limits, and documents inside are validated.
 */
export const ANY: Codec = {
  ...BASE,
  read: walk('read'),
  validate: walk('validate'),

  patch(current, change, context, depth) {
    const codec = findCodec(current);
    const hasKeys = codec && Object.keys(wireMembers(current, depth)).length;
    return (hasKeys ? codec : RECORD).patch(current, change, context, depth);
  },

  isEmpty: () => false,

  describe: () => ({}),
};

const LIST = arrayCodec(ANY);
const RECORD = recordCodec(ANY, true);

/** `field.unknown()`: any value, but a value. */
export const unknownCodec = (): Codec => ({
  ...ANY,
  ...steps(
    ANY,
    (step) => (input, context, depth) =>
      input === undefined ? context.mismatch('', input) : step(input, context, depth),
  ),
});
