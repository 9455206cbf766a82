import { INSPECT, viewOf } from '../engine/inspect.js';
import { isObject, isPlainObject } from '../engine/objects.js';
import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import type { BullMQModule, Connected, Constructors, Queue, Schedule } from './bullmq.js';
import { cronTicks } from './cron-task.js';
import type { TaskDefinition } from './define-task.js';
import type { DefinedTask, NamedTask } from './named-task.js';
import {
  ORDER,
  RECIPE,
  type AttemptInfo,
  type FailedTaskInfo,
  type Order,
  type Recipe,
  type ScheduleInfo,
} from './order.js';
import { QueueWorker } from './queue-worker.js';
import { toLimiter, type RateLimit } from './rate-limit.js';
import { RedisLink, SILENCE_MS, type Send } from './redis-link.js';
import { report } from './report.js';
import { ScheduleCache } from './schedule-cache.js';
import { addJob, findJob, removeJob } from './stored-jobs.js';
import { addSchedule, findSchedule, listSchedules, removeSchedule } from './stored-schedules.js';
import { demandId, isDerivedId, isScheduleId } from './task-id.js';
import { fromExpiry } from './time.js';
import { COMPILED_DISPOSE, limitStop, succeedsWithin, type StopOptions } from './timeout.js';

/** Options of a `DistributedTaskController`. */
export interface DistributedTaskControllerOptions {
  /** The module itself: `import * as bullmq from 'bullmq'`. */
  readonly bullmq: BullMQModule;
  /** The name of the queue. On Redis Cluster it needs a hash tag, as in `'{billing}'`. */
  readonly queue: string;
  /** BullMQ's prefix for the queue's keys. Give every process the same. Default: `'bull'`. */
  readonly prefix?: string | undefined;
  /** Whatever BullMQ takes as `connection`: options such as `{ host, port }`, or a client. */
  readonly connection: object;
  /** The definitions whose tasks this process runs. A producer needs none. */
  readonly tasks?: readonly TaskDefinition[] | undefined;
  /** Only add and remove tasks; run none. Default: `false`. */
  readonly producerOnly?: boolean | undefined;
  /** How many tasks this process runs at once. Default: 1. */
  readonly concurrency?: number | undefined;
  /** How many runs may start in a time, over all workers of the queue. Give each of them the same. */
  readonly rateLimit?: RateLimit | undefined;
  /** Gets each task's last failure, and connection errors without a task. Default: `console.error`. */
  readonly onError?: ((error: unknown, task: FailedTaskInfo | undefined) => unknown) | undefined;
  /** Hears of each finished attempt of a named task, for logs and metrics. */
  readonly onAttempt?: ((attempt: AttemptInfo) => unknown) | undefined;
  /** Further options for BullMQ's `Worker`, such as `lockDuration` and `stalledInterval`. */
  readonly workerOptions?: Readonly<Record<string, unknown>> | undefined;
}

const OPTION_NAMES = [
  'bullmq',
  'queue',
  'prefix',
  'connection',
  'tasks',
  'producerOnly',
  'concurrency',
  'rateLimit',
  'onError',
  'onAttempt',
  'workerOptions',
];

const PLACE = 'DistributedTaskController';

// BullMQ's own cron parser has another dialect, and other rules for daylight saving.
const settings = {
  repeatStrategy: (
    time: number,
    { pattern, tz, immediately }: { pattern: string; tz?: string; immediately?: boolean },
  ): number | undefined => (immediately ? time : cronTicks(pattern, tz).after(time)),
};

// BullMQ's own waits grow to 20 seconds, in which calls would fail although Redis is back.
const retryStrategy = (attempt: number): number => Math.min(attempt * 1000, 2000);

/**
 * Hands named tasks to BullMQ on Redis, so that they survive restarts and are shared out among
 * processes. Each runs at least once. A call rejects when Redis has been silent for five seconds.
 */
export class DistributedTaskController {
  private readonly queue: Queue;
  private readonly consumer: QueueWorker | undefined;
  private readonly link: RedisLink;
  private readonly scheduleCache = new ScheduleCache();
  private isClosed = false;
  private stopping: Promise<void> | undefined = undefined;

