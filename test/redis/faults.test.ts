// Three workers and 2,000 jobs, while processes and Redis come and go.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import * as bullmq from 'bullmq';
import fc from 'fast-check';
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

  const producer = new DistributedTaskController({
    bullmq,
    queue: 'q',
    connection,
    producerOnly: true,
  });
  for (let from = 0; from < JOBS.length; from += 100) {
    await Promise.all(JOBS.slice(from, from + 100).map((n) => producer.add(count.after(0, n))));
  }
  await producer.stop();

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
