// What a call answers is what Redis holds: under load, in races and around outages.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import * as bullmq from 'bullmq';
import { defineTask, Document, field } from 'modelwright';
import { expect, it, onTestFinished, vi } from 'vitest';
import { eventually, sleep } from '../support/handler-suite.js';
import { ownRedis } from './own-redis.js';

const idle = defineTask('idle', field.int(), () => {});
const range = (length) => Array.from({ length }, (_, n) => n);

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

it('keeps a failed job, and tells one of the replicas that add its key again that its task stands', async () => {
  const { bare, start } = await ownRedis();
  const failing = defineTask('idle', field.int(), () => Promise.reject(new Error('no')));
  const worker = start({ tasks: [failing] });
  await worker.add(failing.after(0, -1, { key: 'k' }));
  await eventually(async () => expect(await bare.getFailedCount()).toBe(1));
  await worker.stop();
  const replicas = range(4).map(() => start());
  await Promise.all(replicas.map((replica) => replica.schedules()));
  const answers = await Promise.all(
    replicas.map((replica, n) => replica.add(idle.after(0, n, { key: 'k' }))),
  );
  const payloadsIn = async (state) => (await bare.getJobs([state])).map(({ data }) => data.payload);
  expect(answers.filter(Boolean)).toHaveLength(1);
  expect([await payloadsIn('failed'), await payloadsIn('waiting')]).toEqual([
    [-1],
    [answers.indexOf(true)],
  ]);
  expect([await replicas[0].remove('idle.once.k'), await bare.getFailedCount()]).toEqual([true, 1]);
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

it('reads the stored schedules once when it is asked about many that are absent', async () => {
  const { start } = await ownRedis();
  const read = vi.fn(bullmq.Queue.prototype.getJobSchedulers);
  class Queue extends bullmq.Queue {
    getJobSchedulers = read;
  }
  await start().add(idle.every(60, -1));
  const tasks = start({ bullmq: { ...bullmq, Queue } });
  for (const absent of range(20).map((n) => idle.every(60, n))) {
    expect([await tasks.exists(absent), await tasks.remove(absent.id)]).toEqual([false, false]);
  }
  expect(read).toHaveBeenCalledTimes(1);
});

it('sends a lost command again while its call waits, and never once that is rejected', async () => {
  const { redis, bare, start } = await ownRedis();
  const sockets = [];
  let isLosing = false;
  const relay = createServer((near) => {
    const far = connect(redis.connection).on('error', () => {});
    sockets.push(near.on('error', () => {}).on('close', () => far.destroy()));
    near.on('data', (data) => isLosing || far.write(data));
    far.pipe(near);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void relay.close());
  const tasks = start({ connection: { host: '127.0.0.1', port: relay.address().port } });
  const reconnect = () => (
    (isLosing = false),
    sockets.splice(0).forEach((socket) => socket.destroy())
  );
  await tasks.add(idle.after(600, 0));

  isLosing = true;
  const waiting = tasks.add(idle.after(600, 1));
  await sleep(100).then(reconnect);
  expect(await waiting).toBe(true);

  isLosing = true;
  await expect(tasks.add(idle.after(600, 2))).rejects.toThrow('did not answer');
  reconnect();
  await tasks.add(idle.after(600, 3));
  expect((await bare.getDelayed()).map(({ data }) => data.payload).sort()).toEqual([0, 1, 3]);
});

it('counts no job against the rate limit that a paused worker puts back', async () => {
  const { start } = await ownRedis();
  const handler = vi.fn();
  const rare = defineTask('rare', field.int(), handler);
  const tasks = start({ tasks: [rare], rateLimit: { max: 1, per: 3600 } });
  await sleep(500);
  tasks.pause();
  await tasks.add(rare.after(0, 1));
  await sleep(300);
  tasks.resume();
  await eventually(() => expect(handler).toHaveBeenCalled());
  await tasks.add(rare.after(0, 2));
  await sleep(300);
  expect(handler).toHaveBeenCalledOnce();
});

it('keeps the queues of two prefixes apart', async () => {
  const { client, start } = await ownRedis();
  const seen = [];
  const noteFor = (prefix) => defineTask('note', field.int(), (n) => seen.push([prefix, n]));
  const [shop, blog] = ['shop', 'blog'].map((prefix) =>
    start({ prefix, tasks: [noteFor(prefix)] }),
  );
  await shop.add(noteFor().after(0, 1, { key: 'k', replace: true }));
  await blog.add(noteFor().every(3600, 2, { key: 'k' }));
  await eventually(() => expect(seen).toEqual([['shop', 1]]));
  expect([await shop.schedules(), await client.zrange('blog:q:repeat', 0, -1)]).toEqual([
    [],
    ['note.repeat.k'],
  ]);
});

it('refuses a priority above 0, which BullMQ cannot keep', async () => {
  const tasks = (await ownRedis()).start();
  await expect(tasks.add(idle.after(0, 1, { priority: 1 }))).rejects.toThrow(
    expect.objectContaining({
      name: 'TypeError',
      message: expect.stringContaining('lower that of the others'),
    }),
  );
});

it('finds the earlier form of a schedule that another process has put in the place of another', async () => {
  const { start } = await ownRedis();
  const Before = Document.with({ to: field.string() });
  const [old, current] = [Before, Before.with({ copies: field.int().default(1) })].map(
    (Payload) => (to) => defineTask('report', Payload, () => {}).every(3600, { to }),
  );
  const [one, other] = [start(), start()];
  await other.add(old('a'));
  expect(await one.exists(current('b'))).toBe(false);
  await other.remove(old('a'));
  await other.add(old('b'));
  expect([await one.remove(current('b')), await one.schedules()]).toEqual([true, []]);
});

it("keeps each of a key's failures, and knows the latest when it is retried by hand", async () => {
  const { bare, start } = await ownRedis();
  const failing = defineTask('idle', field.int(), () => Promise.reject(new Error('no')));
  const worker = start({ tasks: [failing] });
  for (const count of [1, 2]) {
    await worker.add(failing.after(0, count, { key: 'k' }));
    await eventually(async () => expect(await bare.getFailedCount()).toBe(count));
  }
  await worker.stop();
  const failures = await bare.getFailed();
  expect(failures.map(({ data, failedReason }) => [data.payload, failedReason])).toEqual([
    [2, 'idle: no'],
    [1, 'idle: no'],
  ]);
  await failures[0].retry();
  const tasks = start();
  expect([
    await tasks.exists('idle.once.k'),
    await tasks.add(idle.after(0, 3, { key: 'k' })),
  ]).toEqual([true, false]);
});
