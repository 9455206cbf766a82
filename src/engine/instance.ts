// Instances of this library's classes as input.
import { anInstanceOf } from '../errors/quote.js';
import { PROGRAM } from './context.js';
import { FAILED } from './fault-log.js';
import { codecOf } from './model-codec.js';
import type { Context } from './protocol.js';
import { markGiven } from './sharing.js';

/** Reads an input that is an instance already. The source says whether it is kept or copied. */
export function readInstance(instance: object, context: Context, depth: number): unknown {
  const { keeps } = context.source;
  if (keeps) markGiven(instance, context);
  if (keeps === 'drafts') return instance;
  const codec = codecOf(instance);
  const result = context.using('source', PROGRAM, () => codec.validate(instance, context, depth));
  return keeps || result === FAILED ? result : codec.copy(instance, depth);
}

/** Logs that a value is no instance of a class. */
export const notInstance = (type: { name: string }, value: unknown, context: Context): unknown =>
  context.mismatch(anInstanceOf(type, value), value, 'instance');
