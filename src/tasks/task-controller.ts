import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import { isMember } from './entry.js';
import { Scheduler } from './scheduler.js';
import { demandTask, type Task } from './task.js';

/** Options of a `TaskController`. */
export interface TaskControllerOptions {
  /** How many tasks may run at once. Default: any number. */
  readonly concurrency?: number | undefined;
  /** Let a Node.js process exit although tasks are pending. Default: `false`. */
  readonly unref?: boolean | undefined;
  /** Gets what a task throws or rejects with. Default: `console.error`. */
  readonly onError?: ((error: unknown, task: Task) => unknown) | undefined;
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
    demandOptions(options, 'TaskController', ['concurrency', 'unref', 'onError']);
    const { concurrency = Infinity, unref = false, onError } = options;
    const isCount = concurrency >= 1 && Math.floor(concurrency) === concurrency;
    demand(isCount, 'TaskController: concurrency', 'a whole number from 1', concurrency);
    if (onError !== undefined) demandFunction(onError, 'TaskController: onError');
    this.scheduler = new Scheduler(concurrency, unref, onError);
  }

  /** The number of tasks that are pending or running. */
  get size(): number {
    return this.scheduler.size;
  }

  /** Schedules a task. `false` if it is here already or cancelled, or after `stop()`. */
  add(task: Task): boolean {
    demandTask(task, 'add');
    return !this.scheduler.isStopped && this.scheduler.add(task);
  }

  /** Takes a task out. One that is running finishes, but nothing follows it. */
  remove(task: Task): boolean {
    const existed = this.exists(task);
    if (existed) this.scheduler.withdraw(this.scheduler.find(task)!);
    return existed;
  }

  /** Takes every task out, as `remove` does. */
  removeAll(): void {
    for (const entry of this.scheduler.entries()) this.scheduler.withdraw(entry);
  }

  /** Whether the task is pending or running. */
  exists(task: Task): boolean {
    demandTask(task, 'TaskController');
    const entry = this.scheduler.find(task);
    return entry !== undefined && isMember(entry);
  }

  /** The running tasks, then the pending ones in the order they will run. */
  [Symbol.iterator](): IterableIterator<Task> {
    return this.scheduler
      .entries()
      .map(({ task }) => task!)
      .values();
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
      () => scheduler.running.size === 0 && (scheduler.size === 0 || scheduler.isStopped),
    );
  }

  /** Starts no more tasks, and resolves when the running ones have ended. Pending ones stay listed. */
  stop(): Promise<void> {
    this.scheduler.isStopped = true;
    return this.idle();
  }
}
