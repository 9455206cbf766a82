// Reading a value as it is before converting it.
import { WIRE } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import type { Codec, Context } from '../engine/protocol.js';

/** The value of the first read that succeeds, or the faults of the last. */
export function either(context: Context, first: () => unknown, second: () => unknown): unknown {
  const mark = context.count;
  const value = first();
  if (value !== FAILED || context.limit === 0) return value;
  context.take(mark);
  return second();
}

/** In a union, a value that fits an option as it is must not be converted for an earlier one. */
export const readExactly =
  (codec: Codec, input: unknown, context: Context, depth: number) => (): unknown =>
    context.using('source', WIRE, () => codec.read(input, context, depth));

/** The value of the first read that succeeds, or the faults of the first. */
export function orElse(context: Context, first: () => unknown, second: () => unknown): unknown {
  const mark = context.count;
  const value = first();
  if (value !== FAILED || context.limit === 0) return value;
  const faults = context.take(mark);
  const other = second();
  if (other !== FAILED) return other;
  context.take(mark);
  for (const fault of faults) context.add(fault);
  return FAILED;
}
