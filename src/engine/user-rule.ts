// What all of a user's rules share: checks, class rules, validators and `validate()`.
import { FAILED } from './fault-log.js';
import { isObject } from './objects.js';
import type { Codec, Context } from './protocol.js';
import { synchronous } from './synchronous.js';

export type Predicate = (value: unknown, context?: unknown) => unknown;

/** A value that a union may use again, as long as no user's code has had the chance to change it. */
export interface Reusable {
  readonly depth: number;
}

/** Notes that a user's code is about to see the value at `depth`, with all that it holds. */
export function expose(context: Context, depth: number): void {
  const reusable = context.memory?.reusable as Reusable[] | undefined;
  while (reusable?.length && reusable.at(-1)!.depth >= depth) reusable.pop();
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
    ? context.source.keeps === 'drafts'
    : context.strictness === 'draft') &&
  isObject(value) &&
  !context.using('strictness', 'declared', () =>
    context.passes(() => codec.validate(value, context, depth)),
  );

/** A predicate's answer, or `FAILED` if it threw issues. */
export function ask(
  predicate: Predicate,
  value: unknown,
  context: Context,
  depth: number,
): unknown {
  if (isObject(value)) expose(context, depth);
  try {
    return Boolean(synchronous(predicate(value), 'A check'));
  } catch (error) {
    context.absorb(error);
    return FAILED;
  }
}
