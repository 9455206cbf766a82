import { LIMIT_EXCEEDED } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';

export const MAX_DEPTH = 256;
export const TOO_DEEP = `is cyclic, or nested more than ${MAX_DEPTH} levels deep`;

/** Guards a walk over held data, which has no context to report to. */
export function demandDepth(depth: number): void {
  if (depth >= MAX_DEPTH) throw new ValidationError(`the data ${TOO_DEEP}`, LIMIT_EXCEEDED);
}

// Remembering a container costs time, so it is done only while this much work is unpaid.
const FREE_WORK = 1_000_000;

/** How many values an operation has visited, less the credit for the containers in `seen`. */
export interface Tally {
  work: number;
  seen?: Set<object>;
}

/**
 * Counts a visit, and tells whether the work is out of proportion to the input's memory. Data from
 * YAML or a program can be: 30 levels of `[x, x]` are a billion values, as is one sparse array.
 */
export function isExcessive(tally: Tally, container: object): boolean {
  tally.work += 1 + (Array.isArray(container) ? container : Object.keys(container)).length;
  if (tally.work > FREE_WORK && !tally.seen?.has(container)) {
    (tally.seen ??= new Set()).add(container);
    // A union may have to visit a value again at each level.
    tally.work -= MAX_DEPTH * (1 + Object.values(container).length);
  }
  return tally.work > 2 * FREE_WORK;
}
