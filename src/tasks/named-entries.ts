import { isMember, type Entry } from './entry.js';

/** The entries of a controller's named tasks, by each of their ids. */
export class NamedEntries {
  private readonly byId = new Map<string, Entry>();
  private readonly running = new Set<string>();
  /** The one-offs that still run, although another has taken their place. */
  private readonly replaced = new Set<string>();

  /** The member that has one of these ids. */
  find(ids: readonly string[] = []): Entry | undefined {
    return ids.map((id) => this.byId.get(id)).find((entry) => entry && isMember(entry));
  }

  add(ids: readonly string[], entry: Entry): void {
    for (const id of ids) this.byId.set(id, entry);
  }

  noteRun(ids: readonly string[] = [], isRunning: boolean): void {
    for (const id of ids) this.running[isRunning ? 'add' : 'delete'](id);
    if (!isRunning) for (const id of ids) this.replaced.delete(id);
  }

  /** Notes that a one-off is being replaced. If it is running, it exists until it ends. */
  noteReplaced(id: string): void {
    if (this.running.has(id)) this.replaced.add(id);
  }

  isEnding(id: string | undefined): boolean {
    return id !== undefined && this.replaced.has(id);
  }

  /** Whether a run under one of these ids is under way, even if its task has been removed or replaced. */
  isRunning(ids: readonly string[]): boolean {
    return ids.some((id) => this.running.has(id));
  }

  /** An id that has passed to another entry stays with that one. */
  delete(ids: readonly string[], entry: Entry): void {
    for (const id of ids) if (this.byId.get(id) === entry) this.byId.delete(id);
  }
}
