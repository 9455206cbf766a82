import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import * as bullmq from 'bullmq';
import { Cluster, Redis } from 'ioredis';
import {
  defineTask,
  DistributedTaskController,
  Document,
  field,
  ValidationError,
} from 'modelwright';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { eventually, handlerSuite, Invoice, sleep } from '../support/handler-suite.js';
import { tsx } from '../support/helpers.js';
import { startRedis } from '../support/redis-server.js';
import { steeringSuite } from '../support/steering-suite.js';

let redis, queue;
let queues = 0;
beforeAll(async () => {
  redis = await startRedis();
});
afterAll(() => redis.dispose());
beforeEach(() => {
  queue = `queue-${queues++}`;
});

function start(tasks, onError = vi.fn(), options = {}) {
  const controller = new DistributedTaskController({
    bullmq,
    queue,
    connection: redis.connection,
    tasks,
    producerOnly: tasks.length === 0,
    onError,
    ...options,
  });
  onTestFinished(() => controller.stop());
  return controller;
}

function bareQueue() {
  const bare = new bullmq.Queue(queue, { connection: redis.connection });
  onTestFinished(() => bare.close());
  return bare;
}

async function replica(role, { connection } = redis) {
  const child = spawn(...tsx(['test/redis/replica.ts', role, String(connection.port), queue]));
  onTestFinished(() => void child.kill('SIGKILL'));
  const exit = once(child, 'close');
  const lines = [];
  await once(
    createInterface(child.stdout).on('line', (line) => lines.push(line)),
    'line',
  );
  return { child, lines, exit };
}

function counting() {
  const seen = [];
  return { seen, count: defineTask('count', field.int(), (n) => seen.push(n)) };
}

describe('on a DistributedTaskController', () => {
  handlerSuite(start);
  steeringSuite(start);
});

describe('across processes', () => {
  it('runs each of 1,000 tasks once over three workers, and keeps no finished job', async () => {
    const workers = await Promise.all([1, 2, 3].map(() => replica('worker')));
    const numbers = Array.from({ length: 1000 }, (_, n) => n);
    const [producer, { count }] = [start([]), counting()];
    await Promise.all(numbers.map((n) => producer.add(count.after(0, n))));
    const runs = () =>
      workers.map(({ lines }) =>
        lines.filter((line) => line.startsWith('ran')).map((line) => Number(line.slice(4))),
      );
    await eventually(() => expect(runs().flat().length).toBeGreaterThanOrEqual(1000));

    for (const { child } of workers) child.kill('SIGTERM');
    expect(await Promise.all(workers.map(({ exit }) => exit))).toEqual(Array(3).fill([0, null]));
    expect(
      runs()
        .flat()
        .sort((a, b) => a - b),
    ).toEqual(numbers);
    expect(runs().every((share) => share.length > 0)).toBe(true);
    expect(Object.values(await bareQueue().getJobCounts()).filter(Boolean)).toEqual([]);
  });

  it('runs a task whose producer is gone, and removes another by its id', async () => {
    const { lines, exit } = await replica('producer');
    expect(await exit).toEqual([0, null]);
    const { seen, count } = counting();
    const tasks = start([count]);
    expect([
      await tasks.exists(lines[0]),
      await tasks.remove(lines[0]),
      await tasks.exists(lines[0]),
    ]).toEqual([true, true, false]);
    await eventually(() => expect(seen).toEqual([1]));
  });

  it('runs a task again elsewhere when its worker is killed', async () => {
    const { child, lines } = await replica('hanging');
    const { seen, count } = counting();
    const [producer, task] = [start([]), count.after(0, 7)];
    await producer.add(task);
    await eventually(() => expect(lines).toContain('ran 7'));
    expect([await producer.exists(task), await producer.remove(task)]).toEqual([true, false]);
    child.kill('SIGKILL');
    start([count], vi.fn(), { workerOptions: { stalledInterval: 500 } });
    await eventually(() => expect(seen).toEqual([7]));
  });
});

