import { quote } from '../errors/quote.js';
import type { Constructors, Job, Worker } from './bullmq.js';
import type { Recipe, TaskInfo } from './named-task.js';
import { open } from './payload.js';

const infoOf = (job: Job): TaskInfo => ({ id: job.repeatJobKey ?? job.id, name: job.name });

const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : quote(error);

/** The consuming half of a `DistributedTaskController`: turns BullMQ's jobs into handler calls. */
export class QueueWorker {
  readonly worker: Worker;
  private readonly runs = new Set<Promise<unknown>>();
  /** What was really thrown, for each error that was made only to tell BullMQ. */
  private readonly causes = new WeakMap<Error, unknown>();

  constructor(
    private readonly bullmq: Constructors,
    queue: string,
    private readonly recipes: ReadonlyMap<string, Recipe>,
    options: { readonly settings: object },
    onError: (error: unknown, task?: TaskInfo) => void,
  ) {
    const backoffStrategy = (failures: number, _: string, __: Error, job: Job): number =>
      recipes.get(job.name)!.retry.waitAfter(failures);
    this.worker = new bullmq.Worker(queue, (job) => this.process(job), {
      ...options,
      settings: { ...options.settings, backoffStrategy },
    });
    this.worker.on('error', (error) => onError(error));
    this.worker.on('failed', (job, error) => {
      if (job && !job.finishedOn) return; // It will be retried.
      onError(this.causes.has(error) ? this.causes.get(error) : error, job && infoOf(job));
    });
  }

  /** Resolves when the handlers that are running have ended, whether Redis is there or not. */
  async handlersEnded(): Promise<void> {
    while (this.runs.size > 0) await Promise.allSettled(this.runs);
  }

  private async process(job: Job): Promise<void> {
    const recipe = this.recipes.get(job.name);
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

    const run = new Promise((resolve) => resolve(recipe.handler(payload, infoOf(job))));
    this.runs.add(run);
    try {
      await run;
    } catch (error) {
      // BullMQ needs an Error, and takes certain names and messages as orders. A handler's error
      // must mean the same on both controllers.
      throw this.standIn(new Error(`${job.name}: ${messageOf(error)}`), error);
    } finally {
      this.runs.delete(run);
    }
  }

  private standIn(error: Error, cause: unknown): Error {
    if (cause instanceof Error && cause.stack) error.stack = cause.stack;
    this.causes.set(error, cause);
    return error;
  }
}
