import { INSPECT, viewOf } from '../engine/inspect.js';
import type { Ticket } from './groups.js';
import type { Task, TaskResult } from './task.js';
import { demandExpiry, fromExpiry, toExpiry } from './time.js';

// What controllers and wrappers ask of a built-in task. Symbols leave every name to subclasses.
export const DUE: unique symbol = Symbol.for('modelwright.due');
export const WATCHERS: unique symbol = Symbol.for('modelwright.watchers');
export const WATCH: unique symbol = Symbol.for('modelwright.watch');
export const UNWATCH: unique symbol = Symbol.for('modelwright.unwatch');
export const NEEDS_POLLING: unique symbol = Symbol.for('modelwright.needsPolling');
export const OUTLIVES_ERRORS: unique symbol = Symbol.for('modelwright.outlivesErrors');
export const RETRY_TIME: unique symbol = Symbol.for('modelwright.retryTime');
export const MOVE: unique symbol = Symbol.for('modelwright.move');
export const ABORT: unique symbol = Symbol.for('modelwright.abort');
export const RENEW: unique symbol = Symbol.for('modelwright.renew');
export const SCOPE_SIGNAL: unique symbol = Symbol.for('modelwright.scopeSignal');
export const FAILURE: unique symbol = Symbol.for('modelwright.failure');
export const STARTED: unique symbol = Symbol.for('modelwright.started');
export const IDS: unique symbol = Symbol.for('modelwright.ids');
export const SUCCEED: unique symbol = Symbol.for('modelwright.succeed');
export const WITHDRAWN: unique symbol = Symbol.for('modelwright.withdrawn');
export const STRANDED: unique symbol = Symbol.for('modelwright.stranded');
export const PLACING: unique symbol = Symbol.for('modelwright.placing');
const CANCELLATION = Symbol('cancellation');

/** What the built-in tasks keep under plain names, and `console.log` leaves out. */
const INTERNAL = [
  'callback',
  'due',
  'ticks',
  'nextTick',
  'policy',
  'failures',
  'failure',
  'retryTime',
  'resolve',
  'reject',
  'outer',
  'once',
  'attempts',
  'result',
  'isStarted',
];

/** Stands for whether a task is cancelled, once its `signal` has been read. */
type Signaller = AbortController & { isCancelled?: boolean };

const isCancelled = ({
  [CANCELLATION]: state,
}: {
  [CANCELLATION]: Signaller | boolean;
}): boolean => (typeof state === 'boolean' ? state : state.isCancelled === true);

/** Hears that a task was cancelled or moved. Watchers link to each other, so that a task needs no list of them. */
export interface Watcher {
  previous: Watcher | undefined;
  next: Watcher | undefined;
  readonly owner: { notice(watcher: Watcher, isMoved: boolean): void };
}

/** What an attempt has thrown. */
export interface Failure {
  readonly error: unknown;
  /** What `retryIn` has thrown about it, until that has been reported. */
  ofRetryIn?: Failure | undefined;
  /** Whether a promise tells of it, in place of `onError`. */
  goesToCaller?: boolean;
}

/** Where a task stands among those that are due. */
export interface Placing {
  readonly priority?: number | undefined;
  /** The tasks of one group run one at a time, in the order added. */
  readonly ticket?: Ticket | undefined;
  /** Whether it was given no delay, so that a clock which is set back does not put it off. */
  readonly isImmediate?: boolean;
}

export const isBuiltIn = (task: Task): task is BuiltInTask => WATCH in task;

/** Whether a task runs again and again by itself. */
export const repeats = (task: Task): boolean => isBuiltIn(task) && task[OUTLIVES_ERRORS]();

export const placingOf = (task: Task): Placing | undefined => (task as BuiltInTask)[PLACING];

/** Whether a task's expiry time can change without its telling anyone. */
export const needsPolling = (task: Task): boolean => !isBuiltIn(task) || task[NEEDS_POLLING]();

