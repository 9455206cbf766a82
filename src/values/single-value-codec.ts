import { modelBase } from '../engine/base-codec.js';
import type { Codec } from '../engine/codec.js';
import { FAILED } from '../engine/context.js';
import type { ModelCodec } from '../engine/model-codec.js';
import { synchronous } from '../engine/synchronous.js';
import { create, type Holder, type ValueType } from './construction.js';

/** A single value's class as a spec: raw in, instance held, raw out. */
export interface SingleValueCodec extends ModelCodec {
  readonly owner: ValueType;
  /** Checks the type of a raw value, before `transform`. */
  readonly raw: Codec;
  /** The rules that always hold, after `transform`. */
  readonly rules: Codec;
}

// An instance never changes, so it stays valid and needs no copy.
const itself = (value: unknown): unknown => value;

export const singleValueCodec = (owner: ValueType, raw: Codec, rules: Codec): SingleValueCodec => ({
  ...modelBase(owner),
  raw,
  rules,

  read(input, context, depth) {
    if (input instanceof owner) return input;
    const isAbsent = context.source.convert && rules.isEmpty(input);
    const value = raw.read(isAbsent ? undefined : input, context, depth);
    try {
      return value === FAILED ? FAILED : create(owner, value);
    } catch (error) {
      return context.absorb(error);
    }
  },

  validate: itself,

  write: (value) => synchronous((value as { toJSON(): unknown }).toJSON(), 'toJSON'),

  copy: itself,

  equals: (left, right) => (left as Holder).value === (right as Holder).value,

  describe: rules.describe,

  isEmpty: rules.isEmpty,
});
