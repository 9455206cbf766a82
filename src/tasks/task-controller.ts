import { INSPECT, viewOf } from '../engine/inspect.js';
import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import { IDS, type BuiltInTask } from './built-in-task.js';
import { isMember, type Entry } from './entry.js';
import type { AttemptInfo, ScheduleInfo, TaskInfo } from './order.js';
import { abortError, PromisedTask, type RunContext, type RunOptions } from './promised-task.js';
import { RecentStarts, toLimiter, type RateLimit } from './rate-limit.js';
import { Scheduler } from './scheduler.js';
import { demandId, isScheduleId } from './task-id.js';
import { demandTask, type Task } from './task.js';
import { fromExpiry, toDueTime } from './time.js';
import { limitStop, type StopOptions } from './timeout.js';

/** Options of a `TaskController`. */
export interface TaskControllerOptions {
  /** How many tasks may run at once. Default: any number. */
  readonly concurrency?: number | undefined;
  /** How many runs may start in a time. Retries and ticks count. Default: any number. */
  readonly rateLimit?: RateLimit | undefined;
  /** Let a Node.js process exit although tasks are pending. Default: `false`. */
  readonly unref?: boolean | undefined;
  /** Gets what a task throws or rejects with. Default: `console.error`. */
  readonly onError?: ((error: unknown, task: Task) => unknown) | undefined;
  /** Hears of each finished attempt of a named task, for logs and metrics. */
  readonly onAttempt?: ((attempt: AttemptInfo) => unknown) | undefined;
}

/**
 * Runs tasks when they are due, on one timer. It never calls a task's `cancel()`.
 * @example
 * const tasks = new TaskController();
 * tasks.add(new CallbackTask(() => console.log('hello'), 10));
 */
export class TaskController implements Iterable<Task> {
  private readonly scheduler: Scheduler;

  constructor(options: TaskControllerOptions = {}) {
    demandOptions(options, 'TaskController', [
      'concurrency',
      'rateLimit',
      'unref',
      'onError',
      'onAttempt',
    ]);
    const { concurrency = Infinity, unref = false, onError, onAttempt } = options;
    const isCount = concurrency >= 1 && Math.floor(concurrency) === concurrency;
    demand(isCount, 'TaskController: concurrency', 'a whole number from 1', concurrency);
    if (onError !== undefined) demandFunction(onError, 'TaskController: onError');
    if (onAttempt !== undefined) demandFunction(onAttempt, 'TaskController: onAttempt');
    const limiter = toLimiter(options.rateLimit, 'TaskController: rateLimit');
    const starts = limiter && new RecentStarts(limiter);
    this.scheduler = new Scheduler(concurrency, starts, unref, onError, onAttempt);
  }

  /** The number of tasks that are pending or running. */
  get size(): number {
    return this.scheduler.size;
  }

  /**
   * Schedules a task. `false` if it is cancelled, or is here already, or after `stop()`. A named task
   * is here if one of its id is, unless it has `replace`, or is a schedule of that key that differs.
   */
  add(task: Task): boolean {
    demandTask(task, 'add');
    return !this.scheduler.isStopped && this.scheduler.add(task);
  }

  /**
   * Runs a callback as a task, and gives its result or its error. The promise rejects with an
   * `AbortError` if the task is aborted or removed, or if the controller stops first.
   * @example const page = await tasks.run(({ signal }) => fetch(url, { signal }));
   */
  run<T>(callback: (context: RunContext) => T, options?: RunOptions): Promise<Awaited<T>> {
    demandFunction(callback, 'run: callback');
    if (options !== undefined) demandOptions(options, 'run', ['delay', 'signal']);
    const signal = options?.signal;
    const isSignal = signal === undefined || typeof signal?.aborted === 'boolean';
    demand(isSignal, 'run: signal', 'an AbortSignal', signal);
    const due = toDueTime(options?.delay ?? 0, 'run: delay');
    return new Promise<unknown>((resolve, reject) => {
      const task = new PromisedTask(callback, due, resolve, reject, signal);
      if (this.scheduler.isStopped) task.abort(stoppedFirst());
      else this.scheduler.add(task);
    }) as Promise<Awaited<T>>;
  }

