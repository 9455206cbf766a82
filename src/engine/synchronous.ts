import { isThenable } from './objects.js';

/**
 * Passes on what a user's hook returned. A promise would count as a pass whatever it came to, so it
 * is a `TypeError`. Its rejection is handled, or it would end the process later.
 */
export function synchronous<Result>(result: Result, hook: string): Result {
  if (!isThenable(result)) return result;
  result.then(undefined, () => {});
  throw new TypeError(`${hook} answered asynchronously, but must be synchronous`);
}
