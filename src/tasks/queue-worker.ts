import { quote } from '../errors/quote.js';
import { unref } from './alarm.js';
import { captureContext } from './async-context.js';
import type { Failure } from './built-in-task.js';
import type { Constructors, Job, Schedule, Worker } from './bullmq.js';
import { createRun, type AttemptInfo, type Recipe, type TaskInfo } from './order.js';
import { open } from './payload.js';
import { announce, errorOf } from './report.js';
import { isUnrecoverable } from './retry-task.js';
import { startTimeout, succeedsWithin } from './timeout.js';
import { UnknownJobs, unknownName } from './unknown-jobs.js';
import { isHeldBack, isSuperseded, noteBegun, noteHeldBack } from './held-ticks.js';

const CONNECTING_MS = 1000;
// BullMQ's default.
const LOCK_MS = 30_000;

const infoOf = (job: Job): TaskInfo => ({
  id: job.repeatJobKey ?? job.deduplicationId ?? job.id,
  name: job.name,
});

const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : quote(error);

/** BullMQ takes an error of such a name to mean that the job has been moved, and has not failed. */
const moved = (name: 'DelayedError' | 'WaitingError'): Error =>
  Object.assign(new Error(name), { name });

/** A handler's run, which can be given up before it ends. */
interface Run {
  readonly outcome: Promise<unknown>;
  abandon(error: Error): void;
  readonly jobId: string;
  /** When the job's lock runs out, unless it is renewed. */
  lockedUntil: number;
  /** Aborts its signal, and lets it go on. */
  abort(error: Error): void;
}

/** What a worker needs of its controller. */
export interface WorkerHooks {
  readonly onError: (error: unknown, task?: TaskInfo) => void;
  readonly onAttempt: ((attempt: AttemptInfo) => unknown) | undefined;
  readonly findSchedule: (id: string) => Promise<Schedule | undefined>;
}

/** The consuming half of a `DistributedTaskController`: turns BullMQ's jobs into handler calls. */
export class QueueWorker {
  readonly worker: Worker;
  private readonly runs = new Set<Run>();
  private readonly inContext = captureContext();
  /** What was really thrown, for each error that was made only to tell BullMQ. */
  private readonly causes = new WeakMap<Error, unknown>();
  private readonly unknownJobs: UnknownJobs;
  private readonly lockMs: number;
  private readonly lockWatch: ReturnType<typeof setInterval>;
  private isConnected = false;
  private isPaused = false;
  private isStopping = false;
  /** Why the running handlers were given up, if `stop` has done so. */
  private stopError: Error | undefined = undefined;

  constructor(
    private readonly bullmq: Constructors,
    queue: string,
    private readonly recipes: ReadonlyMap<string, Recipe>,
    options: { readonly settings: object; readonly lockDuration?: number },
    private readonly hooks: WorkerHooks,
  ) {
    const { onError } = hooks;
    this.unknownJobs = new UnknownJobs((error, job) => onError(error, infoOf(job)));
    this.lockMs = options.lockDuration ?? LOCK_MS;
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
    this.worker.on('locksRenewed', ({ jobIds }) => this.extendLocks(jobIds, this.lockMs));
    this.worker.on('lockRenewalFailed', (jobIds) => this.extendLocks(jobIds, -Infinity));
    // While Redis is out of reach, no renewal fails, yet the locks run out.
    unref((this.lockWatch = setInterval(() => this.extendLocks([], 0), this.lockMs / 4)));
  }

  /** Notes how long these jobs are locked from now, and aborts each run whose lock has run out. */
  private extendLocks(jobIds: readonly string[], milliseconds: number): void {
    const [ids, now] = [new Set(jobIds), performance.now()];
    for (const run of this.runs) {
      if (ids.has(run.jobId)) run.lockedUntil = now + milliseconds;
      if (run.lockedUntil < now) {
        run.abort(
          new Error('The worker has lost the lock of this job, which may now run elsewhere'),
        );
      }
    }
  }

  setPaused(isPaused: boolean): void {
    if (this.isStopping || isPaused === this.isPaused) return;
    this.isPaused = isPaused;
    (isPaused ? this.worker.pause(true) : this.worker.resume()).catch(this.hooks.onError);
  }

  /** Starts no more handlers. A worker that has never reached Redis would wait for it for ever. */
  async close(): Promise<void> {
    this.isStopping = true;
    // One that is just connecting may have asked for a job, which a forced close would leave locked.
    this.isConnected ||= await succeedsWithin(CONNECTING_MS, this.worker.waitUntilReady());
    return this.worker.close(!this.isConnected);
  }

