// Priorities, groups, retries, limits, counts and flush in one process.
import { getEventListeners } from 'node:events';
import {
  CallbackTask,
  defineTask,
  field,
  RepeatableTask,
  RetryTask,
  TaskController,
} from 'modelwright';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { sleep } from '../support/handler-suite.js';

beforeEach(() => void vi.useFakeTimers({ now: 1.7e12 }));
afterEach(() => void vi.useRealTimers().restoreAllMocks());

const outcomeOf = (promise) => promise.catch((error) => error);
const failUntil = (attempts, result?) => {
  const callback = vi.fn(async () => {
    if (callback.mock.calls.length < attempts) {
      throw new Error(`failure ${callback.mock.calls.length}`);
    }
    return result;
  });
  return callback;
};

/** A function that tells whether a promise has resolved. */
function watch(promise) {
  let isOver = false;
  void promise.then(() => (isOver = true));
  return () => isOver;
}

it('starts by priority among the tasks that are due, and lists them so', async () => {
  const tasks = new TaskController({ concurrency: 1 });
  const seen = [];
  const note = defineTask('note', field.string(), (text) => seen.push(text));
  tasks.add(note.after(1, 'late', { priority: 1000 }));
  tasks.add(new CallbackTask(() => seen.push('plain'), 0));
  tasks.add(note.after(0, 'named', { priority: 2 }));
  void tasks.run(() => seen.push('low'), { priority: -1 });
  void tasks.run(() => seen.push('high'), { priority: 3 });
  expect([...tasks].map((task) => task.payload)).toEqual([
    undefined,
    'named',
    undefined,
    undefined,
    'late',
  ]);
  await vi.runAllTimersAsync();
  expect(seen).toEqual(['high', 'named', 'plain', 'low', 'late']);
});

it('starts the runs without a delay in order, although the clock is set back', async () => {
  const tasks = new TaskController();
  const seen = [];
  void tasks.run(() => seen.push('first'));
  void tasks.run(() => seen.push('delayed'), { delay: 1 });
  vi.setSystemTime(Date.now() - 3_600_000);
  void tasks.run(() => seen.push('second'), { delay: 0 });
  await vi.advanceTimersByTimeAsync(5000);
  expect(seen).toEqual(['first', 'second']);
});

describe('a group', () => {
  it('runs in the order added, whatever the delays, retries and priorities, and holds up no other', async () => {
    const tasks = new TaskController({ concurrency: 1 });
    const seen = [];
    const flaky = failUntil(2);
    void tasks.run(() => (seen.push('a1'), flaky()), { group: 'a', delay: 5, retry: { delay: 5 } });
    void tasks.run(() => seen.push('a2'), { group: 'a', priority: 9 });
    void tasks.run(() => seen.push('b1'), { group: 'b' });
    void tasks.run(() => seen.push('b2'), { group: 'b', delay: 7 });
    expect(tasks.counts()).toEqual({ pending: 4, running: 0 });
    await vi.runAllTimersAsync();
    expect(seen).toEqual(['b1', 'a1', 'b2', 'a1', 'a2']);
  });

  it('keeps the place that each run has had since it was added', async () => {
    const [tasks, seen] = [new TaskController({ concurrency: 1 }), []];
    tasks.pause();
    for (const name of ['a1', 'a2', 'b', 'c']) {
      void tasks.run(() => seen.push(name), { group: name[0] });
      await vi.advanceTimersByTimeAsync(3);
    }
    tasks.resume();
    await vi.runAllTimersAsync();
    expect(seen).toEqual(['a1', 'a2', 'b', 'c']);
  });

  it('goes on after a failure or an abort, but only when the aborted callback has ended', async () => {
    const tasks = new TaskController();
    const [running, waiting, seen] = [new AbortController(), new AbortController(), []];
    const inGroup = (callback, signal?) => outcomeOf(tasks.run(callback, { group: '', signal }));
    void inGroup(() => Promise.reject(new Error('no')));
    void inGroup(() => sleep(100).then(() => seen.push('aborted')), running.signal);
    void inGroup(() => seen.push('never'), waiting.signal);
    void inGroup(() => seen.push('last'));
    await vi.advanceTimersByTimeAsync(10);
    running.abort();
    waiting.abort();
    await vi.runAllTimersAsync();
    expect([seen, tasks.size]).toEqual([['aborted', 'last'], 0]);
  });

  it.each(['stop', 'removeAll'])('has all of its runs rejected by %s', async (method) => {
    const tasks = new TaskController();
    const runs = [1, 2, 3].map(() => outcomeOf(tasks.run(() => {}, { group: 'a' })));
    await tasks[method]();
    expect([(await Promise.all(runs)).map(({ name }) => name), tasks.size]).toEqual([
      Array(3).fill('AbortError'),
      0,
    ]);
  });
});

