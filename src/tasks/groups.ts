import type { Task } from './task.js';

/** A task's place in its group. The task keeps it, so that leaving takes no look-up. */
export interface Ticket {
  readonly group: string;
  /** From when it joins until it leaves. */
  task: Task | undefined;
  next: Ticket | undefined;
  line: Line | undefined;
}

interface Line {
  first: Ticket;
  last: Ticket;
}

export const createTicket = (group: string): Ticket => ({
  group,
  task: undefined,
  next: undefined,
  line: undefined,
});

/** The tasks of each group, in the order added. Only the first of a group may run. */
export class Groups {
  private readonly lines = new Map<string, Line>();

  /** Puts a task at the end of its group unless it is in it, and tells whether it is the first. */
  join(ticket: Ticket, task: Task): boolean {
    if (!ticket.line) {
      const line = this.lines.get(ticket.group);
      if (line) line.last = line.last.next = ticket;
      ticket.task = task;
      ticket.line = line ?? { first: ticket, last: ticket };
      if (!line) this.lines.set(ticket.group, ticket.line);
    }
    return ticket.line.first === ticket;
  }

  /** Takes a task out, and gives the one that is the first of the group in its place. */
  leave(ticket: Ticket): Task | undefined {
    const { line, task } = ticket;
    ticket.task = undefined;
    if (!task || line?.first !== ticket) return undefined;
    let { next } = ticket;
    while (next && !next.task) next = next.next;
    if (next) line.first = next;
    else this.lines.delete(ticket.group);
    return next?.task;
  }
}
