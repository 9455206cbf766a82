import { isThenable } from './objects.js';

/**
 * Passes on what a user's hook returned. A promise would count as a pass whatever it came to, so it
 * is a `TypeError`. Its rejection is handled, or it would end the process later.
 */
export function synchronous<Result>(result: Result, hook: string): Result {
  if (isThenable(result)) refusePromise(result, hook);
  return result;
}

function refusePromise(promise: PromiseLike<unknown>, hook: string): never {
  promise.then(undefined, () => undefined);
  throw new TypeError(
    `${hook} answered asynchronously, but must be synchronous: for a rule that waits, use ruleAsync`,
  );
}
