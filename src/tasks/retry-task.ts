import { isObject, isThenable } from '../engine/objects.js';
import { demand, demandOptions } from '../errors/declaration.js';
import {
  ABORT,
  FAILURE,
  MOVE,
  notify,
  RENEW,
  RETRY_TIME,
  SCOPE_SIGNAL,
  UNWATCH,
  WATCH,
  type Failure,
  type Watcher,
} from './built-in-task.js';
import { runThen, type Task, type TaskResult } from './task.js';
import { toInterval, toMilliseconds, type Duration } from './time.js';
import { startTimeout } from './timeout.js';
import { CHILD, WrapperTask } from './wrapper-task.js';

/** How often to try, and how long to wait in between. */
export interface RetryOptions {
  /** Runs in all, the first included. Default: 3 for a `RetryTask`, 1 for a named task. */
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
}

export interface RetryPolicy {
  readonly attempts: number;
  /** In milliseconds. */
  readonly timeout: number | undefined;
  waitAfter(failures: number): number;
}

export const ATTEMPT = Symbol('attempt');
const CLEAR_TIMEOUT = Symbol('clearTimeout');

// Growth would otherwise end in Infinity.
const MAX_WAIT_MS = 365 * 86_400_000;

/** BullMQ's name for an error that another attempt would not mend. */
export const isUnrecoverable = (error: unknown): boolean =>
  isObject(error) && (error as Error).name === 'UnrecoverableError';

export function toRetryPolicy(options: RetryOptions, place: string): RetryPolicy {
  demandOptions(options, place, ['attempts', 'delay', 'factor', 'maxDelay', 'jitter', 'timeout']);
  const { attempts = 3, delay = 1, factor = 2, maxDelay, jitter = 0 } = options;
  demand(
    Number.isSafeInteger(attempts) && attempts >= 1,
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
  return {
    attempts,
    timeout:
      options.timeout === undefined ? undefined : toInterval(options.timeout, `${place}: timeout`),
    waitAfter(failures) {
      const wait = first && Math.min(first * factor ** (failures - 1), longest);
      return Math.round(wait * (1 - jitter * Math.random()));
    },
  };
}

/** Runs a child again when it fails, waiting longer each time. The last failure is reported. */
export class RetryTask extends WrapperTask {
  private readonly policy: RetryPolicy;
  private failures = 0;
  private failure: Failure | undefined = undefined;
  private retryTime: number | undefined = undefined;
  /** @internal */
  [CLEAR_TIMEOUT]: (() => void) | undefined = undefined;

  /** @example new RetryTask(new CallbackTask(upload, 0), { attempts: 5, delay: 2 }) */
  constructor(child: Task, options: RetryOptions = {}) {
    super(child);
    this.policy = toRetryPolicy(options, 'RetryTask');
  }

  /** One attempt. If it fails and more are left, returns this task to go on. */
  run(): TaskResult {
    if (this.getExpiryTime() === 0) return null;
    // Starting afresh lets a repeating task give each of its ticks all the attempts.
    const reset = (): void => {
      this.failures = 0;
      this.failure = undefined;
      this.retryTime = undefined;
    };
    this[RENEW]();
    return runThen(
      { run: () => runInTime(this, this.policy.timeout) },
      (followUp) => {
        reset();
        return followUp === this[CHILD] ? this : followUp;
      },
      (error) => {
        const isLast = ++this.failures >= this.policy.attempts || isUnrecoverable(error);
        if (isLast || this.getExpiryTime() === 0) {
          reset();
          throw error;
        }
        this.failure = { error };
        this.retryTime = Date.now() + this.policy.waitAfter(this.failures);
        return this;
      },
    );
  }

  /** @internal */
  override [RETRY_TIME](): number | undefined {
    return this.retryTime ?? super[RETRY_TIME]();
  }

  /** @internal */
  override [FAILURE](): Failure | undefined {
    return this.failure ?? super[FAILURE]();
  }

  /** @internal */
  [ATTEMPT](): number {
    return this.failures + 1;
  }

  /** @internal */
  override [MOVE](time: number): void {
    if (this.retryTime === undefined) return super[MOVE](time);
    this.retryTime = time;
    notify(this, true);
  }

  /** @internal */
  override [ABORT](reason: Error): void {
    this[CLEAR_TIMEOUT]?.();
    super[ABORT](reason);
  }
}

/** Runs the child. Past the timeout, the run fails, and whatever the child does later is ignored. */
function runInTime(task: RetryTask, timeout: number | undefined): TaskResult {
  if (timeout === undefined) return task[CHILD].run();
  const endSignals = task[SCOPE_SIGNAL]();
  let result: TaskResult = null;
  try {
    result = task[CHILD].run();
  } finally {
    if (!isThenable(result)) endSignals();
  }
  if (!isThenable(result)) return result;
  return new Promise((resolve, reject) => {
    const timer = startTimeout(timeout, 'The run', (error) => {
      reject(error);
      task[ABORT](error);
    });
    // Once the task is cancelled, a run that hangs is no reason to keep the process alive.
    const owner = { notice: (_: Watcher, isMoved: boolean) => void (isMoved || timer.unref()) };
    const watcher: Watcher = { previous: undefined, next: undefined, owner };
    task[WATCH](watcher);
    if (task.getExpiryTime() === 0) timer.unref();
    let isOver = false;
    const clear = (task[CLEAR_TIMEOUT] = () => {
      if (!isOver) task[UNWATCH](watcher);
      isOver = true;
      timer.clear();
    });
    const end = (): void => {
      if (!isOver) endSignals();
      clear();
    };
    Promise.resolve(result).finally(end).then(resolve, reject);
  });
}
