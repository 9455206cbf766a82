import * as bullmq from 'bullmq';
import { Redis } from 'ioredis';
import * as m from 'modelwright';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { declareModels } from '../compatibility/models.mjs';
import { restore } from '../compatibility/redis-dump.mjs';
import { RELEASES } from '../compatibility/releases.js';
import { eventually } from '../support/handler-suite.js';
import { startRedis } from '../support/redis-server.js';

/** A controller on a Redis that holds these keys. */
async function open(keys, options) {
  const redis = await startRedis();
  const { connection } = redis;
  const client = new Redis(connection);
  await restore(client, keys);
  const tasks = new m.DistributedTaskController({
    bullmq,
    queue: 'stored',
    connection,
    ...options,
  });
  onTestFinished(async () => {
    await tasks.stop();
    client.disconnect();
    await redis.dispose();
  });
  return {
    tasks,
    client,
    connection,
    scheduleIds: () => client.zrange('bull:stored:repeat', 0, -1),
  };
}

describe.each(RELEASES)('the queue that %s stored', (_, stored) => {
  it('runs each job with its whole payload', async () => {
    const payloads = {};
    const onError = vi.fn();
    const { definitions, order, Address } = declareModels(
      m,
      (payload, { id }) => (payloads[id] = payload),
    );
    await open(stored.redis, { tasks: definitions, onError });
    await eventually(() => expect(stored.jobIds.every((id) => id in payloads)).toBe(true));
    const [shipped, greeted, counted] = stored.jobIds.map((id) => payloads[id]);
    expect([shipped.equals(order()), greeted, counted]).toStrictEqual([
      true,
      Address.create({ city: 'Bonn' }),
      7,
    ]);
    expect(onError).not.toHaveBeenCalled();
  });

  it('holds each schedule once when it is added again, under its old id', async () => {
    const { tasks, scheduleIds } = await open(stored.redis, { producerOnly: true });
    for (const schedule of declareModels(m).schedules()) {
      await tasks.add(schedule);
      expect(await tasks.exists(schedule)).toBe(true);
    }
    expect((await scheduleIds()).sort()).toEqual([...stored.scheduleIds].sort());
    for (const id of stored.scheduleIds) {
      expect([await tasks.exists(id), await tasks.remove(id)]).toEqual([true, true]);
    }
    expect(await scheduleIds()).toEqual([]);
  });
});

const WITH_REPLACEMENTS = RELEASES.filter(([, stored]) => stored.replacedId);

describe.each(WITH_REPLACEMENTS)('the job that %s stored with replace', (_, stored) => {
  const countsIn = async (keys, prepare = async () => {}) => {
    const counts = [];
    const models = declareModels(m, (payload, { id }) => {
      if (id === stored.replacedId) counts.push(payload);
    });
    const producer = await open(keys, { producerOnly: true });
    await prepare(producer.tasks, models);
    const { connection } = producer;
    const worker = new m.DistributedTaskController({
      bullmq,
      queue: 'stored',
      connection,
      tasks: models.definitions,
    });
    await eventually(async () => expect(await worker.exists(stored.replacedId)).toBe(false));
    await worker.stop();
    return counts;
  };

  it('runs once, with the latest payload', async () => {
    expect(await countsIn(stored.redis)).toEqual([42]);
  });

  it('gives way to a new replacement', async () => {
    const replace = (tasks, { replacements }) => tasks.add(replacements()[0]);
    expect(await countsIn(stored.redis, replace)).toEqual([41]);
  });
});
