// What all of a user's rules share: checks, class rules, validators and `validate()`.
import { concealEchoes } from './echoes.js';
import { FAILED, type Failed } from './fault-log.js';
import { isObject } from './objects.js';
import type { Codec, Context } from './protocol.js';
import { secretsIn } from './secrets.js';
import { synchronous } from './synchronous.js';

export type Predicate = (value: unknown, context?: unknown) => unknown;

/** Notes that a user's code is about to see a value, and may change it. */
export function expose(context: Context, value: unknown): void {
  const trial = context.memory?.trial;
  if (trial) trial.isExposed = true;
  context.exposed?.save(value);
}

/** Logs the issues that a user's code threw when it was shown a value. */
export function absorbFrom(error: unknown, seen: unknown, context: Context): Failed {
  const mark = context.count;
  context.absorb(error);
  const secretless = context.memory?.trial?.rehearsal?.secretless;
  concealEchoes(context.since(mark), secretsIn(seen, secretless));
  return FAILED;
}

/**
 * Whether a user's rule must wait, as the value holds a draft that lacks what its type promises.
 * The rule then runs when the whole document is validated.
 */
export const holdsDraft = (
  codec: Codec,
  value: unknown,
  context: Context,
  depth: number,
): boolean =>
  (context.strictness === 'full'
    ? context.source.keeps === 'drafts' || context.mayLackSecrets
    : context.strictness === 'draft') &&
  isObject(value) &&
  !context.using('strictness', 'declared', () =>
    context.passes(() => codec.validate(value, context, depth)),
  );

/** A predicate's answer, or `FAILED` if it threw issues. */
export function ask(predicate: Predicate, value: unknown, context: Context): unknown {
  if (context.strictness === 'type') return true;
  if (isObject(value)) expose(context, value);
  try {
    return Boolean(synchronous(predicate(value), 'A check'));
  } catch (error) {
    return absorbFrom(error, value, context);
  }
}
