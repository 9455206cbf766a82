import { Cron } from 'croner';
import { demand, demandOptions } from '../errors/declaration.js';
import { RepeatingTask, type Ticks } from './repeating-task.js';
import type { Task } from './task.js';

/** Options of `CronTask`. */
export interface CronOptions {
  /** The IANA zone whose clocks the pattern speaks of. Default: UTC, never the machine's. */
  readonly timeZone?: string | undefined;
}

/** The times of a pattern. Given no callback, croner only calculates, and starts no timer. */
export function cronTicks(pattern: string, timeZone = 'UTC'): Ticks {
  // Given an empty zone, croner would take the machine's.
  demand(
    typeof timeZone === 'string' && timeZone,
    'timeZone',
    'an IANA name such as "Europe/Berlin"',
    timeZone,
  );
  const cron = new Cron(pattern, {
    timezone: timeZone,
    // Each time that a pattern lists runs once on the days when the clocks change.
    fixedTimeRule: 'no-wildcard',
    // `0/5`, which BullMQ and Quartz accept.
    sloppyRanges: true,
  });
  return { after: (time) => cron.nextRun(new Date(time))?.getTime() };
}

/** Runs its child at the times of a cron pattern, and otherwise acts as a `RepeatableTask`. */
export class CronTask extends RepeatingTask {
  /**
   * @param pattern Five fields, or six with the seconds first.
   * @example new CronTask(new CallbackTask(backUp, 0), '30 2 * * *', { timeZone: 'Europe/Berlin' })
   */
  constructor(child: Task, pattern: string, options: CronOptions = {}) {
    demandOptions(options, 'CronTask', ['timeZone']);
    demand(typeof pattern === 'string', 'CronTask: pattern', 'a string', pattern);
    const ticks = cronTicks(pattern, options.timeZone);
    demand(
      ticks.after(Date.now()) !== undefined,
      'CronTask: pattern',
      'one that matches a time to come',
      pattern,
    );
    super(child, ticks);
  }
}
