import type { Schedule } from './bullmq.js';
import type { Recipe } from './order.js';
import type { Send } from './redis-link.js';

// The count does not show it if another process has changed one, or removed as many as it has added.
const MAX_AGE_MS = 10_000;

/** The queue's schedules as last read, with the changes made here since, so that many calls share one reading. */
export class ScheduleCache {
  private byKey: Map<string, Schedule> | undefined = undefined;
  private readAt = 0;
  private readonly recipes = new WeakMap<Schedule, Recipe>();

  async read(send: Send): Promise<Schedule[]> {
    const isRecent = performance.now() - this.readAt < MAX_AGE_MS;
    const count = isRecent ? await send((queue) => queue.getJobSchedulersCount()) : -1;
    if (this.byKey?.size !== count) {
      const all = await send((queue) => queue.getJobSchedulers());
      this.byKey = new Map(all.map((schedule) => [schedule.key, schedule]));
      this.readAt = performance.now();
    }
    return [...this.byKey.values()];
  }

  note(schedule: Schedule, recipe: Recipe): void {
    this.byKey?.set(schedule.key, schedule);
    this.recipes.set(schedule, recipe);
  }

  forget(key: string): void {
    this.byKey?.delete(key);
  }

  /** Whether this very definition has stored it, so that it is no earlier form of one of its schedules. */
  isFrom(schedule: Schedule, recipe: Recipe): boolean {
    return this.recipes.get(schedule) === recipe;
  }
}
