// Jobs whose name this worker does not know. In a rolling deploy, one that does is about to start.
import { quote } from '../errors/quote.js';
import type { Job, Schedule } from './bullmq.js';
import { isSuperseded, mark, REPORTED } from './held-ticks.js';

// Such a job waits 1, 2, 4 … 32 seconds, and then a minute at a time, for an hour in all.
const MAX_DEFERRAL_MS = 60_000;
const MAX_DEFERRALS = 65;
// A deploy should take no more than five minutes, which have passed after this many waits.
const DEPLOY_MS = 300_000;
const DEPLOY_DEFERRALS = 10;

/** How often a job has gone back to the queue without an attempt. */
const deferralsOf = (job: Job): number => job.attemptsStarted - job.attemptsMade - 1;

export const unknownName = ({ name }: Job, detail = ''): Error =>
  new Error(
    `No task is defined with the name ${quote(name)}${detail}: add it to the option "tasks"`,
  );

export class UnknownJobs {
  /** When a tick of each schedule was first seen. `Infinity` once that has been reported. */
  private readonly firstSeen = new Map<string, number>();

  constructor(private readonly report: (error: Error, job: Job) => void) {}

  /** Whether a job has waited as long as any may. */
  isOverdue(job: Job): boolean {
    return deferralsOf(job) >= MAX_DEFERRALS;
  }

  /** When to look at a job again. `undefined` drops a tick, as the next one comes before then. */
  async defer(job: Job, schedule: Schedule | undefined): Promise<number | undefined> {
    const now = Date.now();
    const key = job.repeatJobKey;
    if (key !== undefined && !this.firstSeen.has(key)) this.firstSeen.set(key, now);
    const since = key === undefined ? now : this.firstSeen.get(key)!;
    const isLate = deferralsOf(job) >= DEPLOY_DEFERRALS || now - since >= DEPLOY_MS;
    if (isLate && since !== Infinity && job.progress !== REPORTED) {
      if (key !== undefined) this.firstSeen.set(key, Infinity);
      await mark(job, REPORTED); // So that no other worker reports it again.
      this.report(unknownName(job, ', which has been waiting for five minutes'), job);
    }
    const time = now + Math.min(1000 * 2 ** deferralsOf(job), MAX_DEFERRAL_MS);
    return schedule && isSuperseded(job, schedule, time) ? undefined : time;
  }
}
