import { INSPECT, viewOf } from '../engine/inspect.js';
import { isObject, isPlainObject } from '../engine/objects.js';
import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import type { BullMQModule, Connected, Constructors, Queue, Schedule } from './bullmq.js';
import { cronTicks } from './cron-task.js';
import { DEADLINE_MS, patiently, withDeadline } from './deadline.js';
import type { TaskDefinition } from './define-task.js';
import type { DefinedTask, NamedTask } from './named-task.js';
import {
  ORDER,
  RECIPE,
  type AttemptInfo,
  type Order,
  type Recipe,
  type ScheduleInfo,
  type TaskInfo,
} from './order.js';
import { QueueWorker } from './queue-worker.js';
import { report } from './report.js';
import { addJob, isLive } from './stored-jobs.js';
import { addSchedule, findSchedule, listSchedules } from './stored-schedules.js';
import { demandId, isScheduleId } from './task-id.js';
import { fromExpiry } from './time.js';
import { limitStop, type StopOptions } from './timeout.js';

/** Options of a `DistributedTaskController`. */
export interface DistributedTaskControllerOptions {
  /** The module itself: `import * as bullmq from 'bullmq'`. */
  readonly bullmq: BullMQModule;
  /** The name of the queue. On Redis Cluster it needs a hash tag, as in `'{billing}'`. */
  readonly queue: string;
  /** Whatever BullMQ takes as `connection`: options such as `{ host, port }`, or a client. */
  readonly connection: object;
  /** The definitions whose tasks this process runs. A producer needs none. */
  readonly tasks?: readonly TaskDefinition[] | undefined;
  /** Only add and remove tasks; run none. Default: `false`. */
  readonly producerOnly?: boolean | undefined;
  /** How many tasks this process runs at once. Default: 1. */
  readonly concurrency?: number | undefined;
  /** Gets each task's last failure, and connection errors without a task. Default: `console.error`. */
  readonly onError?: ((error: unknown, task: TaskInfo | undefined) => unknown) | undefined;
  /** Hears of each finished attempt of a named task, for logs and metrics. */
  readonly onAttempt?: ((attempt: AttemptInfo) => unknown) | undefined;
  /** Further options for BullMQ's `Worker`, such as `lockDuration` and `stalledInterval`. */
  readonly workerOptions?: Readonly<Record<string, unknown>> | undefined;
}

