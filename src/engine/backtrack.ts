// Backing out of an attempt. Whatever tries one way and then another goes through `checkpoint`.
import { FAILED } from './fault-log.js';
import type { Fault } from './fault.js';
import type { Context } from './protocol.js';

/** Takes back the marks of sharing, but for the first `count`. */
export function undoMarks({ memory }: Context, count = 0): void {
  for (const undo of memory?.undo?.splice(count).reverse() ?? []) undo();
}

/**
 * Gives a function that takes an operation back to this point, and gives the faults since then. It
 * undoes the counted repeats, the collected asynchronous rules, the marks of sharing, and what a user's code has changed.
 */
export function checkpoint(context: Context): () => Fault[] {
  const { count, pendingRules, exposed, memory } = context;
  const repeats = memory?.tally?.repeats ?? 0;
  const rules = pendingRules?.length;
  const marks = memory?.undo?.length ?? 0;
  const saved = exposed?.size;
  const rehearsal = memory?.trial?.rehearsal;
  return () => {
    if (context.memory?.tally) context.memory.tally.repeats = repeats;
    pendingRules?.splice(rules!);
    undoMarks(context, marks);
    // A rehearsal is undone as a whole when it ends.
    if (rehearsal) rehearsal.isSpoilt ||= exposed?.size !== saved;
    else exposed?.restore(saved);
    return context.take(count);
  };
}

/** Whether an attempt would succeed. It leaves no trace either way. */
export function passes(context: Context, attempt: () => unknown): boolean {
  const { limit, hasSkippedRule } = context;
  const rollBack = checkpoint(context);
  const result = attempt();
  rollBack();
  context.limit = limit;
  context.hasSkippedRule = hasSkippedRule;
  return result !== FAILED;
}

/**
 * The value of the first read that succeeds, or the faults of the last. In a recursive type, one of
 * the two must not come here again for a part of the input, or the work doubles at each level.
 */
export function either(context: Context, first: () => unknown, second: () => unknown): unknown {
  const rollBack = checkpoint(context);
  const value = first();
  if (value !== FAILED || context.limit === 0) return value;
  rollBack();
  return second();
}

/** As `either`, with the faults of the first. */
export function orElse(context: Context, first: () => unknown, second: () => unknown): unknown {
  const rollBack = checkpoint(context);
  const value = first();
  if (value !== FAILED || context.limit === 0) return value;
  const faults = rollBack();
  const other = second();
  if (other !== FAILED) return other;
  rollBack();
  for (const fault of faults) context.add(fault);
  return FAILED;
}
