// One-off tasks in Redis.
import type { Queue } from './bullmq.js';
import type { Order, Recipe } from './order.js';
import { uniqueKey } from './task-id.js';

export const jobOptions = ({ retry: { attempts } }: Recipe): object =>
  attempts > 1
    ? { removeOnComplete: true, attempts, backoff: { type: 'modelwright' } }
    : { removeOnComplete: true };

export const isLive = async (queue: Queue, id: string): Promise<boolean> =>
  !['unknown', 'completed', 'failed'].includes(await queue.getJobState(id));

/** Stores a job that is `due` then. `false` if one of that id is pending or running. */
export async function addJob(
  queue: Queue,
  id: string,
  order: Order,
  due: number,
): Promise<boolean> {
  const { recipe, envelope, mayExist } = order;
  order.mayExist = true;
  // BullMQ ignores an id that it holds, so a kept failure must make way for the new attempt.
  const state = mayExist ? await queue.getJobState(id) : 'unknown';
  if (state === 'failed') await queue.remove(id);
  else if (state !== 'unknown') return false;

  const timestamp = Date.now();
  const timing = due > timestamp ? { timestamp, delay: due - timestamp } : undefined;
  const options = { jobId: id, ...jobOptions(recipe), ...timing };
  if (!mayExist) return Boolean(await queue.add(recipe.name, envelope, options));
  // BullMQ does not say whether it has ignored an add, so the job carries a mark of whose it is.
  const claim = uniqueKey();
  await queue.add(recipe.name, envelope, { ...options, claim });
  const stored = await queue.getJob(id);
  return !stored || stored.opts.claim === claim;
}
