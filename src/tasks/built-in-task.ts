import type { Task, TaskResult } from './task.js';
import { toExpiry } from './time.js';

// What controllers and wrappers ask of a built-in task. Symbols leave every name to subclasses.
export const DUE: unique symbol = Symbol.for('modelwright.due');
export const WATCHERS: unique symbol = Symbol.for('modelwright.watchers');
export const WATCH: unique symbol = Symbol.for('modelwright.watch');
export const UNWATCH: unique symbol = Symbol.for('modelwright.unwatch');
export const NEEDS_POLLING: unique symbol = Symbol.for('modelwright.needsPolling');
export const OUTLIVES_ERRORS: unique symbol = Symbol.for('modelwright.outlivesErrors');
export const RETRY_TIME: unique symbol = Symbol.for('modelwright.retryTime');
const CANCELLATION = Symbol('cancellation');

/** Hears of a task's cancel. Watchers link to each other, so that a task needs no list of them. */
export interface Watcher {
  previous: Watcher | undefined;
  next: Watcher | undefined;
  readonly owner: { notice(watcher: Watcher): void };
}

export const isBuiltIn = (task: Task): task is BuiltInTask => WATCH in task;

/** Whether a task's expiry time can change without its telling anyone. */
export const needsPolling = (task: Task): boolean => !isBuiltIn(task) || task[NEEDS_POLLING]();

/** The base of the built-in tasks. They announce their cancel, so nothing has to poll them. */
export abstract class BuiltInTask implements Task {
  /** @internal */
  [WATCHERS]: Watcher | undefined = undefined;
  /**
   * Whether the task is cancelled; once `signal` has been read, its controller knows.
   * @internal
   */
  private [CANCELLATION]: AbortController | boolean = false;

  /** Aborted by `cancel()`. Pass it on to `fetch` and the like. It is made on first use. */
  get signal(): AbortSignal {
    let cancellation = this[CANCELLATION];
    if (typeof cancellation === 'boolean') {
      const controller = new AbortController();
      if (cancellation) controller.abort();
      cancellation = this[CANCELLATION] = controller;
    }
    return cancellation.signal;
  }

  /** When the task runs next, in UNIX seconds. `0` once it is cancelled. */
  getExpiryTime(): number {
    const cancellation = this[CANCELLATION];
    const isCancelled =
      typeof cancellation === 'boolean' ? cancellation : cancellation.signal.aborted;
    const due = isCancelled ? undefined : this[DUE]();
    return due === undefined ? 0 : toExpiry(due);
  }

  /** Does the work, unless the task is cancelled. */
  abstract run(): TaskResult;

  /** Stops the task for good, even from inside its own run, and aborts `signal`. */
  cancel(): void {
    const cancellation = this[CANCELLATION];
    if (typeof cancellation === 'boolean') this[CANCELLATION] = true;
    else cancellation.abort();
    notify(this);
  }

  /**
   * When the task is due, or `undefined` if it never will be.
   * @internal
   */
  abstract [DUE](): number | undefined;

  /** @internal */
  [WATCH](watcher: Watcher): void {
    const first = this[WATCHERS];
    if (first) first.previous = watcher;
    watcher.next = first;
    this[WATCHERS] = watcher;
  }

  /** @internal */
  [UNWATCH](watcher: Watcher): void {
    const { previous, next } = watcher;
    if (previous) previous.next = next;
    else this[WATCHERS] = next;
    if (next) next.previous = previous;
    watcher.previous = watcher.next = undefined;
  }

  /** @internal */
  [NEEDS_POLLING](): boolean {
    return this.getExpiryTime !== BuiltInTask.prototype.getExpiryTime;
  }

  /** @internal */
  [OUTLIVES_ERRORS](): boolean {
    return false;
  }

  /**
   * When a failed run is to be tried again, if one is.
   * @internal
   */
  [RETRY_TIME](): number | undefined {
    return undefined;
  }
}

export function notify(task: BuiltInTask): void {
  for (let watcher = task[WATCHERS]; watcher;) {
    const { next } = watcher; // It may unlink itself.
    watcher.owner.notice(watcher);
    watcher = next;
  }
}
