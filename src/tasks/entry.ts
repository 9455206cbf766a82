import type { Watcher } from './built-in-task.js';
import type { HeapNode } from './heap.js';
import type { Task } from './task.js';

/**
 * - `leaving`: removed or cancelled during its run.
 * - `returning`: removed and added again during its run.
 * - `gone`: removed or cancelled while pending.
 */
export type Phase = 'pending' | 'running' | 'leaving' | 'returning' | 'gone';

export interface EntryOwner {
  withdraw(entry: Entry): void;
}

/** One task's membership in one controller. */
export class Entry implements HeapNode, Watcher {
  phase: Phase = 'pending';
  previous: Watcher | undefined = undefined;
  next: Watcher | undefined = undefined;

  constructor(
    /** An entry that is gone may linger in the heap, but lets go of its task. */
    public task: Task | undefined,
    readonly owner: EntryOwner,
    readonly order: number,
  ) {}

  // Vue leaves tagged objects alone.
  get [Symbol.toStringTag](): string {
    return 'Entry';
  }

  get isGone(): boolean {
    return this.phase === 'gone';
  }

  /** Whether it counts as one of the controller's tasks. */
  get isMember(): boolean {
    return this.phase !== 'leaving' && this.phase !== 'gone';
  }

  notice(): void {
    this.owner.withdraw(this);
  }
}
