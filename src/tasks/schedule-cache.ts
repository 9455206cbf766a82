import type { Schedule } from './bullmq.js';
import type { Recipe } from './order.js';
import { scheduleIdsIn } from './queue-keys.js';
import type { Send } from './redis-link.js';

// Neither the count nor the ids show it if another process has changed a schedule in place.
const MAX_AGE_MS = { adding: 10_000, asking: 1000 };

export type Purpose = keyof typeof MAX_AGE_MS;

/** The queue's schedules as last read, with the changes made here since, so that many calls share one reading. */
export class ScheduleCache {
  private byKey: Map<string, Schedule> | undefined = undefined;
  private readAt = 0;
  private readonly recipes = new WeakMap<Schedule, Recipe>();

  async read(send: Send, purpose: Purpose): Promise<Schedule[]> {
    if (!this.byKey || !(await this.isCurrent(this.byKey, send, purpose))) {
      const all = await send((queue) => queue.getJobSchedulers());
      this.byKey = new Map(all.map((schedule) => [schedule.key, schedule]));
      this.readAt = performance.now();
    }
    return [...this.byKey.values()];
  }

  /** Adds come by the thousand, so they go by the count alone. An answer that a schedule is absent must be surer. */
  private async isCurrent(
    known: ReadonlyMap<string, Schedule>,
    send: Send,
    purpose: Purpose,
  ): Promise<boolean> {
    if (performance.now() - this.readAt >= MAX_AGE_MS[purpose]) return false;
    if (purpose === 'adding') {
      return known.size === (await send((queue) => queue.getJobSchedulersCount()));
    }
    const ids = await send(scheduleIdsIn);
    return ids.length === known.size && ids.every((id) => known.has(id));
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
