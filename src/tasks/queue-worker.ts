import { defineHidden } from '../engine/objects.js';
import { quote } from '../errors/quote.js';
import { unref } from './alarm.js';
import { captureContext } from './async-context.js';
import type { Failure } from './built-in-task.js';
import type { Constructors, Job, Schedule, Worker } from './bullmq.js';
import {
  createRun,
  type AttemptInfo,
  type FailedTaskInfo,
  type Recipe,
  type TaskInfo,
} from './order.js';
import { open, tryOpen } from './payload.js';
import { refundStart } from './queue-keys.js';
import { announce, errorOf, reportRetryIn } from './report.js';
import { isUnrecoverable } from './retry-policy.js';
import { dueTimeOf } from './stored-jobs.js';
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

const isLastAttempt = ({ attemptsMade, opts }: Job): boolean =>
  attemptsMade + 1 >= (opts.attempts ?? 1);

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
  readonly onError: (error: unknown, task?: FailedTaskInfo) => void;
  readonly onAttempt: ((attempt: AttemptInfo) => unknown) | undefined;
  readonly findSchedule: (id: string) => Promise<Schedule | undefined>;
}

/** The consuming half of a `DistributedTaskController`: turns BullMQ's jobs into handler calls. */
export class QueueWorker {
  readonly worker: Worker;
  private readonly runs = new Set<Run>();
  private readonly inContext = captureContext();
  /** For each error that was made only to tell BullMQ: what was really thrown, and the wait until the next attempt. */
  private readonly failures = new WeakMap<
    Error,
    { readonly cause: unknown; readonly wait: number | undefined }
  >();
  private readonly isRateLimited: boolean;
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
    options: {
      readonly settings: object;
      readonly lockDuration?: number;
      readonly limiter?: object;
    },
    private readonly hooks: WorkerHooks,
  ) {
    const { onError } = hooks;
    this.unknownJobs = new UnknownJobs((error, job) => onError(error, infoOf(job)));
    this.isRateLimited = options.limiter !== undefined;
    this.lockMs = options.lockDuration ?? LOCK_MS;
    // If this threw, the job would stay active, so the user's `retryIn` has been asked before.
    const backoffStrategy = (failures: number, _: string, error: Error, job: Job): number =>
      this.failures.get(error)?.wait ?? recipes.get(job.name)?.retry.waitAfter(failures) ?? 0;
    this.worker = new bullmq.Worker(queue, (job, token) => this.process(job, token), {
      ...options,
      settings: { ...options.settings, backoffStrategy },
    });
    this.worker.on('ready', () => (this.isConnected = true));
    this.worker.on('error', (error) => onError(error));
    this.worker.on('failed', (job, error) => {
      if (job && !job.finishedOn) return; // It will be retried.
      const { cause } = this.failures.get(error) ?? { cause: error };
      onError(cause, job && this.failedTaskOf(job));
    });
    this.worker.on('locksRenewed', ({ jobIds }) => this.extendLocks(jobIds, this.lockMs));
    this.worker.on('lockRenewalFailed', (jobIds) => this.extendLocks(jobIds, -Infinity));
    // While Redis is out of reach, no renewal fails, yet the locks run out.
    unref((this.lockWatch = setInterval(() => this.extendLocks([], 0), this.lockMs / 4)));
  }

  /** Its `payload` is not enumerable, so that a log of the task does not show it. */
  private failedTaskOf(job: Job): FailedTaskInfo {
    const info = infoOf(job);
    const recipe = this.recipes.get(job.name);
    const payload = recipe && tryOpen(recipe.codec, job.data);
    if (payload !== undefined) defineHidden(info, 'payload', payload);
    return info;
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
      if (found === undefined || (found && isSuperseded(job, found, Date.now()))) {
        return this.refund();
      }
      schedule = found ?? undefined;
    }
    // BullMQ hands over a job that it had asked for before it was paused or closed.
    if (!recipe || this.isHalted()) await noteHeldBack(job);
    else if (key !== undefined) await noteBegun(job);
    if (recipe && !this.isHalted()) return this.attempt(recipe, job, token);
    const mustWait = this.isHalted();
    await this.refund();
    if (mustWait) return this.putBack(job, token);
    if (this.unknownJobs.isOverdue(job)) throw this.failure(job, unknownName(job), undefined, true);
    const time = await this.unknownJobs.defer(job, schedule);
    if (time === undefined) return;
    await job.moveToDelayed(time, token).catch(() => undefined);
    throw moved('DelayedError');
  }

  /** Gives back the share of the rate limit of a job whose handler does not start. That may fail without harm. */
  private async refund(): Promise<void> {
    if (this.isRateLimited) await refundStart(this.worker).catch(() => undefined);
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
      const failure = { error };
      this.announce(job, start, failure);
      // A payload that does not parse would fail alike in another attempt.
      const mayRetry = isOpen && !isLastAttempt(job);
      const wait = mayRetry ? recipe.retry.decide(failure, job.attemptsMade + 1) : undefined;
      reportRetryIn(failure, (thrown) => this.hooks.onError(thrown, this.failedTaskOf(job)));
      throw this.failure(
        job,
        error,
        wait,
        !isOpen || (mayRetry ? wait === undefined : isUnrecoverable(error)),
      );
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
    announce(onAttempt, attempt, (error) => onError(error, this.failedTaskOf(job)));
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
      const { id, name } = infoOf(job);
      const attempt = job.attemptsMade + 1;
      const info = createRun(
        { id, name, attempt, isLastAttempt: isLastAttempt(job), dueAt: new Date(dueTimeOf(job)) },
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
  private failure(job: Job, cause: unknown, wait: number | undefined, isFinal: boolean): Error {
    const error = isFinal
      ? new this.bullmq.UnrecoverableError(messageOf(cause))
      : new Error(`${job.name}: ${messageOf(cause)}`);
    if (cause instanceof Error && cause.stack) error.stack = cause.stack;
    this.failures.set(error, { cause, wait });
    return error;
  }
}
