import { BASE, steps } from '../engine/base-codec.js';
import type { Codec } from '../engine/codec.js';
import { findCodec, type Class } from '../engine/model-codec.js';
import { ANY } from './unknown.js';

export const instanceCodec = (type: Class<unknown>): Codec => ({
  ...BASE,
  ...steps(
    ANY,
    (step) => (input, context, depth) =>
      input instanceof type
        ? findCodec(input)
          ? step(input, context, depth)
          : input
        : context.mismatch(`an instance of ${type.name}`, input),
  ),

  patch(current, change, context, depth) {
    const codec = current instanceof type && findCodec(current);
    return codec ? codec.patch(current, change, context, depth) : this.read(change, context, depth);
  },

  describe: (writer) => writer.refuse(`JSON cannot hold an instance of ${type.name}`),
});
