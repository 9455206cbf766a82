import type { Failure } from './built-in-task.js';
import type { AttemptInfo } from './order.js';

/** Hands an error to a user's `onError`, whose own failure must not stop the other tasks. */
export function report<T>(
  onError: ((error: unknown, task: T) => unknown) | undefined,
  error: unknown,
  task: T,
): void {
  if (!onError) return console.error(error);
  const fallBack = (failure: unknown): void => console.error(error, failure);
  try {
    Promise.resolve(onError(error, task)).catch(fallBack);
  } catch (failure) {
    fallBack(failure);
  }
}

/** Passes on, once, what `retryIn` has thrown about a failure. */
export function reportRetryIn(failure: Failure | undefined, fail: (error: unknown) => void): void {
  const thrown = failure?.ofRetryIn;
  if (!thrown) return;
  failure.ofRetryIn = undefined;
  fail(thrown.error);
}

/** Tells a user's `onAttempt` of an attempt. Its own failure goes to `fail`, and is not the task's. */
export function announce(
  onAttempt: ((attempt: AttemptInfo) => unknown) | undefined,
  attempt: AttemptInfo,
  fail: (error: unknown) => void,
): void {
  try {
    Promise.resolve(onAttempt?.(attempt)).catch(fail);
  } catch (error) {
    fail(error);
  }
}

/** The `error` of an `AttemptInfo`. A failure always has one, so that it does not pass for a success. */
export const errorOf = (failure: { readonly error: unknown } | undefined): unknown =>
  failure && (failure.error ?? new Error('The task failed without a reason'));
