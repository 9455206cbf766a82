// A real process on real timers. One that did not exit by itself would be killed, and have no status.
import { expect, it } from 'vitest';
import { runNode } from '../support/helpers.js';

const run = (body) =>
  runNode([
    '--expose-gc',
    '--input-type=module',
    '-e',
    `import { CallbackTask, CronTask, RepeatableTask, TaskController } from './src/index.ts'; ${body}`,
  ]);

it.each([
  [
    'its work ends',
    `new TaskController().add(new CallbackTask(() => new CallbackTask(() => console.log('done'), 0.02), 0.02));`,
  ],
  [
    'its last task is cancelled',
    `const tasks = new TaskController();
    const child = new CallbackTask(() => {}, 0);
    const far = new CallbackTask(() => console.log('early'), { days: 45 });
    for (const task of [far, new RepeatableTask(child, 3600), new CronTask(child, '0 0 1 1 *')]) tasks.add(task);
    setTimeout(() => { far.cancel(); child.cancel(); console.log('done'); }, 50);`,
  ],
  [
    'the controller is unref',
    `new TaskController({ unref: true }).add(new RepeatableTask(new CallbackTask(() => {}, 0), 3600)); console.log('done');`,
  ],
])('exits when %s', (_, body) => {
  expect(run(body)).toMatchObject({ status: 0, stdout: 'done\n' });
});

it.each(['run', 'cancel'])('gives the memory of a million tasks back once they %s', (how) => {
  const { stdout } = run(`
    const used = () => {
      gc(), gc();
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      return (heapUsed + arrayBuffers) / 2 ** 20;
    };
    const tasks = new TaskController();
    const noop = () => {};
    tasks.add(new CallbackTask(noop, 3600));
    const before = used();
    const fill = () => Array.from({ length: 1e6 }, () => new CallbackTask(noop, 0)).filter((task) => tasks.add(task));
    const held = { all: fill() };
    const full = used();
    if ('${how}' === 'run') await tasks.runTasks();
    else held.all.forEach((task) => task.cancel());
    held.all = undefined;
    await new Promise(setImmediate);
    console.log(JSON.stringify([full - before > 50, used() - before < 2, tasks.size]));
    tasks.removeAll();`);
  expect(JSON.parse(stdout)).toEqual([true, true, 1]);
});

it('exits when a run that hangs is cancelled, long before its timeout', () => {
  const script = `import { CallbackTask, RetryTask, TaskController } from 'modelwright';
    const hanging = new CallbackTask(() => new Promise(() => setTimeout(() => hanging.cancel(), 10)), 0);
    new TaskController().add(new RetryTask(hanging, { timeout: 3600 }));`;
  expect(runNode(['--input-type=module', '-e', script])).toMatchObject({ status: 0, stderr: '' });
});
