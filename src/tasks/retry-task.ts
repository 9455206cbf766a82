import { isThenable } from '../engine/objects.js';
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
import { toRetryPolicy, type RetryOptions, type RetryPolicy } from './retry-policy.js';
import { runThen, type Task, type TaskResult } from './task.js';
import { startTimeout } from './timeout.js';
import { CHILD, WrapperTask } from './wrapper-task.js';

export const ATTEMPT = Symbol('attempt');
const CLEAR_TIMEOUT = Symbol('clearTimeout');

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
        const failure = { error };
        const isLast = ++this.failures >= this.policy.attempts || this.getExpiryTime() === 0;
        const wait = isLast ? undefined : this.policy.decide(failure, this.failures);
        if (wait === undefined) {
          reset();
          throw error;
        }
        this.failure = failure;
        this.retryTime = Date.now() + wait;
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
