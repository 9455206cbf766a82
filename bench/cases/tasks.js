import assert from 'node:assert/strict';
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
