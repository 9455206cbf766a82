import type { Codec } from '../engine/protocol.js';
import type { Envelope } from './payload.js';
import type { RetryPolicy } from './retry-policy.js';

export const RECIPE: unique symbol = Symbol.for('modelwright.recipe');
export const ORDER: unique symbol = Symbol.for('modelwright.order');

/** Which task this is. Another process needs only the `id` to find or remove it. */
export interface TaskInfo {
  /** The same for every attempt, and for every tick of a schedule. */
  readonly id: string;
  /** The name given to `defineTask`. */
  readonly name: string;
}

/** The named task that `onError` gets. */
export interface FailedTaskInfo extends TaskInfo {
  /** An instance of its payload, if that parses. */
  readonly payload?: unknown;
}

/** What a handler knows of its run. */
export interface TaskRun extends TaskInfo {
  /** Aborted when the run times out, when `stop` gives up on it, or when its worker loses the job's lock. Pass it on to `fetch` and the like. */
  readonly signal: AbortSignal;
  /** Which try this is, from 1. */
  readonly attempt: number;
  /** Whether `attempts` allows no other after it. */
  readonly isLastAttempt: boolean;
  /** The time for which the task or the tick was set. It is the same in each attempt. */
  readonly dueAt: Date;
}

const SIGNAL = Symbol('signal');

// All runs share this getter. One of its own would keep a run's job alive until a full collection.
function getSignal(this: { [SIGNAL]: () => AbortSignal }): AbortSignal {
  return this[SIGNAL]();
}

const SIGNAL_PROPERTY = { get: getSignal, enumerable: true };

/** A run whose `signal` is made when it is first read. */
export function createRun(facts: Omit<TaskRun, 'signal'>, signal: () => AbortSignal): TaskRun {
  Object.defineProperty(facts, SIGNAL, { value: signal });
  return Object.defineProperty(facts, 'signal', SIGNAL_PROPERTY) as TaskRun;
}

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
  readonly priority?: number | undefined;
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
