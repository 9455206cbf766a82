import { demandOptions } from '../errors/declaration.js';
import { RepeatingTask, REPLAN } from './repeating-task.js';
import type { Task } from './task.js';
import { toInterval, type Duration } from './time.js';

// 1.1 seconds are 1100.0000000000002 milliseconds, which must not put a tick on the next one.
const NOISE = 1e-3;

const GRID = Symbol('grid');

/** Options of `RepeatableTask`. */
export interface RepeatOptions {
  /** Count each interval from the end of the last run, not on a fixed grid. Default: `false`. */
  readonly fromEnd?: boolean | undefined;
}

/** Runs its child at an interval. Ticks do not drift or overlap, and missed ones become one. */
export class RepeatableTask extends RepeatingTask {
  /** @internal */
  readonly [GRID]: { start: number; step: number };
  /**
   * The first tick is one interval from now.
   * @example new RepeatableTask(new CallbackTask(poll, 0), { minutes: 5 })
   */
  constructor(child: Task, interval: Duration, options: RepeatOptions = {}) {
    demandOptions(options, 'RepeatableTask', ['fromEnd']);
    const grid = { start: Date.now(), step: toInterval(interval, 'RepeatableTask: interval') };
    const oneStepOn = (time: number): number => Math.ceil(time + grid.step - NOISE);
    const onGrid = (time: number): number => {
      const { start, step } = grid;
      return Math.ceil(start + (Math.floor((time - start + NOISE) / step) + 1) * step - NOISE);
    };
    const align = (time: number): void => void (grid.start = time);
    super(
      child,
      options.fromEnd ? { after: oneStepOn, afterRun: oneStepOn } : { after: onGrid, align },
    );
    this[GRID] = grid;
  }

  /** The interval, in seconds. */
  getRepeatInterval(): number {
    return this[GRID].step / 1000;
  }

  /** Changes the interval. A tick that is pending keeps its time, and the later ones count from it. */
  setRepeatInterval(interval: Duration): void {
    this[GRID].step = toInterval(interval, 'setRepeatInterval');
    this[REPLAN]();
  }
}