  constructor(options: DistributedTaskControllerOptions) {
    demandOptions(options, PLACE, OPTION_NAMES);
    const {
      queue,
      prefix,
      connection,
      tasks = [],
      producerOnly = false,
      onError,
      onAttempt,
      workerOptions = {},
      concurrency = (workerOptions.concurrency as number | undefined) ?? 1,
    } = options;
    const bullmq = options.bullmq as Constructors;
    demand(
      typeof bullmq?.Queue === 'function',
      `${PLACE}: bullmq`,
      "the module, from import * as bullmq from 'bullmq'",
      bullmq,
    );
    demand(
      typeof queue === 'string' && /^[^:]+$/.test(queue),
      `${PLACE}: queue`,
      'a name without a colon',
      queue,
    );
    demand(
      isObject(connection),
      `${PLACE}: connection`,
      'connection options or a client',
      connection,
    );
    const isPrefix = prefix === undefined || (typeof prefix === 'string' && prefix !== '');
    demand(isPrefix, `${PLACE}: prefix`, 'text that is not empty', prefix);
    // BullMQ's scripts make keys of their own, which would lack it.
    const { keyPrefix } = connection as { keyPrefix?: unknown };
    demand(!keyPrefix, `${PLACE}: connection`, 'no keyPrefix: give the option "prefix"', keyPrefix);
    demand(
      !(connection as { isCluster?: boolean }).isCluster || /\{.+\}/.test(`${prefix}:${queue}`),
      `${PLACE}: queue`,
      `a name with a hash tag, such as "{${queue}}", as a cluster must keep its keys on one node`,
      queue,
    );
    demandConcurrency(concurrency, `${PLACE}: concurrency`);
    demand(
      !('prefix' in workerOptions),
      `${PLACE}: workerOptions`,
      'no prefix, which the producers would not share: give the option "prefix"',
      workerOptions.prefix,
    );
    if (onError !== undefined) demandFunction(onError, `${PLACE}: onError`);
    if (onAttempt !== undefined) demandFunction(onAttempt, `${PLACE}: onAttempt`);
    const limiter = toLimiter(options.rateLimit, `${PLACE}: rateLimit`);
    const recipes = recipesOf(tasks);
    demand(
      producerOnly || recipes.size > 0,
      `${PLACE}: tasks`,
      'at least one definition, or else producerOnly: true',
      tasks,
    );

    const fail = (error: unknown, task?: FailedTaskInfo): void => report(onError, error, task);
    // BullMQ connects at once anyway, and never recovers if a lazy first attempt fails.
    const eager = isPlainObject(connection)
      ? { retryStrategy, ...connection, lazyConnect: false }
      : connection;
    // The worker comes first: if BullMQ refuses its options, no connection of ours is left open.
    const forWorker = {
      ...workerOptions,
      ...(limiter && { limiter }),
      ...(prefix && { prefix }),
      connection: eager,
      concurrency,
      settings: { ...(workerOptions.settings as object), ...settings },
    };
    const find = (id: string): Promise<Schedule | undefined> =>
      this.call(undefined, (send) => send((queue) => queue.getJobScheduler(id)));
    this.consumer = producerOnly
      ? undefined
      : new QueueWorker(bullmq, queue, recipes, forWorker, {
          onError: fail,
          onAttempt,
          findSchedule: find,
        });
    // ioredis would send a command again when Redis returns, although its call has been rejected by then.
    const failingFast = isPlainObject(connection)
      ? { ...eager, enableOfflineQueue: false, maxRetriesPerRequest: 0 }
      : connection;
    this.queue = new bullmq.Queue(queue, {
      connection: failingFast,
      settings,
      ...(prefix && { prefix }),
    });
    this.queue.on('error', (error) => fail(error));
    this.link = new RedisLink(this.queue);
  }

  /** Stores a task in Redis. `false` if the same is there already, or if the task is cancelled. */
  async add(task: NamedTask): Promise<boolean> {
    const order = orderOf(task);
    demand(
      order,
      'add',
      'a task made with defineTask, as a function cannot be sent to another process',
      task,
    );
    const { priority = 0 } = order;
    const advice = 'at most 0, as BullMQ starts a task without one first: lower that of the others';
    demand(priority <= 0, 'add: priority', advice, priority);
    const expiry = task.getExpiryTime();
    if (expiry === 0) return false;
    const [{ id }, due] = [task, fromExpiry(expiry)];
    return this.call(id, (send) =>
      order.repeat
        ? addSchedule(send, id, order, due, this.scheduleCache)
        : addJob(send, id, order, due),
    );
  }

