// How a program steers named tasks on either controller: priorities, limits, retries and keys.
import { defineTask, field } from 'modelwright';
import { expect, it, vi } from 'vitest';
import { eventually, Invoice, sleep } from './handler-suite.js';

/** A definition whose runs each end when the test says so. */
function held() {
  const ends = [];
  return {
    ends,
    hold: defineTask('hold', field.int(), () => new Promise((end) => ends.push(end))),
  };
}

/** `start` is that of `handlerSuite`. */
export function steeringSuite(start) {
  it('starts the highest priority among those that are due, and equal ones in order', async () => {
    const seen = [];
    const note = defineTask('note', field.string(), (text) => seen.push(text));
    const tasks = start([note], vi.fn(), { concurrency: 1 });
    tasks.pause();
    await sleep(200);
    await tasks.add(note.after(3600, 'not due'));
    for (const [text, priority] of Object.entries({ e: -1000, c: -1, a: 0, d: -1, b: undefined })) {
      await tasks.add(note.after(0, text, { priority }));
      await sleep(20);
    }
    tasks.resume();
    await eventually(() => expect(seen.join('')).toBe('abcde'));
  });

  it('replaces a task that waits with a priority', async () => {
    const seen = [];
    const note = defineTask('note', field.int(), (n) => seen.push(n));
    const tasks = start([note]);
    tasks.pause();
    for (const n of [1, 2, 3]) {
      await tasks.add(note.after(0, n, { key: 'k', replace: true, priority: -n }));
    }
    tasks.resume();
    await eventually(async () => expect(await tasks.exists('note.once.k')).toBe(false));
    expect(seen).toEqual([3]);
  });

  it('follows a change of concurrency, and stops no run for it', async () => {
    const { ends, hold } = held();
    const tasks = start([hold], vi.fn(), { concurrency: 1 });
    for (let n = 0; n < 6; n++) await tasks.add(hold.after(0, n));
    await eventually(() => expect(ends).toHaveLength(1));
    tasks.setConcurrency(3);
    ends[0]();
    await eventually(() => expect(ends).toHaveLength(4));
    tasks.setConcurrency(1);
    for (const end of ends.slice(1, 3)) end();
    await sleep(200);
    expect(ends).toHaveLength(4);
    for (const index of [3, 4, 5]) await eventually(() => ends[index]());
    expect(() => tasks.setConcurrency(0)).toThrow('setConcurrency: expected a whole number from 1');
  });

  it('starts a task beside a long run after a pause', async () => {
    const { ends, hold } = held();
    const tasks = start([hold], vi.fn(), { concurrency: 2 });
    await tasks.add(hold.after(0, 1));
    await eventually(() => expect(ends).toHaveLength(1));
    tasks.pause();
    await tasks.add(hold.after(0, 2));
    await sleep(200);
    tasks.resume();
    await eventually(() => expect(ends).toHaveLength(2));
    for (const end of ends) end();
  });

  it("runs only the latest of the replacements that come during a retry's wait", async () => {
    const seen = [];
    const handler = (n) => (seen.push(n) === 1 ? Promise.reject(new Error('no')) : undefined);
    const save = defineTask('save', field.int(), handler, { attempts: 2, delay: 3600 });
    const onAttempt = vi.fn();
    const tasks = start([save], vi.fn(), { onAttempt });
    await tasks.add(save.after(0, 1, { key: 'k', replace: true }));
    await eventually(() => expect(onAttempt).toHaveBeenCalled());
    await sleep(200);
    await tasks.add(save.after(3600, 2, { key: 'k', replace: true }));
    await tasks.add(save.after(0, 3, { key: 'k', replace: true }));
    await eventually(async () => expect(await tasks.exists('save.once.k')).toBe(false));
    expect(seen).toEqual([1, 3]);
  });

  it('knows a running one-off after its replacement has been removed', async () => {
    const { ends, hold } = held();
    const tasks = start([hold]);
    await tasks.add(hold.after(0, 1, { key: 'k' }));
    await eventually(() => expect(ends).toHaveLength(1));
    await tasks.add(hold.after(0, 2, { key: 'k', replace: true }));
    const id = 'hold.once.k';
    expect([
      await tasks.remove(id),
      await tasks.exists(id),
      await tasks.add(hold.after(0, 3, { key: 'k' })),
    ]).toEqual([true, true, false]);
    ends[0]();
    await eventually(async () => expect(await tasks.exists(id)).toBe(false));
  });

  /** The runs of a task that always throws its attempt's number, and what is reported. */
  async function failing(options) {
    const [runs, onError] = [[], vi.fn()];
    const handler = (_, run) => Promise.reject(runs.push({ ...run, time: Date.now() }));
    const fail = defineTask('fail', Invoice, handler, options);
    const dueAt = new Date(Date.now() + 50);
    const tasks = start([fail], onError);
    const task = fail.after(dueAt, { total: 5 });
    await tasks.add(task);
    await eventually(() => expect(onError.mock.calls.at(-1)[0]).toBe(runs.length));
    return { runs, dueAt, reported: onError.mock.calls };
  }

  it('lets retryIn choose the wait, keep the usual one, or give up, with attempts: Infinity', async () => {
    const retryIn = vi.fn((error) => [{ milliseconds: 300 }, undefined, 0, false][error - 1]);
    const { runs } = await failing({ attempts: Infinity, delay: 0.05, retryIn });
    expect(retryIn.mock.calls).toEqual([1, 2, 3, 4].map((attempt) => [attempt, attempt]));
    expect([runs[1].time - runs[0].time >= 300, runs[2].time - runs[1].time >= 100]).toEqual([
      true,
      true,
    ]);
    expect(runs.map(({ isLastAttempt }) => isLastAttempt)).toEqual([false, false, false, false]);
  });

  it.each([
    ['throws', () => JSON.parse('{'), SyntaxError],
    ['gives no duration', () => -1, TypeError],
    ['is asynchronous', async () => 1, TypeError],
  ])('reports a retryIn that %s, and waits as usual', async (_, retryIn, type) => {
    const { runs, reported } = await failing({ attempts: 2, delay: 0.1, retryIn });
    expect(reported.map(([error]) => error)).toEqual([expect.any(type), 2]);
    expect(runs[1].time - runs[0].time).toBeGreaterThanOrEqual(100);
  });

  it('does not ask retryIn about an UnrecoverableError', async () => {
    const [retryIn, onError] = [vi.fn(() => 0), vi.fn()];
    const error = Object.assign(new Error('no'), { name: 'UnrecoverableError' });
    const fail = defineTask('fail', field.int(), () => Promise.reject(error), {
      attempts: 3,
      retryIn,
    });
    await start([fail], onError).add(fail.after(0, 1));
    await eventually(() => expect(onError).toHaveBeenCalledWith(error, expect.anything()));
    expect(retryIn).not.toHaveBeenCalled();
  });

  it('tells each attempt when the task was due and whether it is the last, and onError the payload', async () => {
    const { runs, dueAt, reported } = await failing({
      attempts: 3,
      delay: 0.02,
      retryIn: () => 0.01,
    });
    expect(runs).toMatchObject(
      [1, 2, 3].map((attempt) => ({
        attempt,
        dueAt,
        isLastAttempt: attempt === 3,
        signal: expect.any(AbortSignal),
      })),
    );
    const [[, task]] = reported;
    expect([task.payload, Object.keys(task).includes('payload')]).toStrictEqual([
      Invoice.create({ total: 5 }),
      false,
    ]);
  });

  it('gives a time in the past as dueAt, also to a task that follows a running one', async () => {
    const [times, ends] = [[], []];
    const save = defineTask(
      'save',
      field.int(),
      (_, { dueAt }) => new Promise((end) => (times.push(+dueAt), ends.push(end))),
    );
    const tasks = start([save]);
    for (const [index, time] of [1000, 2000].entries()) {
      await tasks.add(save.after(new Date(time), 1, { key: 'k', replace: true }));
      if (index === 0) await eventually(() => expect(ends).toHaveLength(1));
    }
    for (const index of [0, 1]) await eventually(() => ends[index]());
    expect(times).toEqual([1000, 2000]);
  });

  it.each([
    ['an interval', (tick) => tick.every(0.4, 1)],
    ['a pattern', (tick) => tick.cron('* * * * * *', 1)],
  ])('gives both attempts of a tick of %s its own time', async (_, schedule) => {
    const times = [];
    const handler = (_, { dueAt, isLastAttempt }) => (
      times.push(+dueAt),
      isLastAttempt || Promise.reject(new Error('no'))
    );
    const tick = defineTask('tick', field.int(), handler, { attempts: 2, delay: 0.01 });
    const [tasks, task] = [start([tick]), schedule(tick)];
    const first = Math.round(task.getExpiryTime() * 1000);
    await tasks.add(task);
    await eventually(() => expect(times.filter((time) => time === times[0])).toHaveLength(2));
    await eventually(() => expect(times.at(-1)).toBeGreaterThan(times[0]));
    const step = task.id === tick.every(0.4, 1).id ? 400 : 1000;
    expect(new Set(times.map((time) => (time - first) % step))).toEqual(new Set([0]));
  });

  it.each([
    ['ada@mail.example', 'ada%40mail%2Eexample'],
    ['a:b c/%41', 'a%3Ab%20c%2F%2541'],
    ['ü😀*', '%C3%BC%F0%9F%98%80%2A'],
  ])('takes the key %s', async (key, encoded) => {
    const ids = [];
    const note = defineTask('note', field.int(), (_, { id }) => ids.push(id));
    const tasks = start([note]);
    await tasks.add(note.every(3600, 1, { key }));
    await tasks.add(note.after(0, 1, { key, replace: true }));
    await eventually(() => expect(ids).toEqual([`note.once.${encoded}`]));
    expect(await tasks.remove(`note.repeat.${encoded}`)).toBe(true);
  });
}
