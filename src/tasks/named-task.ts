import type { Codec } from '../fields/codec.js';
import { open, type Envelope } from './payload.js';
import type { RetryPolicy } from './retry-task.js';
import { runThen, type Task, type TaskResult } from './task.js';
import { CHILD, WrapperTask } from './wrapper-task.js';

export const RECIPE: unique symbol = Symbol.for('modelwright.recipe');
export const ORDER: unique symbol = Symbol.for('modelwright.order');

/** Which task this is. Another process needs only the `id` to find or remove it. */
export interface TaskInfo {
  /** The same for every attempt, and for every tick of a schedule. */
  readonly id: string;
  /** The name given to `defineTask`. */
  readonly name: string;
}

/** What `defineTask` was given. */
export interface Recipe {
  readonly name: string;
  readonly codec: Codec;
  readonly retry: RetryPolicy;
  readonly handler: (payload: unknown, task: TaskInfo) => unknown;
}

/** All that a queue must know to run a task elsewhere. */
export interface Order {
  readonly recipe: Recipe;
  readonly envelope: Envelope;
  /** Absent for a task that runs once. In BullMQ's terms. */
  readonly repeat?:
    { readonly every: number } | { readonly pattern: string; readonly tz: string } | undefined;
  /** Whether a queue may already know the id. Asking costs a round trip, which a new id saves. */
  mayExist: boolean;
}

/** A task made by a definition. It runs on a `TaskController` or a `DistributedTaskController`. */
export interface NamedTask extends Task, TaskInfo {
  /** Aborted by `cancel()`. It is made on first use. */
  readonly signal: AbortSignal;
}

/** A `NamedTask` with the order that a queue needs. */
export class DefinedTask extends WrapperTask implements NamedTask {
  readonly id: string;
  readonly name: string;
  readonly [ORDER]: Order;

  constructor(id: string, order: Order, schedule: (work: () => Promise<void>) => Task) {
    const { name, codec, handler } = order.recipe;
    super(
      schedule(async () => {
        await handler(open(codec, name, order.envelope), { id, name });
      }),
    );
    this.id = id;
    this.name = name;
    this[ORDER] = order;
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
}