/** The base of the built-in tasks. They announce their cancel, so nothing has to poll them. */
export abstract class BuiltInTask implements Task {
  /** @internal */
  [WATCHERS]: Watcher | undefined = undefined;
  /** @internal */
  [CANCELLATION]: Signaller | boolean = false;
  /**
   * The ids of a named task.
   * @internal
   */
  declare readonly [IDS]?: readonly string[];
  /** @internal */
  declare [PLACING]?: Placing | undefined;
  /**
   * The attempt of a named task that is under way.
   * @internal
   */
  declare [STARTED]?: { readonly attempt: number; readonly time: number } | undefined;

  /**
   * Aborted by `cancel()`, by a timeout of the run, and when `stop` gives up on it. Read it in each
   * run, and pass it on to `fetch` and the like. It is made on first use.
   */
  get signal(): AbortSignal {
    return signallerOf(this).signal;
  }

  /** When the task runs next, in UNIX seconds. `0` once it is cancelled. */
  getExpiryTime(): number {
    const due = isCancelled(this) ? undefined : this[DUE]();
    return due === undefined ? 0 : toExpiry(due);
  }

  /**
   * Moves the next run to a time in UNIX seconds, on every controller that has the task. `0` cancels
   * it. In its own run, this has it run again.
   */
  setExpiryTime(time: number): void {
    demandExpiry(time, 'setExpiryTime');
    if (time === 0) this.cancel();
    else if (!isCancelled(this)) this[MOVE](fromExpiry(time));
  }

  /** Does the work, unless the task is cancelled. */
  abstract run(): TaskResult;

  /** Stops the task for good, even from inside its own run, and aborts `signal`. */
  cancel(): void {
    const state = this[CANCELLATION];
    if (typeof state === 'boolean') this[CANCELLATION] = true;
    else {
      state.isCancelled = true;
      state.abort();
    }
    notify(this, false);
  }

  /**
   * Makes the task due at another time, and tells its watchers.
   * @internal
   */
  abstract [MOVE](time: number): void;

  /**
   * Aborts the signal of the run under way, without cancelling the task.
   * @internal
   */
  [ABORT](reason: Error): void {
    signallerOf(this).abort(reason);
  }

  /**
   * Gives the next run a new signal, if that of the last one was aborted.
   * @internal
   */
  [RENEW](): void {
    const state = this[CANCELLATION];
    if (typeof state !== 'boolean' && state.signal.aborted && !state.isCancelled) {
      this[CANCELLATION] = false;
    }
  }

  /**
   * Gives a function to call when a run has ended. A signal that was made in between then stays with
   * that run, so that the timeout of a later one does not abort it.
   * @internal
   */
  [SCOPE_SIGNAL](): () => void {
    const hadSignal = typeof this[CANCELLATION] !== 'boolean';
    return () => {
      if (!hadSignal && !isCancelled(this)) this[CANCELLATION] = false;
    };
  }

  /**
   * The failure after which a retry is planned, if one is.
   * @internal
   */
  [FAILURE](): Failure | undefined {
    return undefined;
  }

  /**
   * Whether a named task takes the place of another with its id. Without `rival`, that one is only ending its run.
   * @internal
   */
  [SUCCEED](_rival: BuiltInTask | undefined): boolean {
    return false;
  }

  /**
   * Hears that a controller has taken the task out.
   * @internal
   */
  [WITHDRAWN]?(): void;

  /**
   * Hears that it is pending on a controller that has stopped.
   * @internal
   */
  [STRANDED]?(): void;

  /** @internal */
  [INSPECT](): object {
    const expiry = this.getExpiryTime();
    const own = Object.entries(this).filter(([name]) => !INTERNAL.includes(name));
    return viewOf(this, {
      ...Object.fromEntries(own),
      due: expiry ? new Date(fromExpiry(expiry)) : null,
    });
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

function signallerOf(task: BuiltInTask): Signaller {
  const state = task[CANCELLATION];
  if (typeof state !== 'boolean') return state;
  const signaller: Signaller = Object.assign(new AbortController(), { isCancelled: state });
  if (state) signaller.abort();
  return (task[CANCELLATION] = signaller);
}

export function notify(task: BuiltInTask, isMoved: boolean): void {
  for (let watcher = task[WATCHERS]; watcher;) {
    const { next } = watcher; // It may unlink itself.
    watcher.owner.notice(watcher, isMoved);
    watcher = next;
  }
}