describe('a run with retry', () => {
  it('gives the first result, even a task, or the last error, and reports neither', async () => {
    const onError = vi.fn();
    const tasks = new TaskController({ onError });
    const result = new CallbackTask(onError, 0);
    const runs = [failUntil(3, result), failUntil(4)].map((callback) =>
      outcomeOf(tasks.run(callback, { retry: {} })),
    );
    await vi.runAllTimersAsync();
    expect([await runs[0], (await runs[1]).message, onError.mock.calls]).toEqual([
      result,
      'failure 3',
      [],
    ]);
  });

  it('aborts an attempt that times out, and ignores its late result', async () => {
    const signals = [];
    const callback = ({ signal }) =>
      signals.push(signal) === 1 ? sleep(1500).then(() => 'late') : sleep(900).then(() => 'good');
    const run = new TaskController().run(callback, { retry: { timeout: 1, delay: 0 } });
    await vi.runAllTimersAsync();
    expect([await run, signals.map(({ reason }) => reason?.name)]).toEqual([
      'good',
      ['TimeoutError', undefined],
    ]);
  });

  it.each([
    ['while it waits', 0],
    ['during an attempt', 100],
  ])('is rejected with its failure as the cause if the controller stops %s', async (_, takes) => {
    const onError = vi.fn();
    const tasks = new TaskController({ onError });
    const run = outcomeOf(tasks.run(() => sleep(takes).then(failUntil(2)), { retry: {} }));
    await vi.advanceTimersByTimeAsync(10);
    void tasks.stop();
    await vi.runAllTimersAsync();
    expect(await run).toMatchObject({ name: 'AbortError', cause: { message: 'failure 1' } });
    expect([tasks.size, onError.mock.calls]).toEqual([0, []]);
  });

  it('frees its slot at the timeout, although it has been aborted and never ends', async () => {
    const [tasks, aborter] = [new TaskController({ concurrency: 1 }), new AbortController()];
    void outcomeOf(
      tasks.run(() => new Promise(() => {}), { retry: { timeout: 1 }, signal: aborter.signal }),
    );
    const isNextOver = watch(tasks.run(() => {}));
    await vi.advanceTimersByTimeAsync(10);
    aborter.abort();
    await vi.advanceTimersByTimeAsync(1000);
    expect(isNextOver()).toBe(true);
  });

  it('ends with its signal', async () => {
    const [aborter, seen] = [new AbortController(), []];
    const callback = ({ signal }) => (seen.push(signal), sleep(100).then(failUntil(2)));
    const run = outcomeOf(
      new TaskController().run(callback, { retry: {}, signal: aborter.signal }),
    );
    await vi.advanceTimersByTimeAsync(10);
    aborter.abort();
    await vi.runAllTimersAsync();
    expect(seen.map(({ reason }) => reason)).toEqual([await run]);
  });
});

it('leaves no listener on a signal once its runs have ended', async () => {
  const [tasks, { signal }] = [new TaskController(), new AbortController()];
  for (const delay of [0, 1]) void tasks.run(() => {}, { signal, delay });
  await vi.advanceTimersByTimeAsync(10);
  const during = getEventListeners(signal, 'abort').length;
  await vi.runAllTimersAsync();
  expect([during, getEventListeners(signal, 'abort').length]).toEqual([1, 0]);
});

it('counts recent starts against a new rate limit, and lifts it', async () => {
  const tasks = new TaskController({ rateLimit: { max: 2, per: 60 } });
  const callback = vi.fn();
  for (let n = 0; n < 6; n++) void tasks.run(callback);
  const startsAfter = async (change) => (
    change(),
    await vi.advanceTimersByTimeAsync(10),
    callback.mock.calls.length
  );
  expect([
    await startsAfter(() => {}),
    await startsAfter(() => tasks.setRateLimit({ max: 3, per: 60 })),
    await startsAfter(() => tasks.setRateLimit({ max: 1, per: 60 })),
    await startsAfter(() => tasks.setRateLimit({ max: 4, per: 60 })),
    await startsAfter(() => tasks.setRateLimit(undefined)),
  ]).toEqual([2, 3, 3, 4, 6]);
});

it('counts a repeating task only while it runs', async () => {
  const tasks = new TaskController();
  tasks.add(new RepeatableTask(new CallbackTask(() => sleep(100), 0), 1));
  tasks.add(new CallbackTask(() => {}, 60));
  const counts = [tasks.counts()];
  for (const wait of [1050, 100]) {
    counts.push((await vi.advanceTimersByTimeAsync(wait), tasks.counts()));
  }
  expect(counts).toEqual([0, 1, 0].map((running) => ({ pending: 1, running })));
  tasks.removeAll();
  expect(tasks.counts()).toEqual({ pending: 0, running: 0 });
});

