import { quote } from '../errors/quote.js';
import { captureContext } from './async-context.js';
import type { Constructors, Job, Worker } from './bullmq.js';
import { DEADLINE_MS, withDeadline } from './deadline.js';
import { createRun, type Recipe, type TaskInfo } from './order.js';
import { open } from './payload.js';
import { startTimeout } from './timeout.js';

// A job of an unknown name waits 1, 2, 4 … 32 seconds, and then a minute at a time, for an hour in all.
const MAX_DEFERRAL_MS = 60_000;
const MAX_DEFERRALS = 65;
const CONNECTING_MS = 1000;

const infoOf = (job: Job): TaskInfo => ({ id: job.repeatJobKey ?? job.id, name: job.name });

const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : quote(error);

/** BullMQ takes an error of such a name to mean that the job has been moved, and has not failed. */
const moved = (name: 'DelayedError' | 'WaitingError'): Error =>
  Object.assign(new Error(name), { name });

/** A handler's run, which can be given up before it ends. */
interface Run {
  readonly outcome: Promise<unknown>;
  abandon(error: Error): void;
}

/** The consuming half of a `DistributedTaskController`: turns BullMQ's jobs into handler calls. */
export class QueueWorker {
  readonly worker: Worker;
  private readonly runs = new Set<Run>();
  private readonly inContext = captureContext();
  /** What was really thrown, for each error that was made only to tell BullMQ. */
  private readonly causes = new WeakMap<Error, unknown>();
  private isConnected = false;
  private isStopping = false;
  /** Why the running handlers were given up, if `stop` has done so. */
  private stopError: Error | undefined = undefined;

  constructor(
    private readonly bullmq: Constructors,
    queue: string,
    private readonly recipes: ReadonlyMap<string, Recipe>,
    options: { readonly settings: object },
    onError: (error: unknown, task?: TaskInfo) => void,
  ) {
    const backoffStrategy = (failures: number, _: string, __: Error, job: Job): number =>
      recipes.get(job.name)!.retry.waitAfter(failures);
    this.worker = new bullmq.Worker(queue, (job, token) => this.process(job, token), {
      ...options,
      settings: { ...options.settings, backoffStrategy },
    });
    this.worker.on('ready', () => (this.isConnected = true));
    this.worker.on('error', (error) => onError(error));
    this.worker.on('failed', (job, error) => {
      if (job && !job.finishedOn) return; // It will be retried.
      onError(this.causes.has(error) ? this.causes.get(error) : error, job && infoOf(job));
    });
  }

  /** Starts no more handlers. A worker that has never reached Redis would wait for it for ever. */
  async close(): Promise<void> {
    this.isStopping = true;
    // One that is just connecting may have asked for a job, which a forced close would leave locked.
    this.isConnected ||= await withDeadline(
      this.worker.waitUntilReady(),
      DEADLINE_MS - CONNECTING_MS,
    ).then(
      () => true,
      () => false,
    );
    return this.worker.close(!this.isConnected);
  }

  /** Resolves when the handlers that are running have ended, whether Redis is there or not. */
  async handlersEnded(): Promise<void> {
    await Promise.allSettled([...this.runs].map(({ outcome }) => outcome));
  }

  /** Aborts the running handlers. Their jobs go back to the queue, and lose no attempt. */
  abandon(error: Error): void {
    this.stopError = error;
    for (const run of this.runs) run.abandon(error);
  }

  private async process(job: Job, token: string): Promise<void> {
    this.isConnected = true;
    // BullMQ hands over a job that it had fetched just before it was closed.
    if (this.isStopping) return this.putBack(job, token);
    const recipe = this.recipes.get(job.name);
    const deferrals = job.attemptsStarted - job.attemptsMade - 1;
    if (!recipe && deferrals < MAX_DEFERRALS) {
      // In a rolling deploy, a worker that knows the name is about to start.
      await job
        .moveToDelayed(Date.now() + Math.min(1000 * 2 ** deferrals, MAX_DEFERRAL_MS), token)
        .catch(() => undefined);
      throw moved('DelayedError');
    }
    let payload: unknown;
    try {
      if (!recipe) {
        throw new Error(
          `No task is defined with the name ${quote(job.name)}: add it to the option "tasks"`,
        );
      }
      payload = open(recipe.codec, recipe.name, job.data);
    } catch (error) {
      // Another attempt would fail alike, so it goes straight to the failed jobs.
      throw this.standIn(new this.bullmq.UnrecoverableError(messageOf(error)), error);
    }
    try {
      await this.run(recipe, payload, job);
    } catch (error) {
      if (error === this.stopError && error) return this.putBack(job, token);
      // BullMQ needs an Error, and takes certain names and messages as orders. A handler's error
      // must mean the same on both controllers.
      throw this.standIn(new Error(`${job.name}: ${messageOf(error)}`), error);
    }
  }

  private async run({ handler, retry }: Recipe, payload: unknown, job: Job): Promise<void> {
    let controller: AbortController | undefined;
    let abandon!: Run['abandon'];
    const outcome = new Promise((resolve, reject) => {
      abandon = (error) => {
        reject(error);
        (controller ??= new AbortController()).abort(error);
      };
      const info = createRun(
        infoOf(job),
        job.attemptsMade + 1,
        () => (controller ??= new AbortController()).signal,
      );
      // It starts once the run is on the list, in case the handler itself calls `stop`.
      Promise.resolve()
        .then(() => this.inContext(() => handler(payload, info)))
        .then(resolve, reject);
    });
    const run = { outcome, abandon };
    const clear =
      retry.timeout === undefined ? undefined : startTimeout(retry.timeout, 'The run', abandon);
    this.runs.add(run);
    try {
      await outcome;
    } finally {
      clear?.();
      this.runs.delete(run);
    }
  }

  /** If Redis is gone, the job stays locked, and BullMQ later finds it stalled. */
  private async putBack(job: Job, token: string): Promise<never> {
    await job.moveToWait(token).catch(() => undefined);
    throw moved('WaitingError');
  }

  private standIn(error: Error, cause: unknown): Error {
    if (cause instanceof Error && cause.stack) error.stack = cause.stack;
    this.causes.set(error, cause);
    return error;
  }
}
