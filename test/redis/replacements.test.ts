// A replacement runs once or is replaced in turn, whatever happens between the steps of its call.
import * as bullmq from 'bullmq';
import { defineTask, field } from 'modelwright';
import { expect, it } from 'vitest';
import { eventually, sleep } from '../support/handler-suite.js';
import { ownRedis } from './own-redis.js';

const LATEST = { key: 'k', replace: true };

/** BullMQ, with a queue that does `between` after its first answer to `add`, and before its caller hears of it. */
function pausingAfterAdd(between) {
  let isFirst = true;
  class Queue extends bullmq.Queue {
    async add(...parameters) {
      const job = await super.add(...parameters);
      if (isFirst && !(isFirst = false)) await between();
      return job;
    }
  }
  return { ...bullmq, Queue };
}

it.each([
  ['is running', true],
  ['waits for a worker', false],
])(
  'runs once if the old task %s at first, and all is over before the next step',
  async (_, isRunning) => {
    const { start } = await ownRedis();
    const seen = [];
    let release;
    const gate = new Promise((resolve) => (release = resolve));
    const save = defineTask('save', field.int(), (n) => (seen.push(n), gate));
    const other = start();
    await other.add(save.after(0, 1, LATEST));
    const work = async () => (
      start({ tasks: [save] }),
      eventually(() => expect(seen).toContain(1))
    );
    const isOver = () =>
      eventually(async () => expect(await other.exists('save.once.k')).toBe(false));
    if (isRunning) await work();
    const tasks = start({
      bullmq: pausingAfterAdd(async () => (isRunning || (await work()), release(), isOver())),
    });
    expect(await tasks.add(save.after(0, 2, LATEST))).toBe(true);
    await isOver();
    expect(seen).toEqual([1, 2]);
  },
);

it('gives up on a key that it cannot get', async () => {
  const { start } = await ownRedis();
  class Queue extends bullmq.Queue {
    add = async () => ({ id: 'another' });
  }
  const task = defineTask('save', field.int(), () => {}).after(0, 1, LATEST);
  await expect(start({ bullmq: { ...bullmq, Queue } }).add(task)).rejects.toThrow(
    'could not be replaced',
  );
});

it('runs none of 2,000 replacements twice over two workers, and the last of each key once', async () => {
  const { start } = await ownRedis();
  const keys = ['a', 'b', 'c', 'd', 'e'];
  const seen = Object.fromEntries(keys.map((key) => [key, []]));
  const save = defineTask('save', field.int(), (n, { id }) => {
    seen[id.at(-1)].push(n);
    return n % 5 === 0 && sleep(1);
  });
  const workers = [1, 2].map(() => start({ tasks: [save], concurrency: 3 }));
  await Promise.all(
    keys.map(async (key) => {
      for (let n = 0; n < 400; n++) {
        await workers[n % 2].add(save.after(0, n, { key, replace: true }));
      }
      await eventually(async () => expect(await workers[0].exists(`save.once.${key}`)).toBe(false));
    }),
  );
  for (const runs of Object.values(seen)) {
    expect([runs.at(-1), runs.filter((n, index) => n <= runs[index - 1])]).toEqual([399, []]);
  }
});
