import { ABORT, FAILURE, RETRY_TIME, STRANDED, type Failure } from './built-in-task.js';
import { CallbackTask } from './callback-task.js';
import { abortError, PromisedTask } from './promised-task.js';
import type { RetryOptions } from './retry-policy.js';
import { RetryTask } from './retry-task.js';
import { runThen, type TaskResult } from './task.js';

/** The task behind a `run` with the option `retry`. A `RetryTask` inside makes the attempts. */
export class RetriedRun extends PromisedTask {
  private readonly once: CallbackTask;
  private readonly attempts: RetryTask;
  private result: unknown = undefined;

  constructor(options: RetryOptions, ...parameters: ConstructorParameters<typeof PromisedTask>) {
    super(...parameters);
    const once: CallbackTask = new CallbackTask(async () => {
      const { signal } = once;
      const result = await this.callback.call(undefined, { signal });
      // An attempt that has timed out may end during the next.
      if (!signal.aborted) this.result = result;
    }, 0);
    this.once = once;
    this.attempts = new RetryTask(once, options);
  }

  override run(): TaskResult {
    if (this.due === undefined) return null;
    this.isStarted = true;
    return runThen<this | void>(
      this.attempts,
      (followUp) => {
        if (!followUp || this.due === undefined) return this.settle(this.resolve, this.result);
        this.putOff(this.attempts[RETRY_TIME]()!);
        this.isStarted = false;
        return this;
      },
      (error) => this.settle(this.reject, error),
    );
  }

  override abort(error: Error): void {
    if (this.due === undefined) return;
    const { isStarted } = this;
    super.abort(error);
    // The attempt's timeout goes on, and frees its slot if the callback never ends.
    if (isStarted) this.once[ABORT](error);
    this.attempts.cancel();
  }

  override [STRANDED](): void {
    const failure = this[FAILURE]();
    if (!failure) return super[STRANDED]();
    this.abort(abortError('The controller stopped before the next attempt', failure.error));
  }

  override [FAILURE](): Failure | undefined {
    const failure = this.attempts[FAILURE]();
    return failure && Object.assign(failure, { goesToCaller: true });
  }
}