describe('in a rolling deploy', () => {
  it('leaves a job of an unknown name to a worker that knows it', async () => {
    const { seen, count } = counting();
    const onError = vi.fn();
    const old = start([defineTask('other', field.int(), () => {})], onError);
    const task = count.after(0, 7);
    await old.add(task);
    const bare = bareQueue();
    await eventually(async () => expect((await bare.getJob(task.id)).attemptsStarted).toBe(2));
    start([count]);
    await old.stop();
    await eventually(() => expect(seen).toEqual([7]));
    expect(onError).not.toHaveBeenCalled();
  });

  it('reports such a job once, when it has waited longer than a deploy takes', async () => {
    const task = counting().count.after(0, 7);
    await start([]).add(task);
    const [client, bare, onError] = [new Redis(redis.connection), bareQueue(), vi.fn()];
    await client.hset(`bull:${queue}:${task.id}`, 'ats', 10);
    client.disconnect();
    start([defineTask('other', field.int(), () => {})], onError);
    for (const started of [11, 12]) {
      await eventually(async () => {
        const job = await bare.getJob(task.id);
        expect([job.attemptsStarted, await job.getState()]).toEqual([started, 'delayed']);
      });
      await (await bare.getJob(task.id)).promote();
    }
    expect(onError.mock.calls.map(([error, { id }]) => [error.message, id])).toEqual([
      [expect.stringContaining('waiting for five minutes'), task.id],
    ]);
  });

  it('lets no ticks of an unknown schedule pile up', async () => {
    const old = start([defineTask('other', field.int(), () => {})]);
    await old.add(counting().count.every(0.05, 7));
    await sleep(1000);
    expect(await bareQueue().getJobCountByTypes('delayed', 'waiting', 'active')).toBeLessThan(3);
  });

  it('does not run a tick that was waiting when its schedule was removed', async () => {
    const { seen, count } = counting();
    const [old, bare] = [start([defineTask('other', field.int(), () => {})]), bareQueue()];
    const schedule = count.cron('0 0 * * *', 7);
    await old.add(schedule);
    await bare.promoteJobs();
    await eventually(async () => expect(await bare.getDelayedCount()).toBe(2));
    await old.remove(schedule);
    await old.stop();
    start([count]);
    await eventually(async () =>
      expect(await bare.getJobCountByTypes('delayed', 'waiting', 'active')).toBe(0),
    );
    expect(seen).toEqual([]);
  });

  it("aborts a run's signal when its lock is lost, and takes a concurrency among the worker's options", async () => {
    const signals = [];
    const hang = defineTask('hang', field.int(), (n, { signal }) =>
      once((signals[n] = signal), 'abort'),
    );
    const tasks = start([hang], vi.fn(), { workerOptions: { lockDuration: 2000, concurrency: 2 } });
    const jobs = [0, 1].map((n) => hang.after(0, n));
    await Promise.all(jobs.map((job) => tasks.add(job)));
    await eventually(() => expect(signals.filter(Boolean)).toHaveLength(2));
    const client = new Redis(redis.connection);
    await client.del(`bull:${queue}:${jobs[0].id}:lock`);
    client.disconnect();
    await eventually(() => expect(signals[0].reason?.message).toContain('lost the lock'));
    await sleep(2500);
    expect(signals[1].aborted).toBe(false);
    await tasks.stop({ timeout: 0 });
  });

  it('fails a job of an unknown name once it has waited for an hour', async () => {
    const task = counting().count.after(0, 7);
    await start([]).add(task);
    const client = new Redis(redis.connection);
    // BullMQ's count of the times that a job was started.
    await client.hset(`bull:${queue}:${task.id}`, 'ats', 65);
    client.disconnect();
    const onError = vi.fn();
    start([defineTask('other', field.int(), () => {})], onError);
    await eventually(() => expect(onError).toHaveBeenCalled());
    expect(onError.mock.calls[0][0].message).toContain('No task is defined with the name "count"');
  });

  it('does not double a schedule whose payload has gained a default', async () => {
    const Before = Document.with({ to: field.string() });
    const After = Before.with({ copies: field.int().default(1) });
    const tasks = start([]);
    for (const Payload of [Before, After]) {
      await tasks.add(defineTask('report', Payload, () => {}).every(3600, { to: 'a' }));
    }
    expect(await bareQueue().getJobSchedulersCount()).toBe(1);
  });
});

