import { demandOptions } from '../errors/declaration.js';
import { RepeatingTask } from './repeating-task.js';
import type { Task } from './task.js';
import { toInterval, type Duration } from './time.js';

// 1.1 seconds are 1100.0000000000002 milliseconds, which must not put a tick on the next one.
const NOISE = 1e-3;

/** Options of `RepeatableTask`. */
export interface RepeatOptions {
  /** Count each interval from the end of the last run, not on a fixed grid. Default: `false`. */
  readonly fromEnd?: boolean | undefined;
}

/** Runs its child at an interval. Ticks do not drift or overlap, and missed ones become one. */
export class RepeatableTask extends RepeatingTask {
  /**
   * The first tick is one interval from now.
   * @example new RepeatableTask(new CallbackTask(poll, 0), { minutes: 5 })
   */
  constructor(child: Task, interval: Duration, options: RepeatOptions = {}) {
    demandOptions(options, 'RepeatableTask', ['fromEnd']);
    const step = toInterval(interval, 'RepeatableTask: interval');
    const start = Date.now();
    const oneStepOn = (time: number): number => Math.ceil(time + step - NOISE);
    const onGrid = (time: number): number =>
      Math.ceil(start + (Math.floor((time - start + NOISE) / step) + 1) * step - NOISE);
    super(child, options.fromEnd ? { after: oneStepOn, afterRun: oneStepOn } : { after: onGrid });
  }
}