  /** Removes a schedule, or a task that has not started. `false` if it is running or unknown. */
  async remove(task: NamedTask | string): Promise<boolean> {
    const id = idOf(task);
    return this.call(id, async (send) => {
      if (!isScheduleId(id)) return removeJob(send, id);
      const schedule = await findSchedule(send, id, orderOf(task), this.scheduleCache);
      return schedule !== undefined && removeSchedule(send, schedule, this.scheduleCache);
    });
  }

  /** Whether a task is pending or running anywhere, or a schedule is in force. */
  async exists(task: NamedTask | string): Promise<boolean> {
    const id = idOf(task);
    const find = (send: Send): Promise<unknown> =>
      isScheduleId(id)
        ? findSchedule(send, id, orderOf(task), this.scheduleCache)
        : findJob(send, id);
    return this.call(id, async (send) => (await find(send)) !== undefined);
  }

  /** The named schedules that are in force, the next one first. Those of other releases are among them. */
  schedules(): Promise<ScheduleInfo[]> {
    return this.call(undefined, listSchedules);
  }

  /** Starts no more runs in this process until `resume()`. Tasks can still be added, and missed ticks become one. */
  pause(): void {
    this.consumer?.setPaused(true);
  }

  /** Ends a pause. */
  resume(): void {
    this.consumer?.setPaused(false);
  }

  /** Changes how many tasks this process runs at once. It stops no run, and applies at the latest when one ends. */
  setConcurrency(concurrency: number): void {
    demandConcurrency(concurrency, 'setConcurrency');
    if (this.consumer) this.consumer.worker.concurrency = concurrency;
  }

  /**
   * Takes no more tasks, lets the running ones and the calls under way end, and closes the connections that it opened. What
   * still runs after `timeout` is aborted, and goes back to the queue.
   */
  stop(options?: StopOptions): Promise<void> {
    return limitStop(
      options,
      () => (this.stopping ??= this.shutDown()),
      (error) => this.consumer?.abandon(error),
    );
  }

  /** Stops the controller at the end of the block of an `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  /** @internal */
  [COMPILED_DISPOSE](): Promise<void> {
    return this.stop();
  }

  /** @internal */
  [INSPECT](): object {
    return viewOf(this, { queue: this.queue.name });
  }

  private async call<T>(id: string | undefined, request: (send: Send) => Promise<T>): Promise<T> {
    if (this.isClosed) throw new Error(`This ${PLACE} has been stopped`);
    // Schedules without keys may stand for each other, so their calls all take turns.
    return this.link.call(id !== undefined && isDerivedId(id) ? 'derived' : id, request);
  }

  private async shutDown(): Promise<void> {
    if (this.consumer) {
      const closing = this.consumer.close();
      await this.consumer.handlersEnded();
      await closeOrCut(this.consumer.worker, closing);
    }
    // Not before: a running handler may still add a task.
    this.isClosed = true;
    await this.link.drained();
    await closeOrCut(this.queue, this.queue.close());
  }
}

/** A graceful close waits for Redis, so it needs an end if Redis is gone. */
async function closeOrCut(client: Connected, closing: Promise<void>): Promise<void> {
  if (!(await succeedsWithin(SILENCE_MS, closing))) client.disconnect().catch(() => undefined);
}

function demandConcurrency(count: number, place: string): void {
  demand(Number.isInteger(count) && count >= 1, place, 'a whole number from 1', count);
}

const orderOf = (task: unknown): Order | undefined => (Object(task) as Partial<DefinedTask>)[ORDER];

function idOf(task: NamedTask | string): string {
  const id = typeof task === 'string' ? task : (Object(task) as Partial<NamedTask>).id;
  demandId(id, PLACE, task);
  return id;
}

function recipesOf(definitions: readonly TaskDefinition[]): Map<string, Recipe> {
  demand(Array.isArray(definitions), `${PLACE}: tasks`, 'a list of definitions', definitions);
  const recipes = new Map<string, Recipe>();
  for (const definition of definitions) {
    const recipe = (Object(definition) as { [RECIPE]?: Recipe })[RECIPE];
    demand(recipe, `${PLACE}: tasks`, 'what defineTask returns', definition);
    demand(
      (recipes.get(recipe.name) ?? recipe) === recipe,
      `${PLACE}: tasks`,
      'each name once',
      recipe.name,
    );
    recipes.set(recipe.name, recipe);
  }
  return recipes;
}
