import type { Codec } from '../engine/protocol.js';
import type { Envelope } from './payload.js';
import type { RetryPolicy } from './retry-task.js';

export const RECIPE: unique symbol = Symbol.for('modelwright.recipe');
export const ORDER: unique symbol = Symbol.for('modelwright.order');

/** Which task this is. Another process needs only the `id` to find or remove it. */
export interface TaskInfo {
  /** The same for every attempt, and for every tick of a schedule. */
  readonly id: string;
  /** The name given to `defineTask`. */
  readonly name: string;
}

/** What a handler knows of its run. */
export interface TaskRun extends TaskInfo {
  /** Aborted when the run times out, when `stop` gives up on it, or when its worker loses the job's lock. Pass it on to `fetch` and the like. */
  readonly signal: AbortSignal;
  /** Which try this is, from 1. */
  readonly attempt: number;
}

const SIGNAL = Symbol('signal');

// All runs share this getter. One of its own would keep a run's job alive until a full collection.
function getSignal(this: { [SIGNAL]: () => AbortSignal }): AbortSignal {
  return this[SIGNAL]();
}

/** A run's `signal` and `attempt` are not enumerable, so a log of it shows just which task it is. */
export const createRun = (info: TaskInfo, attempt: number, signal: () => AbortSignal): TaskRun =>
  Object.defineProperties(info, {
    [SIGNAL]: { value: signal },
    signal: { get: getSignal },
    attempt: { value: attempt },
  }) as TaskRun;

/** What `defineTask` was given. */
export interface Recipe {
  readonly name: string;
  readonly codec: Codec;
  readonly retry: RetryPolicy;
  readonly handler: (payload: unknown, run: TaskRun) => unknown;
}

/** The timing of a schedule, in BullMQ's terms. */
export type Repeat = { readonly every: number } | { readonly pattern: string; readonly tz: string };

/** All that a queue must know to run a task elsewhere. */
export interface Order {
  readonly recipe: Recipe;
  readonly envelope: Envelope;
  /** Absent for a task that runs once. */
  readonly repeat?: Repeat | undefined;
  /** For a schedule without a key: its payload without defaults, and the id that this would have. */
  readonly given?: unknown;
  readonly alias?: string | undefined;
  /** For a schedule without a key: its payload as `toJSON` writes it. */
  readonly shaped?: unknown;
  /** Whether this one-off takes the place of another with its id. */
  readonly replaces?: boolean | undefined;
  /** Whether a queue may already know the id. Asking costs a round trip, which a new id saves. */
  mayExist: boolean;
}

/** A schedule that is in force. */
export interface ScheduleInfo extends TaskInfo {
  /** When its next tick is due. */
  readonly nextRunAt: Date;
}

/** One finished attempt of a named task. */
export interface AttemptInfo extends TaskInfo {
  /** Which try it was, from 1. */
  readonly attempt: number;
  /** How long it took. */
  readonly milliseconds: number;
  /** What it threw, or `undefined` if and only if it succeeded. */
  readonly error: unknown;
}
