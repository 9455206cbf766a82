import { DUE, MOVE, notify, OUTLIVES_ERRORS, RETRY_TIME } from './built-in-task.js';
import { runThen, type Task, type TaskResult } from './task.js';
import { ADOPT, CHILD, WrapperTask } from './wrapper-task.js';

/** When the ticks are. Each method gives the next one, or `undefined` if there is none. */
export interface Ticks {
  after(time: number): number | undefined;
  /** For ticks that count from the end of a run. */
  afterRun?: ((end: number) => number) | undefined;
  /** For ticks on a grid: lays the grid through a time. */
  align?(time: number): void;
}

/** The tick whose run is under way, unless the task has been moved since. */
export const CURRENT_TICK = Symbol('currentTick');
/** Makes the tick after the current one follow from the ticks as they are now. */
export const REPLAN = Symbol('replan');

/** Runs its child on each tick. The base of `RepeatableTask` and `CronTask`. */
export abstract class RepeatingTask extends WrapperTask {
  private readonly ticks: Ticks;
  private nextTick: number | undefined;
  /** @internal */
  [CURRENT_TICK]: number | undefined = undefined;

  /** @internal */
  constructor(child: Task, ticks: Ticks) {
    super(child);
    this.ticks = ticks;
    this.nextTick = ticks.after(Date.now());
  }

  /** One tick: runs the child if its own time has come, and returns this task to go on. */
  run(): TaskResult {
    if (this.getExpiryTime() === 0) return null;
    const now = Date.now();
    const tick = this.nextTick;
    // Counting on from now is what makes all missed ticks one. A retry belongs to the last tick.
    if (this[RETRY_TIME]() === undefined && now >= this.nextTick!) {
      this.nextTick = this.ticks.after(now);
    }
    if (super[DUE]()! > now) return this;

    this[CURRENT_TICK] = tick;
    const end = (): void => {
      const isMoved = this[CURRENT_TICK] === undefined;
      if (this.ticks.afterRun && !isMoved) this.nextTick = this.ticks.afterRun(Date.now());
      this[CURRENT_TICK] = undefined;
    };
    return runThen(
      this[CHILD],
      (followUp) => {
        end();
        // A child that was cancelled meanwhile stays, and so ends this task too.
        if (followUp && followUp !== this && this[CHILD].getExpiryTime() !== 0) {
          this[ADOPT](followUp);
        }
        return this;
      },
      (error) => {
        end();
        throw error;
      },
    );
  }

  /** @internal */
  override [DUE](): number | undefined {
    return super[DUE]() === undefined ? undefined : (this[RETRY_TIME]() ?? this.nextTick);
  }

  /** @internal */
  override [MOVE](time: number): void {
    if (this[RETRY_TIME]() !== undefined) return super[MOVE](time);
    this.nextTick = time;
    this.ticks.align?.(time);
    this[CURRENT_TICK] = undefined;
    notify(this, true);
  }

  /** @internal */
  [REPLAN](): void {
    const current = this[CURRENT_TICK];
    this.ticks.align?.(current ?? this.nextTick!);
    if (current !== undefined) this.nextTick = this.ticks.after(Date.now());
  }

  /** @internal */
  override [OUTLIVES_ERRORS](): boolean {
    return true;
  }
}