describe('connections', () => {
  it.each([
    ['options', (options) => options],
    ['a client', (options) => new Redis({ ...options, maxRetriesPerRequest: null })],
  ])('works with lazyConnect in %s', async (_, connect) => {
    const connection = connect({ ...redis.connection, lazyConnect: true });
    onTestFinished(() => connection.disconnect?.());
    const { seen, count } = counting();
    await start([count], vi.fn(), { connection }).add(count.after(0, 1));
    await eventually(() => expect(seen).toEqual([1]));
  });

  it('leaves no job locked when it is stopped while it connects', async () => {
    const { count } = counting();
    const producer = start([]);
    await Promise.all(Array.from({ length: 200 }, (_, n) => producer.add(count.after(0, n))));
    for (let turns = 0; turns < 40; turns++) {
      const worker = start([count]);
      for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate);
      await worker.stop();
    }
    expect(await bareQueue().getActiveCount()).toBe(0);
  });

  it('puts back a job that BullMQ hands over after the stop', async () => {
    const { seen, count } = counting();
    let stopped;
    class StoppedOnFetch extends bullmq.Worker {
      constructor(name, process, options) {
        const stopFirst = (job, token) => {
          stopped = tasks.stop();
          return sleep(0).then(() => process(job, token));
        };
        super(name, stopFirst, options);
      }
    }
    const tasks = start([count], vi.fn(), { bullmq: { ...bullmq, Worker: StoppedOnFetch } });
    await start([]).add(count.after(0, 1));
    await eventually(() => expect(stopped).toBeDefined());
    await stopped;
    expect([seen, await bareQueue().getWaitingCount()]).toEqual([[], 1]);
  });

  it('demands a hash tag on a cluster', () => {
    const connection = new Cluster([redis.connection], { lazyConnect: true });
    expect(() => start([], vi.fn(), { connection })).toThrow(/hash tag/);
  });
});

describe('schedules', () => {
  it('do not exist once their only date has passed', async () => {
    const { seen, count } = counting();
    const tasks = start([count]);
    const task = count.cron(new Date(Date.now() + 2500).toISOString().slice(0, 19), 1);
    await tasks.add(task);
    await eventually(async () => expect([seen, await tasks.exists(task)]).toEqual([[1], false]));
  });
  it.each([(count) => count.every(1, 1), (count) => count.cron('* * * * * *', 1)])(
    'are one, however many replicas add number %#',
    async (schedule) => {
      const times = [];
      const count = defineTask('count', field.int(), () => times.push(Date.now()));
      const replicas = [1, 2, 3].map(() => start([count]));
      await Promise.all(replicas.map((tasks) => tasks.add(schedule(count))));
      await eventually(() => expect(times.length).toBeGreaterThanOrEqual(1));
      expect(await replicas[0].add(schedule(count))).toBe(false);
      await eventually(() => expect(times.length).toBeGreaterThanOrEqual(3));
      expect([await bareQueue().getJobSchedulersCount(), times[2] - times[0] > 1000]).toEqual([
        1,
        true,
      ]);
    },
  );

  it('are replaced under the same key', async () => {
    const [tasks, { count }] = [start([]), counting()];
    const added = [];
    for (const [seconds, n] of [
      [60, 1],
      [60, 1],
      [90, 1],
      [90, 2],
    ]) {
      added.push(await tasks.add(count.every(seconds, n, { key: 'k' })));
    }
    const delayed = await bareQueue().getDelayed();
    expect([added, delayed.map(({ data, opts }) => [data.payload, opts.repeat.every])]).toEqual([
      [true, false, true, true],
      [[2, 90_000]],
    ]);
  });

  it('use the cron dialect of CronTask', async () => {
    const task = counting().count.cron('0 0 12 LW * * 2099', 1, { timeZone: 'Asia/Tokyo' });
    await start([]).add(task);
    expect((await bareQueue().getJobScheduler(task.id)).next).toBe(task.getExpiryTime() * 1000);
  });
});

