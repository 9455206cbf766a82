import type { Watcher } from './built-in-task.js';
import type { HeapNode } from './heap.js';
import type { Task } from './task.js';

/**
 * - `leaving`: removed or cancelled during its run.
 * - `returning`: removed and added again during its run.
 * - `gone`: removed or cancelled while pending.
 */
export type Phase = 'pending' | 'running' | 'leaving' | 'returning' | 'gone';

/** One task's membership in one controller. */
export interface Entry extends HeapNode, Watcher {
  /** An entry that is gone may linger in the heap, but lets go of its task. */
  task: Task | undefined;
  phase: Phase;
  /** While it is pending: whether it is among those that are due. */
  isReady: boolean;
}

// A literal, not a class: once V8 sees that a literal's objects live long, it makes them in the old
// generation, and its collector no longer copies each of them twice.
export const createEntry = (task: Task, owner: Watcher['owner'], order: number): Entry => ({
  task,
  owner,
  order,
  phase: 'pending',
  isReady: false,
  previous: undefined,
  next: undefined,
});

export const isGone = ({ phase }: Entry): boolean => phase === 'gone';

/** Whether it counts as one of the controller's tasks. */
export const isMember = ({ phase }: Entry): boolean => phase !== 'leaving' && phase !== 'gone';
