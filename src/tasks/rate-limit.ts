import { demand, demandOptions } from '../errors/declaration.js';
import { toInterval, type Duration } from './time.js';

/** At most `max` runs start within the duration `per`. */
export interface RateLimit {
  /** How many runs may start. */
  readonly max: number;
  /** In how long a time. */
  readonly per: Duration;
}

/** A rate limit in BullMQ's terms. */
export interface Limiter {
  readonly max: number;
  readonly duration: number;
}

export function toLimiter(limit: RateLimit | undefined, place: string): Limiter | undefined {
  if (limit === undefined) return undefined;
  demandOptions(limit, place, ['max', 'per']);
  const { max, per } = limit;
  demand(Number.isSafeInteger(max) && max >= 1, `${place}: max`, 'a whole number from 1', max);
  return { max, duration: Math.ceil(toInterval(per, `${place}: per`) - 1e-3) || 1 };
}

/** The times of the latest starts, in a ring. The limit holds for every stretch of time. */
export class RecentStarts {
  private times: number[] = [];
  private next = 0;
  private readonly capacity: number;

  /** The starts that an earlier limit has noted count against this one too, and against later ones. */
  constructor(
    private readonly limiter: Limiter,
    earlier?: RecentStarts,
  ) {
    this.capacity = Math.max(limiter.max, earlier?.times.length ?? 0);
    if (!earlier) return;
    const { times, next } = earlier;
    for (const time of [...times.slice(next), ...times.slice(0, next)]) this.note(time);
  }

  /** The earliest time of the next start. */
  nextTime(now: number): number {
    const { max, duration } = this.limiter;
    if (this.times.length < max) return -Infinity;
    const at = this.next - max;
    // A clock that has jumped back must not close the gate for as long.
    if (this.times.at(at)! > now) this.times = this.times.map((time) => Math.min(time, now));
    return this.times.at(at)! + duration;
  }

  note(now: number): void {
    this.times[this.next] = now;
    this.next = (this.next + 1) % this.capacity;
  }
}
