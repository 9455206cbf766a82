import { inspect } from 'node:util';
import {
  CallbackTask,
  CronTask,
  defineTask,
  field,
  RepeatableTask,
  RetryTask,
  TaskController,
} from 'modelwright';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';

beforeEach(() => void vi.useFakeTimers({ now: 1_000_000 }));
afterEach(() => void vi.useRealTimers());

function recording() {
  const times = [];
  return { times, child: new CallbackTask(() => void times.push(Date.now()), 0) };
}

it.each([
  ['30 2,14 * * *', '2026-03-29', ['01:00', '12:30']],
  ['30 2,14 * * *', '2026-10-25', ['00:30', '13:30']],
  ['0,30 2 * * *', '2026-10-25', ['00:00', '00:30']],
  ['0/30 2 * * *', '2026-10-25', ['00:00', '00:30', '01:00', '01:30']],
])('runs %s in Berlin on %s, when the clocks change, at %j', async (pattern, day, expected) => {
  vi.setSystemTime(new Date(day) - 1);
  const { times, child } = recording();
  new TaskController().add(new CronTask(child, pattern, { timeZone: 'Europe/Berlin' }));
  await vi.advanceTimersByTimeAsync(20 * 3_600_000);
  expect(times.map((time) => new Date(time).toISOString().slice(11, 16))).toEqual(expected);
});

it('reschedules on setExpiryTime, and takes a new interval after the pending tick', async () => {
  const { times, child } = recording();
  const task = new RepeatableTask(child, 10);
  new TaskController().add(task);
  task.setExpiryTime(1002);
  task.setRepeatInterval(3);
  await vi.advanceTimersByTimeAsync(9000);
  expect([times, task.getRepeatInterval()]).toEqual([[1_002_000, 1_005_000, 1_008_000], 3]);
});

it('moves a one-off, alone or inside a RetryTask, and cancels it with 0', async () => {
  const [alone, wrapped, cancelled] = [recording(), recording(), recording()];
  const retrying = new RetryTask(wrapped.child);
  const tasks = new TaskController();
  for (const task of [alone.child, retrying, cancelled.child]) tasks.add(task);
  alone.child.setExpiryTime(1005);
  retrying.setExpiryTime(1007);
  cancelled.child.setExpiryTime(0);
  await vi.advanceTimersByTimeAsync(9000);
  expect([alone.times, wrapped.times, cancelled.times]).toEqual([[1_005_000], [1_007_000], []]);
});

it('logs a task with its time, and none of the scheduler', () => {
  const tasks = new TaskController();
  const task = new RepeatableTask(new RetryTask(recording().child), 10);
  tasks.add(task);
  const text = inspect([task, tasks, defineTask('note', field.int(), () => {}).after(1, 7)], {
    depth: null,
  });
  expect(text).toMatch(/RepeatableTask \{ due: 1970[^]*size: 1[^]*note/);
  expect(text).not.toMatch(/heap|entry|scheduler/i);
});

it('fails each attempt of a RetryTask that hangs', async () => {
  const [hang, onError] = [vi.fn(() => new Promise(() => {})), vi.fn()];
  const tasks = new TaskController({ onError });
  tasks.add(new RetryTask(new CallbackTask(hang, 0), { attempts: 2, timeout: 5 }));
  await vi.advanceTimersByTimeAsync(12_000);
  expect([hang.mock.calls.length, onError.mock.calls[0][0].name, tasks.size]).toEqual([
    2,
    'TimeoutError',
    0,
  ]);
});

it.each(['', null])("does not take the time zone %j for the machine's", (timeZone) => {
  expect(() => new CronTask(recording().child, '0 12 * * *', { timeZone })).toThrow(TypeError);
});

it('starts a schedule that replaces a running one only when that run has ended', async () => {
  const events = [];
  const sync = defineTask('sync', field.string(), async (text) => {
    events.push(`${text} starts`);
    await new Promise((resolve) => setTimeout(resolve, 10_000));
    events.push(`${text} ends`);
  });
  const tasks = new TaskController();
  tasks.add(sync.every(1, 'old', { key: 'k' }));
  await vi.advanceTimersByTimeAsync(1500);
  tasks.add(sync.every(1, 'new', { key: 'k' }));
  await vi.advanceTimersByTimeAsync(10_000);
  expect(events).toEqual(['old starts', 'old ends', 'new starts']);
});

it('reports a failure that no retry can follow, as its task was removed', async () => {
  const onError = vi.fn();
  const tasks = new TaskController({ onError });
  const task = new RetryTask(
    new CallbackTask(() => tasks.remove(task) && Promise.reject('full'), 0),
  );
  tasks.add(task);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(onError.mock.calls).toEqual([['full', task]]);
});

it('runs a task under fake timers, although its timer was set under real ones', async () => {
  vi.useRealTimers();
  const tasks = new TaskController({ unref: true });
  tasks.add(new CallbackTask(() => {}, 3600));
  vi.useFakeTimers({ now: Date.now() });
  const callback = vi.fn();
  tasks.add(new CallbackTask(callback, 60));
  await vi.advanceTimersByTimeAsync(61_000);
  expect(callback).toHaveBeenCalledOnce();
});
