// All that reads or writes BullMQ's keys, where it has no method to do so. The Redis tests must pass
// on a version of BullMQ before the range of the peer dependency takes it in.
import type { Connected } from './bullmq.js';

interface Script {
  readonly name: string;
  readonly lua: string;
}

const defined = /* @__PURE__ */ new WeakMap<object, Set<Script>>();

async function run(
  owner: Connected,
  script: Script,
  keys: readonly string[],
  parameters: readonly (string | number)[] = [],
): Promise<unknown> {
  const client = await owner.getBackend().client;
  const known = defined.get(client) ?? new Set();
  if (!known.has(script)) {
    client.defineCommand(script.name, { numberOfKeys: keys.length, lua: script.lua });
    defined.set(client, known.add(script));
  }
  return client.runCommand(script.name, [...keys.map((key) => owner.toKey(key)), ...parameters]);
}

/** Drops the job that is to follow a running one, and tells whether there was one. */
export const dropSuccessor = async (queue: Connected, id: string): Promise<boolean> =>
  (await (await queue.getBackend().client).del(queue.toKey(`dn:${id}`))) === 1;

// How late a task runs if the process that is about to replace it dies.
const PARKING_MS = 10_000;

const SETTLE_OFFER: Script = {
  name: 'modelwright:settleOffer:1',
  lua: `
local holderKey, successorKey, jobKey, events, wait, prioritized, delayed = unpack(KEYS)
local jobId, rival, parkedUntil = ARGV[1], ARGV[2], tonumber(ARGV[3])
if redis.call('HGET', successorKey, 'jid') == jobId or redis.call('EXISTS', jobKey) == 1 then return 1 end

-- Once the rival is gone, the job may have run and been deleted. Then only the events tell of it.
local holder = redis.call('GET', holderKey)
local last = holder ~= rival and '+'
while last do
  local page = redis.call('XREVRANGE', events, last, '-', 'COUNT', 100)
  last = #page == 100 and page[100][1]
  for _, entry in ipairs(page) do
    local fields = entry[2]
    for at = 2, #fields, 2 do
      if fields[at] == jobId then return 1 end
    end
    if fields[2] == 'added' and fields[4] == rival then last = false break end
  end
end

if holder and (redis.call('ZREM', prioritized, holder) > 0 or redis.call('LREM', wait, 1, holder) > 0) then
  redis.call('ZADD', delayed, string.format('%d', parkedUntil * 0x1000), holder)
end
return 0`,
};

/**
 * After BullMQ has answered an offer with the id of a `rival`: whether it has kept the job all the same,
 * to follow that one. If not, the job that holds the task's id was waiting for a worker. The same
 * atomic step then puts that one among the delayed, where the next offer replaces it.
 */
export async function settleOffer(
  queue: Connected,
  id: string,
  jobId: string,
  rival: string,
): Promise<boolean> {
  const keys = [`de:${id}`, `dn:${id}`, jobId, 'events', 'wait', 'prioritized', 'delayed'];
  return (await run(queue, SETTLE_OFFER, keys, [jobId, rival, Date.now() + PARKING_MS])) === 1;
}

const SET_FAILURE_ASIDE: Script = {
  name: 'modelwright:setFailureAside:1',
  lua: `
local failed, job, logs, newJob, newLogs = unpack(KEYS)
local time = redis.call('ZSCORE', failed, ARGV[1])
if not time then return end
redis.call('ZREM', failed, ARGV[1])
redis.call('ZADD', failed, time, ARGV[2])
if redis.call('EXISTS', job) == 1 then redis.call('RENAME', job, newJob) end
if redis.call('EXISTS', logs) == 1 then redis.call('RENAME', logs, newLogs) end
redis.call('HSETNX', newJob, 'deid', ARGV[1])`,
};

/** A failed job blocks its id. This gives it another, unless it is no longer among the failed. */
export const setFailureAside = (queue: Connected, id: string, newId: string): Promise<unknown> =>
  run(queue, SET_FAILURE_ASIDE, ['failed', id, `${id}:logs`, newId, `${newId}:logs`], [id, newId]);

/** The ids of all schedules, without their data. */
export const scheduleIdsIn = async (queue: Connected): Promise<string[]> =>
  (await queue.getBackend().client).zrange(queue.toKey('repeat'), 0, -1);

const REFUND_START: Script = {
  name: 'modelwright:refundStart:1',
  lua: `if redis.call('EXISTS', KEYS[1]) == 1 and redis.call('DECR', KEYS[1]) <= 0 then redis.call('DEL', KEYS[1]) end`,
};

/** BullMQ counts a job against the rate limit when a worker takes it. This takes that back. */
export const refundStart = (worker: Connected): Promise<unknown> =>
  run(worker, REFUND_START, ['limiter']);
