// What a call answers is what Redis holds: under load, in races and around outages.
import { once } from 'node:events';
import * as bullmq from 'bullmq';
import { Redis } from 'ioredis';
import { defineTask, DistributedTaskController, Document, field } from 'modelwright';
import { expect, it, onTestFinished, vi } from 'vitest';
import { eventually, sleep } from '../support/handler-suite.js';
import { startRedis } from '../support/redis-server.js';

const idle = defineTask('idle', field.int(), () => {});
const range = (length) => Array.from({ length }, (_, n) => n);

async function ownRedis(options?) {
  const redis = await startRedis(options);
  const { connection } = redis;
  const client = new Redis(connection).on('error', () => {});
  const bare = new bullmq.Queue('q', { connection }).on('error', () => {});
  onTestFinished(async () => {
    client.disconnect();
    await bare.close();
    await redis.dispose();
  });
  function start(options = {}) {
    const producerOnly = !options.tasks;
    const tasks = new DistributedTaskController({
      bullmq,
      queue: 'q',
      connection,
      producerOnly,
      onError() {},
      ...options,
    });
    onTestFinished(() => tasks.stop({ timeout: 0 }));
    return tasks;
  }
  return { redis, client, bare, start };
}

it('stores a burst whole and in order', async () => {
  const { bare, start } = await ownRedis();
  const tasks = start();
  const answers = await Promise.all(range(5000).map((n) => tasks.add(idle.after(0, n))));
  const jobs = await bare.getWaiting();
  expect([new Set(answers), jobs.map(({ data }) => data.payload)]).toEqual([
    new Set([true]),
    range(5000),
  ]);
});

it('does not take a blocked event loop for the silence of Redis', async () => {
  const tasks = (await ownRedis()).start();
  await tasks.schedules();
  const adding = tasks.add(idle.after(600, 1, { key: 'k' }));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5200);
  expect(await adding).toBe(true);
});

it('starts no step of a rejected call, nor any of the calls behind it', async () => {
  const { redis, bare, start } = await ownRedis();
  const tasks = start();
  await tasks.schedules();
  redis.signal('SIGSTOP');
  const keyed = range(1000).map((n) => idle.after(600, n, { key: `k${n}` }));
  const adds = [...keyed, idle.after(600, 0), idle.every(600, 0)].map((task) => tasks.add(task));
  const reasons = (await Promise.allSettled(adds)).map(({ reason }) => reason?.message);
  const removing = tasks.remove(keyed[0]);
  redis.signal('SIGCONT');
  expect([new Set(reasons), await removing]).toEqual([
    new Set(['Redis did not answer within 5 s']),
    false,
  ]);
  await tasks.stop();
  expect(await bare.getDelayedCount()).toBe(0);
});

it('tries to connect every two seconds, however long Redis has been gone', async () => {
  let strategy;
  class Queue extends bullmq.Queue {
    constructor(name, options) {
      super(name, options);
      strategy = options.connection.retryStrategy;
    }
  }
  await (await ownRedis()).start({ bullmq: { ...bullmq, Queue } }).schedules();
  expect([1, 2, 1000].map(strategy)).toEqual([1000, 2000, 2000]);
});

it.each([
  ['another', 'WRONGPASS'],
  [undefined, 'NOAUTH'],
])('says that Redis refuses the password %s', async (password, code) => {
  const { redis, client, bare, start } = await ownRedis();
  await bare.waitUntilReady();
  await client.config('SET', 'requirepass', 'made-up-for-this-test');
  const tasks = start({ connection: { ...redis.connection, password } });
  await expect(tasks.add(idle.after(0, 1))).rejects.toThrow(
    `Redis refused the connection: ${code}`,
  );
});

it('tells one of the replicas that add a failed key again that its task stands', async () => {
  const { bare, start } = await ownRedis();
  const failing = defineTask('idle', field.int(), () => Promise.reject(new Error('no')));
  const worker = start({ tasks: [failing] });
  await worker.add(failing.after(0, -1, { key: 'k' }));
  await eventually(async () => expect(await bare.getFailedCount()).toBe(1));
  await worker.stop();
  const replicas = range(4).map((n) => {
    class Queue extends bullmq.Queue {
      remove = (id) => sleep(100 * n).then(() => super.remove(id));
    }
    return start({ bullmq: { ...bullmq, Queue } });
  });
  await Promise.all(replicas.map((replica) => replica.schedules()));
  const answers = await Promise.all(
    replicas.map((replica, n) => replica.add(idle.after(0, n, { key: 'k' }))),
  );
  const jobs = await bare.getJobs(['waiting', 'delayed', 'failed']);
  expect(answers.filter(Boolean)).toHaveLength(1);
  expect(jobs.map(({ id, data }) => [id, data.payload])).toEqual([
    ['idle.once.k', answers.indexOf(true)],
  ]);
});

it('keeps one task when replicas replace a key at once, also one of an earlier release', async () => {
  const { bare, start } = await ownRedis();
  await bare.add('idle', { format: 1, payload: -1 }, { jobId: 'idle.once.k', delay: 600_000 });
  const replicas = range(4).map(() => start());
  const replaceAll = (delay) =>
    Promise.all(
      replicas.map((replica, n) =>
        replica.add(idle.after(delay, delay + n, { key: 'k', replace: true })),
      ),
    );
  for (const delay of [0, 600, 0]) {
    expect(await replaceAll(delay)).toEqual([true, true, true, true]);
    const jobs = await bare.getJobs(['waiting', 'delayed']);
    expect(jobs.map(({ data }) => data.payload - delay)).toEqual([expect.toBeOneOf(range(4))]);
  }
});

it('runs an interrupted tick again, although its schedule was removed', async () => {
  const { start } = await ownRedis();
  let starts = 0;
  const report = defineTask(
    'report',
    field.int(),
    (_, { signal }) => ++starts === 1 && once(signal, 'abort'),
  );
  const [old, schedule] = [start({ tasks: [report] }), report.every(0.2, 1)];
  // It is held back first, which must not count once it has begun.
  await old.add(schedule);
  await sleep(100);
  old.pause();
  await sleep(150);
  old.resume();
  await eventually(() => expect(starts).toBe(1));
  await old.remove(schedule);
  await old.stop({ timeout: 0 });
  start({ tasks: [report] });
  await eventually(() => expect(starts).toBeGreaterThanOrEqual(2));
});

it('reads the stored schedules once for many adds, and again when another process has added one', async () => {
  const { bare, start } = await ownRedis();
  const read = vi.fn(bullmq.Queue.prototype.getJobSchedulers);
  class Queue extends bullmq.Queue {
    getJobSchedulers = read;
  }
  const tasks = start({ bullmq: { ...bullmq, Queue } });
  for (const n of range(10)) await tasks.add(idle.every(3600, n, n % 2 ? { key: `k${n}` } : {}));
  await Promise.all(range(10).map((n) => tasks.add(idle.every(60, n))));
  expect(read).toHaveBeenCalledTimes(1);

  const Before = Document.with({ to: field.string() });
  const After = Before.with({ copies: field.int().default(1) });
  const report = (Payload) => defineTask('report', Payload, () => {}).every(3600, { to: 'a' });
  expect([await start().add(report(Before)), await tasks.add(report(After))]).toEqual([
    true,
    false,
  ]);
  expect(await bare.getJobSchedulersCount()).toBe(21);
});