it.each([
  ['a start', () => vi.advanceTimersByTimeAsync(1000)],
  ['a cancel', (_, task) => task.cancel()],
  ['stop', (tasks) => tasks.stop()],
])('resolves whenFewerThan after %s', async (_, act) => {
  const tasks = new TaskController();
  const all = [1, 60].map((delay) => new CallbackTask(() => {}, delay));
  for (const task of all) tasks.add(task);
  const [isBelowTwo, isBelowThree] = [2, 3].map((count) => watch(tasks.whenFewerThan(count)));
  await vi.advanceTimersByTimeAsync(10);
  expect([isBelowTwo(), isBelowThree()]).toEqual([false, true]);
  await act(tasks, all[0]);
  await vi.advanceTimersByTimeAsync(0);
  expect(isBelowTwo()).toBe(true);
});

describe('flush', () => {
  it('runs each one-off and retry once, in the order that they had, and no tick', async () => {
    const tasks = new TaskController({ concurrency: 1 });
    const seen = [];
    const note =
      (text, fails = false) =>
      () => (seen.push(text), fails && Promise.reject(new Error('no')));
    const retried = (text) =>
      new RetryTask(new CallbackTask(note(text, true), 0), { attempts: 9, delay: 600 });
    tasks.add(new CallbackTask(note('last'), 9000));
    tasks.add({ run: note('custom'), getExpiryTime: () => 1.7e9 + 8000, cancel() {} });
    tasks.add(new RepeatableTask(new CallbackTask(note('tick'), 0), 3600));
    tasks.add(new RepeatableTask(retried('retry of a tick'), 1));
    tasks.add(retried('retry'));
    for (const text of ['a1', 'a2']) void tasks.run(note(text), { group: 'a', delay: 7000 });
    await vi.advanceTimersByTimeAsync(1500);
    seen.length = 0;
    const isOver = watch(tasks.flush());
    await vi.advanceTimersByTimeAsync(10);
    expect([isOver(), seen]).toEqual([
      true,
      ['retry of a tick', 'retry', 'a1', 'custom', 'last', 'a2'],
    ]);
  });

  it('runs the task that replaces one of its own', async () => {
    const [tasks, handler] = [new TaskController(), vi.fn()];
    const save = (n) =>
      tasks.add(defineTask('save', field.int(), handler).after(60, n, { key: 'k', replace: true }));
    save(1);
    const saved = tasks.flush().then(() => handler.mock.calls.map(([n]) => n));
    save(2);
    await vi.advanceTimersByTimeAsync(10);
    expect(await saved).toEqual([2]);
  });

  it('waits out a pause, and for the end of the attempt, and leaves dueAt as it was', async () => {
    const tasks = new TaskController();
    const handler = vi.fn(() => sleep(100));
    tasks.add(defineTask('save', field.int(), handler).after(new Date(2e12), 1));
    tasks.pause();
    const isOver = watch(tasks.flush());
    const states = [];
    for (const step of [() => {}, () => tasks.resume(), () => {}]) {
      states.push((step(), await vi.advanceTimersByTimeAsync(60), isOver()));
    }
    expect([states, handler.mock.calls[0][1].dueAt]).toEqual([
      [false, false, true],
      new Date(2e12),
    ]);
  });

  it.each(['stop', 'removeAll'])('is over when %s takes the tasks away', async (method) => {
    const tasks = new TaskController();
    tasks.add(new CallbackTask(() => {}, 60));
    const flushes = Promise.all([tasks.flush(), tasks.flush()]);
    await tasks[method]();
    expect([await flushes, await tasks.flush()]).toEqual([[undefined, undefined], undefined]);
  });
});

it.each([
  [(tasks) => tasks.run(() => {}, { priority: 1001 }), 'run: priority'],
  [(tasks) => tasks.run(() => {}, { group: 7 }), 'run: group'],
  [(tasks) => tasks.run(() => {}, { retry: { attempt: 2 } }), 'run: retry'],
  [(tasks) => tasks.setRateLimit({ max: 0, per: 1 }), 'setRateLimit: max'],
  [(tasks) => tasks.whenFewerThan(0), 'whenFewerThan'],
])('refuses %s', (action, place) => {
  expect(() => action(new TaskController())).toThrow(
    expect.objectContaining({ name: 'TypeError', message: expect.stringContaining(place) }),
  );
});

it('lets all who wait for the same state share one promise, so that their number costs nothing', () => {
  const tasks = new TaskController();
  tasks.add(new CallbackTask(() => {}, 1));
  expect(tasks.idle()).toBe(tasks.idle());
  expect(tasks.whenFewerThan(1)).toBe(tasks.whenFewerThan(1));
});
