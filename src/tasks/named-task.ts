import { sameData } from '../engine/data.js';
import { DUE, IDS, MOVE, PLACING, SUCCEED, type BuiltInTask } from './built-in-task.js';
import { ORDER, type Order, type TaskInfo } from './order.js';
import { tryOpen } from './payload.js';
import { runThen, type Task, type TaskResult } from './task.js';
import { CHILD, WrapperTask } from './wrapper-task.js';

/** A task made by a definition. It runs on a `TaskController` or a `DistributedTaskController`. */
export interface NamedTask extends Task, TaskInfo {
  /** Aborted by `cancel()`. It is made on first use. */
  readonly signal: AbortSignal;
}

/** A `NamedTask` with the order that a queue needs. */
export class DefinedTask extends WrapperTask implements NamedTask {
  readonly name: string;
  readonly [ORDER]: Order;
  override readonly [IDS]: readonly string[];

  constructor(
    readonly id: string,
    order: Order,
    child: Task,
  ) {
    super(child);
    this.name = order.recipe.name;
    this[ORDER] = order;
    this[IDS] = order.alias ? [id, order.alias] : [id];
    if (order.priority) this[PLACING] = { priority: order.priority };
  }

  /** An instance of the payload, for `onError`. `undefined` if it does not parse. */
  get payload(): unknown {
    return tryOpen(this[ORDER].recipe.codec, this[ORDER].envelope);
  }

  /** Runs the handler in this process, with the definition's retries. */
  run(): TaskResult {
    return runThen(
      this[CHILD],
      (followUp) => followUp && this,
      (error) => {
        throw error;
      },
    );
  }

  /** As in a queue: a one-off that asks to, or a schedule that differs, which loses no tick by that. */
  override [SUCCEED](rival: BuiltInTask | undefined): boolean {
    if (this[ORDER].replaces || !rival) return this[ORDER].replaces === true;
    const [old, { repeat, envelope, recipe, alias }] = [(rival as DefinedTask)[ORDER], this[ORDER]];
    const isSameTiming = sameData(old.repeat, repeat, 0);
    const isSamePayload = alias !== undefined || sameData(old.envelope, envelope, 0);
    if (
      !repeat ||
      (isSameTiming && isSamePayload && old.recipe.retry.attempts === recipe.retry.attempts)
    ) {
      return false;
    }
    const due = rival[DUE]();
    if (due !== undefined && (isSameTiming || due <= Date.now())) this[MOVE](due);
    return true;
  }
}
