import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import { deepEqual } from '../fields/deep.js';
import { isObject, isPlainObject } from '../fields/objects.js';
import type { BullMQModule, Connected, Constructors, Queue } from './bullmq.js';
import { cronTicks } from './cron-task.js';
import { withDeadline } from './deadline.js';
import type { TaskDefinition } from './define-task.js';
import {
  ORDER,
  RECIPE,
  type DefinedTask,
  type NamedTask,
  type Order,
  type Recipe,
  type TaskInfo,
} from './named-task.js';
import { QueueWorker } from './queue-worker.js';
import { report } from './report.js';
import { isScheduleId } from './task-id.js';
import { fromExpiry } from './time.js';

/** Options of a `DistributedTaskController`. */
export interface DistributedTaskControllerOptions {
  /** The module itself: `import * as bullmq from 'bullmq'`. */
  readonly bullmq: BullMQModule;
  /** The name of the queue. All of its workers must know all of its tasks. */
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
  'workerOptions',
];

const PLACE = 'DistributedTaskController';

// BullMQ's own cron parser has another dialect, and other rules for daylight saving.
const settings = {
  repeatStrategy: (
    time: number,
    { pattern, tz }: { pattern: string; tz?: string },
  ): number | undefined => cronTicks(pattern, tz).after(time),
};

/**
 * Hands named tasks to BullMQ on Redis, so that they survive restarts and are shared out among
 * processes. Each runs at least once. Every method settles within five seconds, `stop` excepted.
 */
export class DistributedTaskController {
  private readonly queue: Queue;
  private readonly consumer: QueueWorker | undefined;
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
      concurrency = 1,
      onError,
      workerOptions = {},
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
    const recipes = recipesOf(tasks);
    demand(
      producerOnly || recipes.size > 0,
      `${PLACE}: tasks`,
      'at least one definition, or else producerOnly: true',
      tasks,
    );

    const fail = (error: unknown, task?: TaskInfo): void => report(onError, error, task);
    // The worker comes first: if BullMQ refuses its options, no connection of ours is left open.
    const forWorker = { ...workerOptions, connection, concurrency, settings };
    this.consumer = producerOnly
      ? undefined
      : new QueueWorker(bullmq, queue, recipes, forWorker, fail);
    // Without the offline queue, a call that was rejected is not sent after all when Redis returns.
    const failingFast = isPlainObject(connection)
      ? { ...connection, enableOfflineQueue: false }
      : connection;
    this.queue = new bullmq.Queue(queue, { connection: failingFast, settings });
    this.queue.on('error', (error) => fail(error));
  }

  /** Stores a task in Redis. `false` if the same is there already, or if the task is cancelled. */
  async add(task: NamedTask): Promise<boolean> {
    const order = (Object(task) as Partial<DefinedTask>)[ORDER];
    demand(
      order,
      'add',
      'a task made with defineTask, as a function cannot be sent to another process',
      task,
    );
    const expiry = task.getExpiryTime();
    if (expiry === 0) return false;
    return this.call(() =>
      order.repeat
        ? this.addSchedule(task, order, fromExpiry(expiry))
        : this.addJob(task, order, fromExpiry(expiry)),
    );
  }

  /** Removes a schedule, or a task that has not started. `false` if it is running or unknown. */
  async remove(task: NamedTask | string): Promise<boolean> {
    const id = idOf(task);
    return this.call(async () =>
      isScheduleId(id)
        ? this.queue.removeJobScheduler(id)
        : (await this.isLive(id)) && (await this.queue.remove(id)) === 1,
    );
  }

  /** Whether a task is pending or running anywhere, or a schedule is in force. */
  async exists(task: NamedTask | string): Promise<boolean> {
    const id = idOf(task);
    return this.call(async () =>
      isScheduleId(id) ? Boolean(await this.queue.getJobScheduler(id)) : this.isLive(id),
    );
  }

  /** Takes no more tasks, lets the running ones end, and closes the connections that it opened. */
  stop(): Promise<void> {
    return (this.stopping ??= this.shutDown());
  }

  private async addJob({ id, name }: NamedTask, order: Order, due: number): Promise<boolean> {
    if (order.mayExist) {
      const state = await this.queue.getJobState(id);
      // BullMQ ignores an id that it holds, so a kept failure must make way for the new attempt.
      if (state === 'failed') await this.queue.remove(id);
      else if (state !== 'unknown') return false;
    }
    order.mayExist = true;
    const timestamp = Date.now();
    const timing = due > timestamp ? { timestamp, delay: due - timestamp } : undefined;
    await this.queue.add(name, order.envelope, {
      jobId: id,
      ...jobOptions(order.recipe),
      ...timing,
    });
    return true;
  }

  private async addSchedule(
    { id, name }: NamedTask,
    { recipe, envelope, repeat }: Order,
    due: number,
  ): Promise<boolean> {
    // Storing it again would drop a tick that is overdue, so a replica that starts leaves it be.
    const present = await this.queue.getJobScheduler(id);
    const stored = present && [
      present.every ? { every: present.every } : { pattern: present.pattern, tz: present.tz },
      present.template?.data,
      present.template?.opts?.attempts || 1,
    ];
    if (deepEqual(stored, [repeat, envelope, recipe.retry.attempts], 0)) return false;
    // Without a start date, BullMQ would run the first tick of an interval at once.
    const timing = 'every' in repeat! ? { ...repeat, startDate: due } : repeat!;
    await this.queue.upsertJobScheduler(id, timing, {
      name,
      data: envelope,
      opts: jobOptions(recipe),
    });
    return true;
  }

  private async isLive(id: string): Promise<boolean> {
    return !['unknown', 'completed', 'failed'].includes(await this.queue.getJobState(id));
  }

  private async call<T>(request: () => Promise<T>): Promise<T> {
    if (this.isClosed) throw new Error(`This ${PLACE} has been stopped`);
    if (this.isConnected) return withDeadline(request());
    // Waiting apart from the request keeps it from being sent long after the caller gave up.
    const start = Date.now();
    await withDeadline(this.queue.waitUntilReady());
    this.isConnected = true;
    return withDeadline(request(), Date.now() - start);
  }

  private async shutDown(): Promise<void> {
    if (this.consumer) {
      const closing = this.consumer.worker.close();
      await this.consumer.handlersEnded();
      await closeOrCut(this.consumer.worker, closing);
    }
    // Not before: a running handler may still add a task.
    this.isClosed = true;
    await closeOrCut(this.queue, this.queue.close());
  }
}

/** A graceful close waits for Redis, so it needs an end if Redis is gone. */
const closeOrCut = (client: Connected, closing: Promise<void>): Promise<void> =>
  withDeadline(closing).catch(() => void client.disconnect().catch(() => undefined));

const jobOptions = ({ retry: { attempts } }: Recipe): object =>
  attempts > 1
    ? { removeOnComplete: true, attempts, backoff: { type: 'modelwright' } }
    : { removeOnComplete: true };

function idOf(task: NamedTask | string): string {
  const id = typeof task === 'string' ? task : (Object(task) as Partial<NamedTask>).id;
  demand(
    typeof id === 'string' && /^[\w-]+\.(?:once|repeat)\.[\w-]+$/.test(id),
    PLACE,
    'a task made with defineTask, or its id',
    task,
  );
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