describe('what is stored', () => {
  it('is the wire JSON in an envelope of format 1', async () => {
    const task = defineTask('send', Invoice, () => {}).after(60, { total: 5 });
    await start([]).add(task);
    const { name, data } = await bareQueue().getJob(task.id);
    expect([name, data]).toEqual(['send', { format: 1, payload: { sum: 5, to: 'a@b.example' } }]);
  });

  it('opens as format 1 was written', async () => {
    const handler = vi.fn();
    await bareQueue().add(
      'send',
      { format: 1, payload: { sum: 5, at: '1970-01-01T00:00:00.000Z' } },
      { jobId: 'send.once.a' },
    );
    start([defineTask('send', Invoice, handler)]);
    await eventually(() =>
      expect(handler.mock.calls).toEqual([
        [
          Invoice.create({ total: 5, at: new Date(0) }),
          expect.objectContaining({ id: 'send.once.a', name: 'send' }),
        ],
      ]),
    );
  });

  it.each([
    [
      'a payload that no longer parses',
      'send',
      { format: 1, payload: { sum: 0 } },
      'send: sum: expected at least 1, got 0',
    ],
    ['a later format', 'send', { format: 2 }, 'send: expected an envelope of format 1, got 2'],
    ['no envelope', 'send', 'text', 'send: expected an envelope of format 1, got undefined'],
  ])(
    'is reported and kept among the failed jobs, unretried, for %s',
    async (_, name, data, message) => {
      const [bare, onError, handler] = [bareQueue(), vi.fn(), vi.fn()];
      await bare.add(name, data, { attempts: 5, jobId: `${name}.once.a` });
      start([defineTask('send', Invoice, handler)], onError);
      await eventually(() => expect(onError).toHaveBeenCalled());
      const [[error, task]] = onError.mock.calls;
      expect([error.message, error instanceof ValidationError, task]).toEqual([
        message,
        name === 'send',
        { id: `${name}.once.a`, name },
      ]);
      expect([await bare.getFailed(), handler.mock.calls]).toMatchObject([
        [{ data, attemptsMade: 1, failedReason: message }],
        [],
      ]);
    },
  );

  it('lets a key whose task has failed be used again', async () => {
    const onError = vi.fn();
    const { seen } = counting();
    const divide = defineTask('divide', field.int(), (n) => seen.push(Number(6n / BigInt(n))));
    const tasks = start([divide], onError);
    await tasks.add(divide.after(0, 0, { key: 'k' }));
    await eventually(() => expect(onError).toHaveBeenCalled());
    expect([
      await tasks.exists('divide.once.k'),
      await tasks.add(divide.after(0, 2, { key: 'k' })),
    ]).toEqual([false, true]);
    await eventually(() => expect(seen).toEqual([3]));
  });
});

it('works on a client of the user, and leaves it open', async () => {
  const connection = new Redis({ ...redis.connection, maxRetriesPerRequest: null });
  onTestFinished(() => connection.disconnect());
  const { seen, count } = counting();
  const tasks = start([count], vi.fn(), { connection });
  await tasks.add(count.after(0, 1));
  await eventually(() => expect(seen).toEqual([1]));
  await tasks.stop();
  expect(await connection.ping()).toBe('PONG');
  await expect(tasks.add(count.after(0, 1))).rejects.toThrow('has been stopped');
});

describe('when Redis goes away', () => {
  async function ownRedis() {
    const own = await startRedis({ persistent: true });
    onTestFinished(() => own.dispose());
    return own;
  }

  it('rejects add, and after a restart loses nothing and runs nothing that it rejected', async () => {
    const own = await ownRedis();
    const { seen, count } = counting();
    const onError = vi.fn();
    const tasks = start([count], onError, { connection: own.connection });
    const numbers = Array.from({ length: 50 }, (_, n) => n);
    await Promise.all(numbers.map((n) => tasks.add(count.after(3, n))));
    await own.kill();
    await eventually(() => expect(onError).toHaveBeenCalledWith(expect.any(Error), undefined));
    await expect(tasks.add(count.after(0, -1))).rejects.toThrow('Redis');

    await own.start();
    await eventually(() => tasks.add(count.after(0, 50, { key: 'last' })));
    await eventually(() => expect(seen.length).toBeGreaterThanOrEqual(51));
    expect(seen.sort((a, b) => a - b)).toEqual([...numbers, 50]);
  });

  it('rejects add at its deadline if Redis was never there, and does not send it later', async () => {
    const own = await ownRedis();
    await own.kill();
    const { seen, count } = counting();
    const tasks = start([count], vi.fn(), { connection: own.connection });
    await expect(tasks.add(count.after(0, 1))).rejects.toThrow('Redis did not answer within 5 s');
    await own.start();
    await eventually(() => tasks.add(count.after(0, 2, { key: 'second' })));
    await eventually(() => expect(seen).toEqual([2]));
  });

  it('still stops, and lets the process exit', async () => {
    const own = await ownRedis();
    const { child, lines, exit } = await replica('worker', own);
    await own.kill();
    await sleep(200);
    child.kill('SIGTERM');
    expect([await exit, lines]).toEqual([
      [0, null],
      ['ready', 'stopped'],
    ]);
  });
});
