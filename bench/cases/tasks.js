import assert from 'node:assert/strict';
import PQueue from 'p-queue';
import { CallbackTask, TaskController } from '../../dist/index.js';
import { heapUsed, time } from '../measure.js';

const never = () => assert.fail('a cancelled task ran');

const PASSES = {
  modelwright(delays, whenFull) {
    const tasks = new TaskController();
    const all = delays.map((delay) => {
      const task = new CallbackTask(never, delay / 1000);
      tasks.add(task);
      return task;
    });
    assert.equal(tasks.size, delays.length);
    whenFull?.();
    for (const task of all) task.cancel();
    assert.equal(tasks.size, 0);
  },
  setTimeout(delays, whenFull) {
    const all = delays.map((delay) => setTimeout(never, delay));
    whenFull?.();
    for (const timer of all) clearTimeout(timer);
  },
};

export function addAndCancel({ contender, scale }) {
  const count = 200_000 * scale;
  // Distinct, and in no order: 7919 shares no factor with the count.
  const delays = Array.from({ length: count }, (_, index) => 600_000 + ((index * 7919) % count));
  const ns = time(count, () => PASSES[contender](delays));
  const before = heapUsed();
  let full;
  PASSES[contender](delays, () => (full = heapUsed()));
  return { ns, bytes: (full - before) / count };
}

const OPTIONS = {
  priorities: (n) => ({ priority: n % 10 }),
  groups: (n) => ({ group: `customer ${n % 10_000}` }),
};

const RUNNERS = {
  'without groups'(options) {
    const tasks = new TaskController(options);
    return (work) => tasks.run(work);
  },
  modelwright(options) {
    const tasks = new TaskController(options);
    return (work, each) => tasks.run(work, each);
  },
  'p-queue'(options) {
    const queue = new PQueue(options);
    return (work, each) => queue.add(work, each);
  },
};

/** From the first task to the last result. */
export async function runMany({ contender, variant }) {
  const count = 100_000;
  const passes = [];
  for (let round = 0; round < 8; round++) {
    const run = RUNNERS[contender]({ concurrency: 8 });
    const start = performance.now();
    const results = await Promise.all(
      Array.from({ length: count }, (_, n) => run(async () => await n, OPTIONS[variant]?.(n))),
    );
    passes.push(performance.now() - start);
    assert.ok(results.every((result, n) => result === n));
  }
  return { ns: (Math.min(...passes) * 1e6) / count };
}
