import { demand, demandFunction } from '../errors/declaration.js';
import { BuiltInTask, DUE, MOVE, notify } from './built-in-task.js';
import type { TaskResult } from './task.js';
import { toDueTime, type Duration } from './time.js';

/** Calls a function once. If it returns a task, that task follows. */
export class CallbackTask<Args extends readonly unknown[] = []> extends BuiltInTask {
  private readonly callback: () => unknown;
  private due: number;

  /**
   * @param delay Seconds from now, a sum of units, or a `Date`.
   * @example new CallbackTask(remind, { minutes: 5 }, [user])
   */
  constructor(
    callback: (...args: Args) => unknown,
    delay: Duration | Date,
    ...args: [] extends Args ? [args?: Readonly<Args>] : [args: Readonly<Args>]
  );
  constructor(callback: (...args: unknown[]) => unknown, delay: Duration | Date, args?: unknown) {
    super();
    demandFunction(callback, 'CallbackTask: callback');
    demand(args === undefined || Array.isArray(args), 'CallbackTask: args', 'an array', args);
    this.callback = args ? callback.bind(undefined, ...(args as unknown[])) : callback;
    this.due = toDueTime(delay, 'CallbackTask: delay');
  }

  /** Calls the function, unless the task is cancelled. */
  run(): TaskResult {
    if (this.getExpiryTime() === 0) return null;
    // Whoever runs a task ignores a result that is no task, so the callback may return anything.
    return this.callback.call(undefined) as TaskResult;
  }

  /** @internal */
  [DUE](): number {
    return this.due;
  }

  /** @internal */
  [MOVE](time: number): void {
    this.due = time;
    notify(this, true);
  }
}
