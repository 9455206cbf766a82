import type { Task } from './task.js';

interface Link {
  /** `undefined` once it has left. */
  task: Task | undefined;
  next: Link | undefined;
}

/** The tasks of each group, in the order added. Only the first of a group may run. */
export class Groups {
  private readonly lines = new Map<string, { first: Link; last: Link }>();
  /** The links of all but the first of each group. */
  private readonly behind = new Map<Task, Link>();

  /** Puts a task at the end of its group unless it is in it, and tells whether it is the first. */
  join(group: string, task: Task): boolean {
    const line = this.lines.get(group);
    if (line?.first.task === task) return true;
    if (this.behind.has(task)) return false;
    const link = { task, next: undefined };
    if (!line) this.lines.set(group, { first: link, last: link });
    else this.behind.set(task, (line.last = line.last.next = link));
    return !line;
  }

  /** Takes a task out, and gives the one that is the first of the group in its place. */
  leave(group: string, task: Task): Task | undefined {
    const line = this.lines.get(group);
    if (line?.first.task !== task) {
      const link = this.behind.get(task);
      if (link && this.behind.delete(task)) link.task = undefined;
      return undefined;
    }
    let { next } = line.first;
    while (next && !next.task) next = next.next;
    if (!next) return void this.lines.delete(group);
    line.first = next;
    this.behind.delete(next.task!);
    return next.task;
  }
}
