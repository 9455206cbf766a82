import { isPlainObject } from '../engine/objects.js';
import { demandOptions } from '../errors/declaration.js';
import { unref } from './alarm.js';
import { toMilliseconds, type Duration } from './time.js';

// So that the controllers' types compile where `lib` does not know `await using`.
declare global {
  interface SymbolConstructor {
    readonly asyncDispose: unique symbol;
  }
}

/** What compiled code looks for where a platform lacks `Symbol.asyncDispose`. */
export const COMPILED_DISPOSE: unique symbol = Symbol.for('Symbol.asyncDispose');

// A longer timer would fire at once.
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Options of `stop`. */
export interface StopOptions {
  /** How long running tasks may take. Then their signals abort, and `stop` resolves. Default: no limit. */
  readonly timeout?: Duration | undefined;
}

/** Calls `expire` with a `TimeoutError` after a time, unless it is cleared first. */
export function startTimeout(
  milliseconds: number,
  what: string,
  expire: (error: Error) => void,
): { clear(this: void): void; unref(): void } {
  const timer = setTimeout(
    () =>
      expire(new DOMException(`${what} took longer than ${milliseconds / 1000} s`, 'TimeoutError')),
    Math.min(milliseconds, MAX_TIMER_MS),
  );
  return { clear: () => clearTimeout(timer), unref: () => unref(timer) };
}

/** Runs `stop`, and calls `abort` if that has not settled within the option `timeout`. */
export function limitStop(
  options: StopOptions | undefined,
  stop: () => Promise<void>,
  abort: (error: Error) => void,
): Promise<void> {
  // As the listener of a signal, `stop` gets the signal's name.
  if (!isPlainObject(options)) return stop();
  demandOptions(options, 'stop', ['timeout']);
  if (options.timeout === undefined) return stop();
  const { clear } = startTimeout(
    toMilliseconds(options.timeout as Duration, 'stop: timeout'),
    'Stopping',
    abort,
  );
  return stop().finally(clear);
}

/** Whether a promise is fulfilled within a time. */
export const succeedsWithin = (milliseconds: number, promise: Promise<unknown>): Promise<boolean> =>
  new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, false);
    const end = (isFulfilled: boolean) => (): void => {
      clearTimeout(timer);
      resolve(isFulfilled);
    };
    promise.then(end(true), end(false));
  });
