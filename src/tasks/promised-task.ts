import { ABORT, BuiltInTask, DUE, MOVE, notify, WITHDRAWN } from './built-in-task.js';
import { isThenable } from '../engine/objects.js';
import type { TaskResult } from './task.js';
import type { Duration } from './time.js';

/** Options of `run`. */
export interface RunOptions {
  /** Seconds from now, a sum of units, or a `Date`. Default: none. */
  readonly delay?: Duration | Date | undefined;
  /** Takes the task out when it aborts, and aborts the callback's own signal. */
  readonly signal?: AbortSignal | undefined;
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

/** A signal may serve thousands of tasks, and Node.js warns of more than ten listeners. */
const followers = new WeakMap<AbortSignal, Set<PromisedTask>>();

function followersOf(signal: AbortSignal): Set<PromisedTask> {
  const known = followers.get(signal);
  if (known) return known;
  const tasks = new Set<PromisedTask>();
  followers.set(signal, tasks);
  signal.addEventListener('abort', () => tasks.forEach((task) => task.abortBy(signal)));
  return tasks;
}

/** The task behind `TaskController.run`. However it ends, its promise is settled. */
export class PromisedTask extends BuiltInTask {
  private isStarted = false;
  private readonly siblings: Set<PromisedTask> | undefined;

  constructor(
    private readonly callback: (context: RunContext) => unknown,
    /** `undefined` once the promise is settled. */
    private due: number | undefined,
    private readonly resolve: (result: unknown) => void,
    private readonly reject: (error: unknown) => void,
    signal: AbortSignal | undefined,
  ) {
    super();
    if (signal?.aborted) this.abortBy(signal);
    else this.siblings = signal && followersOf(signal).add(this);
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

  [DUE](): number | undefined {
    return this.due;
  }

  [MOVE](time: number): void {
    if (this.isStarted) return;
    this.due = time;
    notify(this, true);
  }

  private settle(how: (outcome: unknown) => void, outcome: unknown): void {
    this.due = undefined;
    this.siblings?.delete(this);
    how(outcome);
  }
}
