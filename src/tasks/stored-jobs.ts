// One-off tasks in Redis. Of the jobs for one key, the live one holds the task's id as BullMQ's
// deduplication id. That is what lets replicas decide in one atomic step whose job stands.
import type { Queue } from './bullmq.js';
import type { Order, Recipe } from './order.js';
import type { Send } from './redis-link.js';
import { uniqueKey } from './task-id.js';

// How late a task may run if its process dies while it takes the place of a failed one.
const RESERVATION_MS = 60_000;

export const jobOptions = ({ retry: { attempts } }: Recipe): object =>
  attempts > 1
    ? { removeOnComplete: true, attempts, backoff: { type: 'modelwright' } }
    : { removeOnComplete: true };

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

// BullMQ keeps the job that is to follow a running one in a hash, and has no method to read or drop it.
const successorKey = (queue: Queue, id: string): string => queue.toKey(`dn:${id}`);

const successorOf = (send: Send, id: string): Promise<string | null> =>
  send(async (queue) => (await queue.getBackend().client).hget(successorKey(queue, id), 'jid'));

const dropSuccessor = (send: Send, id: string): Promise<number> =>
  send(async (queue) => (await queue.getBackend().client).del(successorKey(queue, id)));

/** Removes what has not started of a task. */
export async function removeJob(send: Send, id: string): Promise<boolean> {
  const hadSuccessor = (await dropSuccessor(send, id)) === 1;
  const jobId = await findJob(send, id);
  return (
    (jobId !== undefined && (await send((queue) => queue.remove(jobId))) === 1) || hadSuccessor
  );
}

/** Offers BullMQ the task as a job, and gives the id of the job that then stands for it. */
type Offer = (options: object, due?: number) => Promise<string>;

/** Stores a job that is `due` then. `false` if one of that id is pending or running, and stays. */
export async function addJob(send: Send, id: string, order: Order, due: number): Promise<boolean> {
  const { recipe, envelope, mayExist, replaces } = order;
  order.mayExist = true;
  const offer: Offer = async (options, time = due) => {
    const job = await send((queue) => {
      const timestamp = Date.now();
      const timing = time > timestamp ? { timestamp, delay: time - timestamp } : undefined;
      return queue.add(recipe.name, envelope, { ...jobOptions(recipe), ...timing, ...options });
    });
    return job.id;
  };
  if (replaces) return replaceJob(send, id, offer);
  if (!mayExist) return (await offer({ jobId: id })) === id;

  const state = await stateOf(send, id);
  if (state === 'failed') return renewJob(send, id, offer, due);
  if (state !== 'unknown') return false;
  // BullMQ does not say whether it has ignored an id that it holds, so the job carries a mark.
  const claim = uniqueKey();
  if ((await offer({ jobId: id, deduplication: { id }, claim })) !== id) return false;
  const stored = await send((queue) => queue.getJob(id));
  return !stored || stored.opts.claim === claim;
}

/** A kept failure blocks its id. Only the replica that has reserved the key may remove it. */
async function renewJob(send: Send, id: string, offer: Offer, due: number): Promise<boolean> {
  const jobId = `${id}.${uniqueKey()}`;
  const later = Math.max(due, Date.now() + RESERVATION_MS);
  if ((await offer({ jobId, deduplication: { id } }, later)) !== jobId) return false;
  await send((queue) => queue.remove(id));
  await offer({ jobId: id, deduplication: { id, replace: true } });
  return true;
}

/**
 * BullMQ replaces a job that is delayed, and keeps a successor for one that runs, but ignores the new
 * one if the old is waiting for a worker. Then that is removed, together with another offer.
 */
async function replaceJob(send: Send, id: string, offer: Offer): Promise<true> {
  const jobId = `${id}.${uniqueKey()}`;
  const options = { jobId, deduplication: { id, replace: true, keepLastIfActive: true } };
  const remove = (old: string): Promise<number> => send((queue) => queue.remove(old));
  let holder = await offer(options);
  while (holder !== jobId && (await successorOf(send, id)) !== jobId) {
    [, holder] = await Promise.all([remove(holder), offer(options)]);
  }
  // A job that an earlier release stored, or that was retried by hand, does not hold the id.
  if (holder === jobId && (await isLive(send, id))) await remove(id);
  return true;
}
