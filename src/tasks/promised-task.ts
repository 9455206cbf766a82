import {
  ABORT,
  BuiltInTask,
  DUE,
  MOVE,
  notify,
  PLACING,
  STRANDED,
  WITHDRAWN,
  type Placing,
} from './built-in-task.js';
import { isThenable } from '../engine/objects.js';
import type { RetryOptions } from './retry-policy.js';
import { follow, unfollow } from './signal-followers.js';
import type { TaskResult } from './task.js';
import type { Duration } from './time.js';

/** Options of `run`. */
export interface RunOptions {
  /** Seconds from now, a sum of units, or a `Date`. Default: none. */
  readonly delay?: Duration | Date | undefined;
  /** Takes the task out when it aborts, and aborts the callback's own signal. */
  readonly signal?: AbortSignal | undefined;
  /** From -1000 to 1000. Among the tasks that are due, a higher one starts first. Default: 0. */
  readonly priority?: number | undefined;
  /** The runs of one group go one at a time, in the order added. */
  readonly group?: string | undefined;
  /** Tries again when the callback fails, as a `RetryTask` does. The promise gets the last error. */
  readonly retry?: RetryOptions | undefined;
}

/** What the callback of `run` gets. */
export interface RunContext {
  /** Aborted when the promise is rejected with an `AbortError`. Pass it on to `fetch` and the like. */
  readonly signal: AbortSignal;
}

/** Most callbacks never read their signal, which is slow to make. */
class LazyContext implements RunContext {
  constructor(private readonly task: BuiltInTask) {}

  get signal(): AbortSignal {
    return this.task.signal;
  }
}

export const abortError = (message: string, cause?: unknown): Error =>
  Object.assign(new Error(message, cause === undefined ? {} : { cause }), { name: 'AbortError' });

/** The task behind `TaskController.run`. However it ends, its promise is settled. */
export class PromisedTask extends BuiltInTask {
  protected isStarted = false;

  constructor(
    protected readonly callback: (context: RunContext) => unknown,
    /** `undefined` once the promise is settled. */
    protected due: number | undefined,
    protected readonly resolve: (result: unknown) => void,
    protected readonly reject: (error: unknown) => void,
    private readonly outer: AbortSignal | undefined,
    placing: Placing,
  ) {
    super();
    this[PLACING] = placing;
    if (outer) follow(outer, this);
  }

  run(): TaskResult {
    if (this.due === undefined) return null;
    this.isStarted = true;
    try {
      const result = this.callback.call(undefined, new LazyContext(this));
      if (!isThenable(result)) return this.settle(this.resolve, result);
      return Promise.resolve(result).then(
        (value) => this.settle(this.resolve, value),
        (error) => this.settle(this.reject, error),
      );
    } catch (error) {
      return this.settle(this.reject, error);
    }
  }

  override cancel(): void {
    this.abort(abortError('The task was cancelled'));
  }

  abortBy(signal: AbortSignal): void {
    this.abort(abortError('The task was aborted', signal.reason));
  }

  abort(error: Error): void {
    if (this.due === undefined) return;
    this.settle(this.reject, error);
    // A pending task needs no signal, but one that runs may still read it.
    if (this.isStarted) super[ABORT](error);
    super.cancel();
  }

  override [ABORT](reason: Error): void {
    this.abort(abortError('The controller stopped before the task ended', reason));
  }

  override [WITHDRAWN](): void {
    if (this.due !== undefined) this.abort(abortError('The task was removed'));
  }

  override [STRANDED](): void {
    this.abort(abortError('The controller stopped before the task started'));
  }

  [DUE](): number | undefined {
    return this.due;
  }

  [MOVE](time: number): void {
    if (this.isStarted) return;
    this.putOff(time);
    notify(this, true);
  }

  protected putOff(time: number): void {
    this.due = time;
    this[PLACING] = { ...this[PLACING], isImmediate: false };
  }

  protected settle(how: (outcome: unknown) => void, outcome: unknown): void {
    this.due = undefined;
    if (this.outer) unfollow(this.outer, this);
    how(outcome);
  }
}
