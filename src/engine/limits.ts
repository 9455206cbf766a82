import { ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';
import { isPlainObject } from './objects.js';
import type { Codec, Context, Memory, Tally } from './protocol.js';

export const MAX_DEPTH = 256;
/** Typed containers are counted from here down. Higher up, repeats cannot multiply far. */
export const COUNTED_DEPTH = 8;
const MAX_REPEATS = 1_000_000;
// Remembering every container costs time, so it starts only after this many values.
const FREE_VALUES = 100_000;

const TOO_DEEP = `is cyclic, or nested more than ${MAX_DEPTH} levels deep`;

/** The memory of an operation. */
export const memoryOf = (context: Context): Memory => (context.memory ??= {});

/**
 * Data from YAML or a program can be far larger than its memory: 30 levels of `[x, x]` are a
 * billion values. So the values of containers that were met before are counted, as are holes.
 */
export const tallyOf = (context: Context): Tally =>
  (memoryOf(context).tally ??= { distinct: 0, repeats: 0 });

function abort(context: Context, text: string): false {
  context.fail('limit', text);
  context.limit = 0;
  return false;
}

// From here down, it is the data that has filled the call stack, and not a user's function that calls itself.
const STACK_DEPTH = 64;

/** Some recursive types need so many calls for a level that the stack is full before `MAX_DEPTH`. Logs that, if it is so. */
export const isStackFull = (error: unknown, context: Context, depth: number): boolean =>
  depth >= STACK_DEPTH &&
  error instanceof RangeError &&
  error.message.includes('call stack') &&
  !abort(context, 'is nested too deeply for its type');

/** Counts values that take no memory in the input, and tells whether to go on. */
export function countRepeats(context: Context, count: number): boolean {
  const tally = tallyOf(context);
  return (
    (tally.repeats += count) <= MAX_REPEATS + 2 * tally.distinct ||
    abort(context, `has more than ${MAX_REPEATS} holes or repeats of shared objects`)
  );
}

/** Counts the holes of a list, for a walk that comes before its codec does. Tells whether to go on. */
export const countHoles = (context: Context, list: readonly unknown[]): boolean =>
  !list.includes(undefined) || countRepeats(context, list.length - Object.keys(list).length);

const sizeOf = (container: object): number =>
  1 + (Array.isArray(container) ? container : Object.keys(container)).length;

/** Counts a container, and tells whether to go into it. */
export function countContainer(context: Context, container: object, depth: number): boolean {
  if (depth >= MAX_DEPTH) return abort(context, TOO_DEEP);
  const tally = tallyOf(context);
  const size = sizeOf(container);
  if (tally.seen?.has(container)) return countRepeats(context, size);
  // The length of a sparse array says nothing of its memory.
  tally.distinct += Math.min(size, FREE_VALUES);
  if (tally.distinct > FREE_VALUES) (tally.seen ??= new Set()).add(container);
  return true;
}

/**
 * Counts a container that is about to be read as a copy, and tells whether to go on. A copy is always
 * new, so a repeat of the original would otherwise pass for more data.
 */
export function countCopy(
  context: Context,
  original: object,
  copy: object,
  depth: number,
): boolean {
  if (depth < COUNTED_DEPTH || copy === original) return true;
  const tally = tallyOf(context);
  if (!tally.seen?.has(original)) {
    tally.seen?.add(original);
    return true;
  }
  tally.distinct -= sizeOf(copy);
  return countRepeats(context, sizeOf(copy));
}

/** What a type does not declare is left alone. Where there is no one type, all counts. */
function isWithinLimits(
  data: unknown,
  codec: Codec | undefined,
  context: Context,
  depth: number,
): boolean {
  if (!Array.isArray(data) && !isPlainObject(data)) return true;
  if (!countContainer(context, data, depth)) return false;
  if (Array.isArray(data) && !countHoles(context, data)) return false;
  const type = codec?.core;
  const isDocument = type?.kind === 'document' && !Array.isArray(data);
  const mark = context.count;
  for (const [key, member] of Object.entries(data)) {
    const part =
      isDocument || type?.kind === 'list' || type?.kind === 'record'
        ? type.codecAt!(key, context)
        : undefined;
    // A key such as `a[b]` is yet to be taken apart.
    const isDeclared = !isDocument || part !== undefined || (depth === 0 && /[.[]/.test(key));
    if (!isDeclared || isWithinLimits(member, part, context, depth + 1)) continue;
    if (depth === 0) context.locate(key, mark);
    return false;
  }
  return true;
}

/** Holds a whole input to the limits, for a source that looks through it before any codec does. Tells whether to go on. */
export function checkLimits(input: unknown, codec: Codec, context: Context): boolean {
  const memory = memoryOf(context);
  const tally = tallyOf(context);
  // The read that follows meets the same containers, which are no repeats for that.
  memory.tally = { distinct: 0, repeats: 0 };
  const isWithin = isWithinLimits(input, codec, context, 0);
  memory.tally = tally;
  return isWithin;
}

/** Guards a walk over held data, which has no log to report to. */
export function demandDepth(depth: number): void {
  if (depth >= MAX_DEPTH) {
    throw new ValidationError(`the data ${TOO_DEEP}`, ErrorCode.limitExceeded);
  }
}
