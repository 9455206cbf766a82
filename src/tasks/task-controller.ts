import { INSPECT, viewOf } from '../engine/inspect.js';
import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import { IDS, STRANDED, type BuiltInTask, type Placing } from './built-in-task.js';
import { isMember, type Entry } from './entry.js';
import { createTicket } from './groups.js';
import type { AttemptInfo, FailedTaskInfo, ScheduleInfo, TaskInfo } from './order.js';
import { demandPriority } from './priority.js';
import { PromisedTask, type RunContext, type RunOptions } from './promised-task.js';
import { RecentStarts, toLimiter, type RateLimit } from './rate-limit.js';
import { RetriedRun } from './retried-run.js';
import { toRetryPolicy } from './retry-policy.js';
import { Scheduler } from './scheduler.js';
import { demandId, isScheduleId } from './task-id.js';
import { demandTask, type Task } from './task.js';
import { fromExpiry, toDueTime } from './time.js';
import { COMPILED_DISPOSE, limitStop, type StopOptions } from './timeout.js';

/** The task that `onError` gets. A named one has an `id` and a `name`, and a `payload` if that parses. */
type FailedTask = Task & Partial<FailedTaskInfo>;

const RUN_OPTIONS = ['delay', 'signal', 'priority', 'group', 'retry'];
const IMMEDIATE: Placing = { isImmediate: true };

/** Options of a `TaskController`. */
export interface TaskControllerOptions {
  /** How many tasks may run at once. Default: any number. */
  readonly concurrency?: number | undefined;
  /** How many runs may start in a time. Retries and ticks count. Default: any number. */
  readonly rateLimit?: RateLimit | undefined;
  /** Let a Node.js process exit although tasks are pending. Default: `false`. */
  readonly unref?: boolean | undefined;
  /** Gets what a task throws or rejects with. Default: `console.error`. */
  readonly onError?: ((error: unknown, task: FailedTask) => unknown) | undefined;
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
    demandCount(concurrency, 'TaskController: concurrency');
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
    const placing = options === undefined ? IMMEDIATE : placingIn(options);
    const { signal, retry, delay } = options ?? {};
    const due = toDueTime(delay ?? 0, 'run: delay');
    // Here a mistake is thrown. Inside the promise, it would reject.
    if (retry !== undefined) toRetryPolicy(retry, 'run: retry');
    return new Promise<unknown>((resolve, reject) => {
      const task = retry
        ? new RetriedRun(retry, callback, due, resolve, reject, signal, placing)
        : new PromisedTask(callback, due, resolve, reject, signal, placing);
      if (signal?.aborted) task.abortBy(signal);
      else if (this.scheduler.isStopped) task[STRANDED]();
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
    this.scheduler.withdrawAll();
  }

  /** Whether the task, or the named task of an id, is pending or running. */
  exists(task: Task | string): boolean {
    if (find(this.scheduler, task)) return true;
    return this.scheduler.named.isEnding(
      typeof task === 'string' ? task : (task as BuiltInTask)[IDS]?.[0],
    );
  }

  /** How many tasks are pending, and how many are running. A repeating task is neither while it waits. */
  counts(): { pending: number; running: number } {
    return { pending: this.scheduler.backlog, running: this.scheduler.running.size };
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

  /** Changes how many tasks may run at once. It stops no run. */
  setConcurrency(concurrency: number): void {
    demandCount(concurrency, 'setConcurrency');
    this.scheduler.setConcurrency(concurrency);
  }

  /** Changes how many runs may start in a time. `undefined` lifts the limit. */
  setRateLimit(limit: RateLimit | undefined): void {
    this.scheduler.setLimiter(toLimiter(limit, 'setRateLimit'));
  }

  /**
   * Resolves once fewer than `count` tasks are pending, or the controller stops.
   * @example for await (const row of rows) await tasks.whenFewerThan(100).then(() => tasks.add(save.after(0, row)));
   */
  whenFewerThan(count: number): Promise<void> {
    demandCount(count, 'whenFewerThan');
    const { scheduler } = this;
    return scheduler.until(count, () => scheduler.isStopped || scheduler.backlog < count);
  }

  /**
   * Makes each pending one-off and retry due now, and resolves when each has ended that attempt.
   * Limits and a pause still hold.
   */
  flush(): Promise<void> {
    return this.scheduler.flush();
  }

  /** Starts what is due without waiting for the timer. Resolves when no task is running. */
  runTasks(): Promise<void> {
    const { scheduler } = this;
    scheduler.takeTurn(Infinity);
    return scheduler.until('no run', () => scheduler.running.size === 0);
  }

  /** Resolves when no task is pending or running, or when `stop()` does. */
  idle(): Promise<void> {
    const { scheduler } = this;
    return scheduler.until(
      'idle',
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
      scheduler.stop();
      return this.idle();
    };
    return limitStop(options, stop, (error) => scheduler.abandon(error));
  }

  /** Stops the controller at the end of the block of an `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  /** @internal */
  [COMPILED_DISPOSE](): Promise<void> {
    return this.stop();
  }

  /** @internal */
  [INSPECT](): object {
    return viewOf(this, { size: this.size });
  }
}

function demandCount(count: number, place: string): void {
  demand(
    typeof count === 'number' && count >= 1 && Math.floor(count) === count,
    place,
    'a whole number from 1',
    count,
  );
}

/** Checks the options of `run`, but for `delay` and `retry`. */
function placingIn(options: RunOptions): Placing {
  demandOptions(options, 'run', RUN_OPTIONS);
  const { signal, priority, group, delay } = options;
  const isSignal = signal === undefined || typeof signal?.aborted === 'boolean';
  demand(isSignal, 'run: signal', 'an AbortSignal', signal);
  demand(group === undefined || typeof group === 'string', 'run: group', 'a string', group);
  demandPriority(priority, 'run');
  return {
    priority,
    ticket: group === undefined ? group : createTicket(group),
    isImmediate: !delay,
  };
}

function find(scheduler: Scheduler, task: Task | string): Entry | undefined {
  if (typeof task === 'string') {
    demandId(task, 'TaskController', task);
    return scheduler.named.find([task]);
  }
  demandTask(task, 'TaskController');
  const entry = scheduler.find(task);
  return entry && isMember(entry) ? entry : scheduler.named.find((task as BuiltInTask)[IDS]);
}
