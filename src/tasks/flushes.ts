import type { Task } from './task.js';

/** One call of `flush`, which is over when it has no task left. */
interface Flush {
  left: number;
  readonly resolve: () => void;
}

/** The tasks that `flush` has made due, each until that attempt has ended. */
export class Flushes {
  private readonly byTask = new Map<Task, Flush[]>();

  has(task: Task): boolean {
    return this.byTask.size > 0 && this.byTask.has(task);
  }

  /** Resolves when each of these tasks has ended. */
  add(tasks: readonly Task[]): Promise<void> {
    return new Promise((resolve) => {
      const flush = { left: tasks.length, resolve };
      if (tasks.length === 0) resolve();
      for (const task of tasks) {
        if (!this.byTask.get(task)?.push(flush)) this.byTask.set(task, [flush]);
      }
    });
  }

  /** Lets a task that takes the place of another be flushed in its stead. */
  handOver(from: Task, to: Task): void {
    const flushes = this.byTask.get(from);
    if (flushes && this.byTask.delete(from)) this.byTask.set(to, flushes);
  }

  /** Notes that a task's attempt has ended, or will never be made. */
  end(task: Task): void {
    if (!this.has(task)) return;
    for (const flush of this.byTask.get(task)!) if (--flush.left === 0) flush.resolve();
    this.byTask.delete(task);
  }
}
