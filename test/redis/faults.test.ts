// Three workers and 2,000 jobs, while processes and Redis come and go.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import * as bullmq from 'bullmq';
import fc from 'fast-check';
import { Redis } from 'ioredis';
import { defineTask, DistributedTaskController, field } from 'modelwright';
import { expect, it, onTestFinished, vi } from 'vitest';
import { sleep } from '../support/handler-suite.js';
import { tsx } from '../support/helpers.js';
import { startRedis } from '../support/redis-server.js';

const JOBS = Array.from({ length: 2000 }, (_, n) => n);
const count = defineTask('count', field.int(), () => {});

/** The numbers of the runs that ended. Each fault strikes after another 250 of them. */
async function runThrough(role, faults) {
  const redis = await startRedis({ persistent: true });
  onTestFinished(() => redis.dispose());
  const { connection } = redis;
  const ended = [];
  function startWorker() {
    const child = spawn(...tsx(['test/redis/replica.ts', role, String(connection.port), 'q']));
    onTestFinished(() => void child.kill('SIGKILL'));
    const lines = createInterface(child.stdout);
    lines.on('line', (line) => line.startsWith('ended') && ended.push(Number(line.slice(6))));
    return { child, ready: once(lines, 'line'), closed: once(child, 'close') };
  }
  async function end({ child, ready, closed }, signal) {
    await ready;
    child.kill(signal);
    await closed;
  }
  const until = (isReached) => vi.waitUntil(isReached, { timeout: 40_000, interval: 10 });

  // Redis closes the first producer's idle connection, and the second is stopped while it adds.
  const admin = new Redis(connection);
  for (const fault of ['idle', 'stop']) {
    const producer = new DistributedTaskController({
      bullmq,
      queue: 'q',
      connection,
      producerOnly: true,
    });
    const add = (numbers) => Promise.all(numbers.map((n) => producer.add(count.after(0, n))));
    const numbers = JOBS.filter((n) => n % 2 === Number(fault === 'stop'));
    await add(numbers.slice(0, 500));
    if (fault === 'idle') {
      await admin.config('SET', 'timeout', 1);
      await until(async () => /^connected_clients:1\s/m.test(await admin.info('clients')));
      await admin.config('SET', 'timeout', 0);
    }
    const adding = add(numbers.slice(500));
    if (fault === 'idle') await adding;
    await producer.stop();
    expect(await adding).not.toContain(false);
  }
  admin.disconnect();

  const workers = [startWorker(), startWorker(), startWorker()];
  const victims = fc.sample(fc.nat(2), { seed: 20261220, numRuns: faults.length });
  for (const [index, fault] of faults.entries()) {
    await until(() => ended.length >= 250 * (index + 1));
    if (fault === 'redis') {
      await redis.kill();
      await sleep(200);
      await redis.start();
    } else {
      await end(workers[victims[index]], fault);
      workers[victims[index]] = startWorker();
    }
  }
  await until(() => new Set(ended).size === JOBS.length);
  await Promise.all(workers.map((worker) => end(worker, 'SIGTERM')));
  return ended.sort((a, b) => a - b);
}

it('runs each job once through graceful stops', async () => {
  expect(await runThrough('steady', Array(4).fill('SIGTERM'))).toEqual(JOBS);
});

it('loses no job when workers are killed and Redis restarts', async () => {
  const ended = await runThrough('mortal', ['SIGKILL', 'redis', 'SIGTERM', 'SIGKILL']);
  expect([...new Set(ended)]).toEqual(JOBS);
});