  /** Resolves when the handlers that are running have ended, whether Redis is there or not. */
  async handlersEnded(): Promise<void> {
    await Promise.allSettled([...this.runs].map(({ outcome }) => outcome));
    clearInterval(this.lockWatch);
  }

  /** Aborts the running handlers. Their jobs go back to the queue, and lose no attempt. */
  abandon(error: Error): void {
    this.stopError = error;
    for (const run of this.runs) run.abandon(error);
  }

  private async process(job: Job, token: string): Promise<void> {
    this.isConnected = true;
    const recipe = this.recipes.get(job.name);
    const key = job.repeatJobKey;
    let schedule: Schedule | undefined;
    if (key !== undefined && isHeldBack(job, !recipe) && !this.isHalted()) {
      // Such a tick ends with its schedule. If Redis does not answer, it stays.
      const found = await this.hooks.findSchedule(key).catch(() => null);
      if (found === undefined || (found && isSuperseded(job, found, Date.now()))) return;
      schedule = found ?? undefined;
    }
    // BullMQ hands over a job that it had asked for before it was paused or closed.
    if (!recipe || this.isHalted()) await noteHeldBack(job);
    else if (key !== undefined) await noteBegun(job);
    if (this.isHalted()) return this.putBack(job, token);
    if (recipe) return this.attempt(recipe, job, token);
    if (this.unknownJobs.isOverdue(job)) throw this.failure(job, unknownName(job), true);
    const time = await this.unknownJobs.defer(job, schedule);
    if (time === undefined) return;
    await job.moveToDelayed(time, token).catch(() => undefined);
    throw moved('DelayedError');
  }

  private isHalted(): boolean {
    return this.isStopping || this.isPaused;
  }

  private async attempt(recipe: Recipe, job: Job, token: string): Promise<void> {
    const start = performance.now();
    let isOpen = false;
    try {
      const payload = open(recipe.codec, recipe.name, job.data);
      isOpen = true;
      await this.run(recipe, payload, job);
    } catch (error) {
      if (error === this.stopError && error) return this.putBack(job, token);
      this.announce(job, start, { error });
      // A payload that does not parse would fail alike in another attempt.
      throw this.failure(job, error, !isOpen || isUnrecoverable(error));
    }
    this.announce(job, start, undefined);
  }

  private announce(job: Job, start: number, failure: Failure | undefined): void {
    const { onAttempt, onError } = this.hooks;
    if (!onAttempt) return;
    const info = infoOf(job);
    const attempt = {
      ...info,
      attempt: job.attemptsMade + 1,
      milliseconds: performance.now() - start,
      error: errorOf(failure),
    };
    announce(onAttempt, attempt, (error) => onError(error, info));
  }

  private async run({ handler, retry }: Recipe, payload: unknown, job: Job): Promise<void> {
    let controller: AbortController | undefined;
    let abandon!: Run['abandon'];
    const abort = (error: Error): void => (controller ??= new AbortController()).abort(error);
    const outcome = new Promise((resolve, reject) => {
      abandon = (error) => {
        reject(error);
        abort(error);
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
    const run = {
      outcome,
      abandon,
      abort,
      jobId: job.id,
      lockedUntil: performance.now() + this.lockMs,
    };
    const timer =
      retry.timeout === undefined ? undefined : startTimeout(retry.timeout, 'The run', abandon);
    this.runs.add(run);
    try {
      await outcome;
    } finally {
      timer?.clear();
      this.runs.delete(run);
    }
  }

  /** If Redis is gone, the job stays locked, and BullMQ later finds it stalled. */
  private async putBack(job: Job, token: string): Promise<never> {
    await job.moveToWait(token).catch(() => undefined);
    throw moved('WaitingError');
  }

  /**
   * What to throw to BullMQ. It needs an `Error`, and takes certain names and messages as orders,
   * while a handler's error must mean the same on both controllers.
   */
  private failure(job: Job, cause: unknown, isFinal: boolean): Error {
    const error = isFinal
      ? new this.bullmq.UnrecoverableError(messageOf(cause))
      : new Error(`${job.name}: ${messageOf(cause)}`);
    if (cause instanceof Error && cause.stack) error.stack = cause.stack;
    this.causes.set(error, cause);
    return error;
  }
}
