// A tick goes back to the queue either before it has begun, as in a pause, or because its run was
// interrupted. The first kind is only a missed tick, and may be dropped. The second must run again.
import type { Job, Schedule } from './bullmq.js';
import { dueTimeOf } from './stored-jobs.js';

// Kept as the job's progress, where every worker sees it.
const HELD_BACK = 'held back';
export const REPORTED = 'waiting for a worker that knows its name';

const isMarked = ({ progress }: Job): boolean => progress === HELD_BACK || progress === REPORTED;
const isNew = (job: Job): boolean => job.attemptsStarted === 1;

/** If this fails, a tick at worst runs although it need not. */
export const mark = (job: Job, progress: string): Promise<void> =>
  job.updateProgress(progress).catch(() => undefined);

/** Whether a tick has not begun, and has gone back to the queue or is about to. */
export const isHeldBack = (job: Job, mustWait: boolean): boolean =>
  isMarked(job) || (mustWait && isNew(job));

export async function noteHeldBack(job: Job): Promise<void> {
  if (job.repeatJobKey !== undefined && isNew(job)) await mark(job, HELD_BACK);
}

export async function noteBegun(job: Job): Promise<void> {
  if (isMarked(job)) await mark(job, '');
}

/** Whether a later tick of the schedule is due by a time. */
export function isSuperseded(
  job: Job,
  { iterationCount = 0, next }: Schedule,
  time: number,
): boolean {
  const ticksAhead = iterationCount - (job.opts.repeat?.count ?? iterationCount);
  return next > dueTimeOf(job) && (next <= time || ticksAhead > 1);
}