  /**
   * Takes a task out, or the named task of an id. One that is running finishes, but nothing follows
   * it. As in a queue, a named one-off that is running cannot be removed.
   */
  remove(task: Task | string): boolean {
    const entry = find(this.scheduler, task);
    if (!entry) return false;
    const id = (entry.task as BuiltInTask)[IDS]?.[0];
    const isUnderWay = id !== undefined && !isScheduleId(id) && entry.phase !== 'pending';
    if (!isUnderWay) this.scheduler.withdraw(entry);
    return !isUnderWay;
  }

  /** Takes every task out, as `remove` does. */
  removeAll(): void {
    for (const entry of this.scheduler.entries()) this.scheduler.withdraw(entry);
  }

  /** Whether the task, or the named task of an id, is pending or running. */
  exists(task: Task | string): boolean {
    return find(this.scheduler, task) !== undefined;
  }

  /** The named schedules that are in force, the next one first. */
  schedules(): ScheduleInfo[] {
    const all = this.scheduler.entries().flatMap(({ task }) => {
      const { id, name, [IDS]: ids } = task as BuiltInTask & TaskInfo;
      const expiry = ids && isScheduleId(id) && task!.getExpiryTime();
      return expiry ? { id, name, nextRunAt: new Date(fromExpiry(expiry)) } : [];
    });
    return all.sort((one, other) => +one.nextRunAt - +other.nextRunAt);
  }

  /** The running tasks, then the pending ones in the order they will run. */
  [Symbol.iterator](): IterableIterator<Task> {
    return this.scheduler
      .entries()
      .map(({ task }) => task!)
      .values();
  }

  /** Starts no more runs until `resume()`. Tasks can still be added, and missed ticks become one. */
  pause(): void {
    this.scheduler.setPaused(true);
  }

  /** Ends a pause. */
  resume(): void {
    this.scheduler.setPaused(false);
  }

  /** Starts what is due without waiting for the timer. Resolves when no task is running. */
  runTasks(): Promise<void> {
    const { scheduler } = this;
    scheduler.takeTurn(Infinity);
    return scheduler.until(() => scheduler.running.size === 0);
  }

  /** Resolves when no task is pending or running, or when `stop()` does. */
  idle(): Promise<void> {
    const { scheduler } = this;
    return scheduler.until(
      () =>
        scheduler.isAbandoned ||
        (scheduler.running.size === 0 && (scheduler.size === 0 || scheduler.isStopped)),
    );
  }

  /**
   * Starts no more tasks, and resolves when the running ones have ended, or have been aborted after
   * `timeout`. Pending ones stay listed, but for those of `run`, which are rejected.
   */
  stop(options?: StopOptions): Promise<void> {
    const { scheduler } = this;
    const stop = (): Promise<void> => {
      scheduler.isStopped = true;
      let error: Error | undefined;
      for (const { task } of scheduler.waiting()) {
        if (task instanceof PromisedTask) task.abort((error ??= stoppedFirst()));
      }
      return this.idle();
    };
    return limitStop(options, stop, (error) => scheduler.abandon(error));
  }

  /** Stops the controller at the end of the block of an `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  /** @internal */
  [INSPECT](): object {
    return viewOf(this, { size: this.size });
  }
}

const stoppedFirst = (): Error => abortError('The controller stopped before the task started');

function find(scheduler: Scheduler, task: Task | string): Entry | undefined {
  if (typeof task === 'string') {
    demandId(task, 'TaskController', task);
    return scheduler.named.find([task]);
  }
  demandTask(task, 'TaskController');
  const entry = scheduler.find(task);
  return entry && isMember(entry) ? entry : scheduler.named.find((task as BuiltInTask)[IDS]);
}
