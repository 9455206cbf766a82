import { getEventListeners } from 'node:events';
import { CallbackTask, defineTask, field, RetryTask, TaskController } from 'modelwright';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

beforeEach(() => void vi.useFakeTimers({ now: 1.7e12 }));
afterEach(() => void vi.useRealTimers().restoreAllMocks());

const outcomeOf = (promise) => promise.catch((error) => error);
const hang = (seen) => (context) => new Promise(() => seen.push(context));

describe('run', () => {
  it('gives the result or the error, after the delay, and keeps both to itself', async () => {
    const onError = vi.fn();
    const tasks = new TaskController({ onError });
    const [error, returned] = [new Error('no'), new CallbackTask(onError, 0)];
    const outcomes = Promise.allSettled([
      tasks.run(() => Date.now(), { delay: 2 }),
      tasks.run(async () => returned),
      tasks.run(() => returned),
      tasks.run(() => Promise.reject(error)),
      tasks.run(() => {
        throw error;
      }),
    ]);
    expect(tasks.size).toBe(5);
    await vi.runAllTimersAsync();
    expect((await outcomes).map(({ value, reason }) => value ?? [reason])).toEqual([
      1.7e12 + 2000,
      returned,
      returned,
      [error],
      [error],
    ]);
    expect([onError.mock.calls, tasks.size]).toEqual([[], 0]);
  });

  const ENDS = {
    aborted: (_, aborter) => aborter.abort('enough'),
    removed: (tasks) => [...tasks].forEach((task) => tasks.remove(task)),
    'removed with all': (tasks) => tasks.removeAll(),
    cancelled: (tasks) => [...tasks].forEach((task) => task.cancel()),
    'given up by stop': (tasks) => void tasks.stop({ timeout: 1 }),
  };

  it.each(Object.keys(ENDS))('rejects a running and a pending task that are %s', async (end) => {
    const [tasks, aborter, seen] = [
      new TaskController({ concurrency: 1 }),
      new AbortController(),
      [],
    ];
    const runs = [0, 1].map(() => outcomeOf(tasks.run(hang(seen), { signal: aborter.signal })));
    await vi.advanceTimersByTimeAsync(1);
    ENDS[end](tasks, aborter);
    await vi.runAllTimersAsync();
    const errors = await Promise.all(runs);
    expect([errors.map(({ name }) => name), seen.length, tasks.size]).toEqual([
      ['AbortError', 'AbortError'],
      1,
      0,
    ]);
    expect(seen[0].signal.reason).toBe(errors[0]);
  });

  it('holds the slot of an aborted callback until it ends', async () => {
    const [tasks, aborter] = [new TaskController({ concurrency: 1 }), new AbortController()];
    const slow = () => new Promise((resolve) => setTimeout(resolve, 1000));
    const first = outcomeOf(tasks.run(slow, { signal: aborter.signal }));
    const second = tasks.run(() => Date.now() - 1.7e12);
    await vi.advanceTimersByTimeAsync(1);
    aborter.abort('enough');
    expect((await first).cause).toBe('enough');
    await vi.runAllTimersAsync();
    expect(await second).toBe(1000);
  });

  it('lets a running task end in a stop, and rejects later ones and those aborted before', async () => {
    const [tasks, never] = [new TaskController(), vi.fn()];
    const early = outcomeOf(tasks.run(never, { signal: AbortSignal.abort() }));
    const running = tasks.run(() => new Promise((resolve) => setTimeout(resolve, 50, 'done')));
    await vi.advanceTimersByTimeAsync(1);
    void tasks.stop();
    const late = outcomeOf(tasks.run(never));
    await vi.runAllTimersAsync();
    expect([(await early).name, await running, (await late).name, never.mock.calls]).toEqual([
      'AbortError',
      'done',
      'AbortError',
      [],
    ]);
  });

  it('listens once to a signal that many tasks share', async () => {
    const [tasks, { signal }] = [new TaskController(), new AbortController()];
    for (let n = 0; n < 50; n++) void tasks.run(() => n, { signal });
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    await vi.runAllTimersAsync();
  });
});

it('keeps a rate limit although the clock jumps back', async () => {
  const tasks = new TaskController({ rateLimit: { max: 1, per: 10 } });
  void tasks.run(() => {});
  await vi.advanceTimersByTimeAsync(1);
  vi.setSystemTime(1.6e12);
  const next = tasks.run(() => Date.now() - 1.6e12);
  await vi.runAllTimersAsync();
  expect(await next).toBe(10_000);
});

it('takes the jitter off a wait that maxDelay has cut', async () => {
  vi.spyOn(Math, 'random').mockReturnValue(0.5);
  const times = [];
  const failing = new CallbackTask(() => Promise.reject(times.push(Date.now() - 1.7e12)), 0);
  const options = { attempts: 5, maxDelay: 3, jitter: 0.2 };
  new TaskController({ onError() {} }).add(new RetryTask(failing, options));
  await vi.runAllTimersAsync();
  expect(times).toEqual([0, 900, 2700, 5400, 8100]);
});

it.each([
  [() => new TaskController({ rateLimit: { max: 0, per: 1 } }), 'rateLimit: max'],
  [() => new TaskController({ rateLimit: { max: 1 } }), 'rateLimit: per'],
  [() => new TaskController({ rateLimit: 5 }), 'rateLimit'],
  [() => new TaskController().run('work'), 'run: callback'],
  [() => new TaskController().run(() => {}, { signal: new AbortController() }), 'run: signal'],
  [() => new TaskController().run(() => {}, { timeout: 1 }), 'timeout'],
  [() => defineTask('a', field.int(), () => {}, { jitter: 2 }), 'a: jitter'],
  [() => defineTask('a', field.int(), () => {}, { maxDelay: -1 }), 'a: maxDelay'],
  [() => defineTask('a', field.int(), () => {}).after(0, 1, { replace: true }), 'a key as well'],
  [() => defineTask('a', field.int(), () => {}).every(1, 1, { replace: true }), 'replace'],
])('refuses wrong options: %#', (misuse, message) => {
  expect(misuse).toThrow(message);
});
