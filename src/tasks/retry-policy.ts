import { isObject } from '../engine/objects.js';
import { synchronous } from '../engine/synchronous.js';
import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import type { Failure } from './built-in-task.js';
import { toInterval, toMilliseconds, type Duration } from './time.js';

/** How often to try, and how long to wait in between. */
export interface RetryOptions {
  /** Runs in all, the first included, or `Infinity`. Default: 3 for a `RetryTask`, 1 for a named task. */
  readonly attempts?: number | undefined;
  /** The wait after the first failure. Default: 1 second. */
  readonly delay?: Duration | undefined;
  /** What each further wait is multiplied by. Default: 2. */
  readonly factor?: number | undefined;
  /** The longest wait. Default: a year. */
  readonly maxDelay?: Duration | undefined;
  /** The share of each wait, from 0 to 1, that may be taken off at random. Default: 0. */
  readonly jitter?: number | undefined;
  /** How long one run may take. Then its signal aborts, and it fails with a `TimeoutError`. */
  readonly timeout?: Duration | undefined;
  /**
   * Lets an error decide, if attempts are left: how long to wait, `false` for no more attempts, or
   * `undefined` for the usual wait. `attempt` is the one that has failed, from 1.
   * @example retryIn: (error) => (error instanceof TooManyRequests ? { seconds: error.retryAfter } : undefined)
   */
  readonly retryIn?:
    ((error: unknown, attempt: number) => Duration | false | undefined) | undefined;
}

export interface RetryPolicy {
  readonly attempts: number;
  /** In milliseconds. */
  readonly timeout: number | undefined;
  /** The usual wait after this many failures. */
  waitAfter(failures: number): number;
  /** The wait after an attempt that is not the last, or `undefined` if no other is to follow. */
  decide(failure: Failure, attempt: number): number | undefined;
}

// Growth would otherwise end in Infinity.
const MAX_WAIT_MS = 365 * 86_400_000;

/** BullMQ's name for an error that another attempt would not mend. */
export const isUnrecoverable = (error: unknown): boolean =>
  isObject(error) && (error as Error).name === 'UnrecoverableError';

export function toRetryPolicy(options: RetryOptions, place: string): RetryPolicy {
  demandOptions(options, place, [
    'attempts',
    'delay',
    'factor',
    'maxDelay',
    'jitter',
    'timeout',
    'retryIn',
  ]);
  const { attempts = 3, delay = 1, factor = 2, maxDelay, jitter = 0, retryIn } = options;
  if (retryIn !== undefined) demandFunction(retryIn, `${place}: retryIn`);
  demand(
    attempts === Infinity || (Number.isSafeInteger(attempts) && attempts >= 1),
    `${place}: attempts`,
    'a whole number from 1',
    attempts,
  );
  demand(Number.isFinite(factor) && factor >= 1, `${place}: factor`, 'a number from 1', factor);
  const isShare = typeof jitter === 'number' && jitter >= 0 && jitter <= 1;
  demand(isShare, `${place}: jitter`, 'a number from 0 to 1', jitter);
  const first = toMilliseconds(delay, `${place}: delay`);
  const longest =
    maxDelay === undefined ? MAX_WAIT_MS : toMilliseconds(maxDelay, `${place}: maxDelay`);
  const waitAfter = (failures: number): number => {
    const wait = first && Math.min(first * factor ** (failures - 1), longest);
    return Math.round(wait * (1 - jitter * Math.random()));
  };
  return {
    attempts,
    timeout:
      options.timeout === undefined ? undefined : toInterval(options.timeout, `${place}: timeout`),
    waitAfter,
    decide(failure, attempt) {
      if (isUnrecoverable(failure.error)) return undefined;
      try {
        const answer = synchronous(retryIn?.(failure.error, attempt), `${place}: retryIn`);
        if (answer === false) return undefined;
        if (answer !== undefined) return Math.round(toMilliseconds(answer, `${place}: retryIn`));
      } catch (error) {
        failure.ofRetryIn = { error };
      }
      return waitAfter(attempt);
    },
  };
}