const OPTION_NAMES = [
  'bullmq',
  'queue',
  'connection',
  'tasks',
  'producerOnly',
  'concurrency',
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

/**
 * Hands named tasks to BullMQ on Redis, so that they survive restarts and are shared out among
 * processes. Each runs at least once. Every method settles within five seconds, `stop` excepted.
 */
export class DistributedTaskController {
  private readonly queue: Queue;
  private readonly consumer: QueueWorker | undefined;
  private readonly calls = new Set<Promise<unknown>>();
  private isConnected = false;
  private isClosed = false;
  private stopping: Promise<void> | undefined = undefined;

  constructor(options: DistributedTaskControllerOptions) {
    demandOptions(options, PLACE, OPTION_NAMES);
    const {
      queue,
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
    demand(
      !(connection as { isCluster?: boolean }).isCluster || /\{.+\}/.test(queue),
      `${PLACE}: queue`,
      `a name with a hash tag, such as "{${queue}}", as a cluster must keep its keys on one node`,
      queue,
    );
    demand(
      Number.isInteger(concurrency) && concurrency >= 1,
      `${PLACE}: concurrency`,
      'a whole number from 1',
      concurrency,
    );
    demand(
      !('prefix' in workerOptions),
      `${PLACE}: workerOptions`,
      'no prefix, which the producers would not share',
      workerOptions.prefix,
    );
    if (onError !== undefined) demandFunction(onError, `${PLACE}: onError`);
    if (onAttempt !== undefined) demandFunction(onAttempt, `${PLACE}: onAttempt`);
    const recipes = recipesOf(tasks);
    demand(
      producerOnly || recipes.size > 0,
      `${PLACE}: tasks`,
      'at least one definition, or else producerOnly: true',
      tasks,
    );

    const fail = (error: unknown, task?: TaskInfo): void => report(onError, error, task);
    // BullMQ connects at once anyway, and never recovers if a lazy first attempt fails.
    const eager = isPlainObject(connection) ? { ...connection, lazyConnect: false } : connection;
    // The worker comes first: if BullMQ refuses its options, no connection of ours is left open.
    const forWorker = {
      ...workerOptions,
      connection: eager,
      concurrency,
      settings: { ...(workerOptions.settings as object), ...settings },
    };
    const find = (id: string): Promise<Schedule | undefined> =>
      this.call((queue) => queue.getJobScheduler(id));
    this.consumer = producerOnly
      ? undefined
      : new QueueWorker(bullmq, queue, recipes, forWorker, {
          onError: fail,
          onAttempt,
          findSchedule: find,
        });
    // Without the offline queue, a call that was rejected is not sent after all when Redis returns.
    const failingFast = isPlainObject(connection)
      ? { ...eager, enableOfflineQueue: false }
      : connection;
    this.queue = new bullmq.Queue(queue, { connection: failingFast, settings });
    this.queue.on('error', (error) => fail(error));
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
    const expiry = task.getExpiryTime();
    if (expiry === 0) return false;
    const store = order.repeat ? addSchedule : addJob;
    return this.call((queue) => store(queue, task.id, order, fromExpiry(expiry)));
  }

  /** Removes a schedule, or a task that has not started. `false` if it is running or unknown. */
  async remove(task: NamedTask | string): Promise<boolean> {
    const id = idOf(task);
    return this.call(async (queue) => {
      if (!isScheduleId(id)) return (await isLive(queue, id)) && (await queue.remove(id)) === 1;
      const schedule = await findSchedule(queue, id, orderOf(task));
      return schedule !== undefined && queue.removeJobScheduler(schedule.key);
    });
  }

  /** Whether a task is pending or running anywhere, or a schedule is in force. */
  async exists(task: NamedTask | string): Promise<boolean> {
    const id = idOf(task);
    return this.call(async (queue) =>
      isScheduleId(id) ? Boolean(await findSchedule(queue, id, orderOf(task))) : isLive(queue, id),
    );
  }

  /** The named schedules that are in force, the next one first. Those of other releases are among them. */
  schedules(): Promise<ScheduleInfo[]> {
    return this.call(listSchedules);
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

  /** @internal */
  [INSPECT](): object {
    return viewOf(this, { queue: this.queue.name });
  }

  private async call<T>(request: (queue: Queue) => Promise<T>): Promise<T> {
    if (this.isClosed) throw new Error(`This ${PLACE} has been stopped`);
    const answer = this.send(request);
    this.calls.add(answer);
    try {
      return await answer;
    } finally {
      this.calls.delete(answer);
    }
  }

  private async send<T>(request: (queue: Queue) => Promise<T>): Promise<T> {
    const start = performance.now();
    // Waiting apart from the request keeps it from being sent long after the caller gave up.
    if (!this.isConnected) await withDeadline(this.queue.waitUntilReady());
    this.isConnected = true;
    return withDeadline(
      request(patiently(this.queue, start + DEADLINE_MS)),
      performance.now() - start,
    );
  }

  private async shutDown(): Promise<void> {
    if (this.consumer) {
      const closing = this.consumer.close();
      await this.consumer.handlersEnded();
      await closeOrCut(this.consumer.worker, closing);
    }
    // Not before: a running handler may still add a task.
    this.isClosed = true;
    await Promise.allSettled(this.calls);
    await closeOrCut(this.queue, this.queue.close());
  }
}

/** A graceful close waits for Redis, so it needs an end if Redis is gone. */
const closeOrCut = (client: Connected, closing: Promise<void>): Promise<void> =>
  withDeadline(closing).catch(() => void client.disconnect().catch(() => undefined));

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
