import type { Watcher } from './built-in-task.js';
import type { HeapNode } from './heap.js';
import type { Task } from './task.js';

// Where an entry is while it is not in the heap.
export const RUNNING = -1;
/** Removed or cancelled during its run. */
export const LEAVING = -2;
/** Removed and added again during its run. */
export const RETURNING = -3;

export interface EntryOwner {
  withdraw(entry: Entry): void;
}

/** One task's membership in one controller. */
export class Entry implements HeapNode, Watcher {
  due = NaN;
  order = 0;
  index = RUNNING;
  previous: Watcher | undefined = undefined;
  next: Watcher | undefined = undefined;

  constructor(
    readonly task: Task,
    readonly owner: EntryOwner,
  ) {}

  // Vue leaves tagged objects alone.
  get [Symbol.toStringTag](): string {
    return 'Entry';
  }

  notice(): void {
    this.owner.withdraw(this);
  }
}
