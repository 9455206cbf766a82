import { demand } from '../errors/declaration.js';
import { isObject, isThenable } from '../engine/objects.js';

/** Something that a `TaskController` runs when its time has come. */
export interface Task {
  /** When to run, in UNIX seconds, with fractions. `0` means cancelled. */
  getExpiryTime(): number;
  /** Does the work. A task that it returns takes its place; any other result discards it. */
  run(): Task | null | void | Promise<Task | null | void>;
  /** Makes sure that the task runs no more. The controller never calls it. */
  cancel(): void;
}

/** The same as `Task`. */
export type TaskInterface = Task;

export type TaskResult = ReturnType<Task['run']>;

const isTask = (value: unknown): value is Task =>
  isObject(value) &&
  typeof (value as Task).getExpiryTime === 'function' &&
  typeof (value as Task).run === 'function' &&
  typeof (value as Task).cancel === 'function';

export function demandTask(value: unknown, place: string): void {
  demand(isTask(value), place, 'a task (wrap a function in a CallbackTask)', value);
}

/** Runs a task and goes on with its outcome: at once, unless the task is asynchronous. */
export function runThen<T>(
  task: Pick<Task, 'run'>,
  succeeded: (followUp: Task | null) => T,
  failed: (error: unknown) => T,
): T | Promise<T> {
  const finish = (result: unknown): T => succeeded(isTask(result) ? result : null);
  let result: unknown;
  try {
    result = task.run();
  } catch (error) {
    return failed(error);
  }
  return isThenable(result) ? Promise.resolve(result).then(finish, failed) : finish(result);
}
