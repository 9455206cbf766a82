// One-off tasks in Redis. Of the jobs for one key, the live one holds the task's id as BullMQ's
// deduplication id. That is what lets replicas decide in one atomic step whose job stands.
import type { Data } from '../engine/objects.js';
import type { Job } from './bullmq.js';
import type { Order, Recipe } from './order.js';
import { dropSuccessor, setFailureAside, settleOffer } from './queue-keys.js';
import type { Send } from './redis-link.js';
import { uniqueKey } from './task-id.js';

// BullMQ's scripts need a number.
const MAX_ATTEMPTS = 2 ** 31 - 1;
// A job's timestamp and delay tell when it was due, unless that would misdate it by more than this.
const MAX_BACKDATING_MS = 1000;
// An offer fails again only if another replica has got in between, so this many are never needed.
const MAX_OFFERS = 100;

export const attemptsOf = ({ retry }: Recipe): number => Math.min(retry.attempts, MAX_ATTEMPTS);

export const jobOptions = (recipe: Recipe): Data =>
  recipe.retry.attempts > 1
    ? { removeOnComplete: true, attempts: attemptsOf(recipe), backoff: { type: 'modelwright' } }
    : { removeOnComplete: true };

/** The time for which a task or a tick was set. */
export const dueTimeOf = ({ id, repeatJobKey, timestamp, opts }: Job): number =>
  repeatJobKey === undefined
    ? (opts.dueAt ?? timestamp + (opts.delay ?? 0))
    : Number(id.split(':').at(-1));

const stateOf = (send: Send, jobId: string): Promise<string> =>
  send((queue) => queue.getJobState(jobId));

const isOver = (state: string): boolean => ['unknown', 'completed', 'failed'].includes(state);

export const isLive = async (send: Send, jobId: string): Promise<boolean> =>
  !isOver(await stateOf(send, jobId));

const holderOf = (send: Send, id: string): Promise<string | null> =>
  send((queue) => queue.getDeduplicationJobId(id));

/** The id of a task's job that is pending or running. */
export async function findJob(send: Send, id: string): Promise<string | undefined> {
  let checked: string | undefined;
  // A job's end may pass the id on to its successor, while that job is being looked at.
  for (let holder; (holder = await holderOf(send, id)) && holder !== checked; checked = holder) {
    if (await isLive(send, holder)) return holder;
  }
  return (await isLive(send, id)) ? id : undefined;
}

/** Removes what has not started of a task. */
export async function removeJob(send: Send, id: string): Promise<boolean> {
  const hadSuccessor = await send((queue) => dropSuccessor(queue, id));
  const jobId = await findJob(send, id);
  return (
    (jobId !== undefined && (await send((queue) => queue.remove(jobId))) === 1) || hadSuccessor
  );
}

/** Offers BullMQ the task as a job, and gives the id of the job that then stands for it. */
type Offer = (jobId: string, more?: object) => Promise<string>;

/** Stores a job that is `due` then. `false` if one of that id is pending or running, and stays. */
export async function addJob(send: Send, id: string, order: Order, due: number): Promise<boolean> {
  const { recipe, envelope, mayExist, replaces, priority } = order;
  order.mayExist = true;
  const offer: Offer = async (jobId, more) => {
    const job = await send((queue) => {
      const options = Object.assign(jobOptions(recipe), more);
      const now = Date.now();
      options.jobId = jobId;
      const isLate = now - due > MAX_BACKDATING_MS;
      if (!isLate) options.timestamp = Math.min(now, due);
      if (due > now) options.delay = due - now;
      // A job that follows a running one gets a new timestamp.
      if (isLate || replaces) options.dueAt = due;
      // To BullMQ, a higher number is a lower priority.
      if (priority) options.priority = -priority;
      return queue.add(recipe.name, envelope, options);
    });
    return job.id;
  };
  if (replaces) return replaceJob(send, id, offer);
  if (!mayExist) return (await offer(id)) === id;

  const state = await stateOf(send, id);
  if (state === 'failed') await send((queue) => setFailureAside(queue, id, `${id}.${uniqueKey()}`));
  else if (state !== 'unknown') return false;
  // BullMQ does not say whether it has ignored an id that it holds, so the job carries a mark.
  const claim = uniqueKey();
  if ((await offer(id, { deduplication: { id }, claim })) !== id) return false;
  const stored = await send((queue) => queue.getJob(id));
  return !stored || stored.opts.claim === claim;
}

/**
 * In one step, BullMQ replaces a job that is delayed, and keeps a successor for one that runs. But it
 * ignores the new one if the old is waiting for a worker, and answers just as if it had kept it.
 */
async function replaceJob(send: Send, id: string, offer: Offer): Promise<true> {
  const jobId = `${id}.${uniqueKey()}`;
  const deduplication = { id, replace: true, keepLastIfActive: true };
  for (let offers = 0; offers < MAX_OFFERS; offers++) {
    const holder = await offer(jobId, { deduplication });
    if (holder === jobId) {
      // A job that an earlier release stored, or that was retried by hand, does not hold the id.
      if (await isLive(send, id)) await send((queue) => queue.remove(id));
      return true;
    }
    if (await send((queue) => settleOffer(queue, id, jobId, holder))) return true;
  }
  throw new Error(`${id} could not be replaced in ${MAX_OFFERS} attempts`);
}
