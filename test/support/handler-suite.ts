// What a named task does on either controller. It runs on real or fake timers, and asserts no upper time.
import { AsyncLocalStorage } from 'node:async_hooks';
import { defineTask, Document, Email, field } from 'modelwright';
import { expect, it, vi } from 'vitest';

export class Invoice extends Document.with({
  total: field.int({ min: 1 }).key('sum'),
  to: field.of(Email).default('a@b.example'),
  at: field.date().optional(),
}) {}

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Repeats an assertion until it holds. Unlike `vi.waitFor`, it waits on fake timers if there are any. */
export async function eventually(assertion) {
  const deadline = Date.now() + 60_000;
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(10);
    }
  }
}

/** `start(definitions, onError, options)` gives a controller, and stops it when the test ends. */
export function handlerSuite(start) {
  it('gives the handler an instance of the payload as it was, not before its time', async () => {
    const handler = vi.fn(() => Date.now());
    const send = defineTask('send', Invoice, handler);
    const tasks = start([send]);
    const invoice = Invoice.create({ total: 5, at: new Date(0) });
    const due = Date.now() + 150;
    const task = send.after(new Date(due), invoice);
    invoice.setTotal(6);
    expect([await tasks.add(task), await tasks.add(task), await tasks.exists(task)]).toEqual([
      true,
      false,
      true,
    ]);
    await eventually(async () => expect(await tasks.exists(task)).toBe(false));
    expect(handler.mock.calls).toStrictEqual([
      [invoice.setTotal(5), expect.objectContaining({ id: task.id, name: 'send' })],
    ]);
    expect(handler.mock.results[0].value).toBeGreaterThanOrEqual(due);
  });

  it('retries with back-off, and reports the last failure as it was thrown', async () => {
    const times = [];
    const flaky = defineTask('flaky', field.int(), () => Promise.reject(times.push(Date.now())), {
      attempts: 3,
      delay: 0.05,
      factor: 3,
    });
    const onError = vi.fn();
    const task = flaky.after(0, 1);
    await start([flaky], onError).add(task);
    await eventually(() => expect(onError).toHaveBeenCalled());
    expect(onError.mock.calls.map(([error, { id, name }]) => [error, id, name])).toEqual([
      [3, task.id, 'flaky'],
    ]);
    expect([times[1] - times[0] >= 50, times[2] - times[1] >= 150]).toEqual([true, true]);
  });

  it('tries once by default', async () => {
    const error = new Error('no');
    const handler = vi.fn(() => {
      throw error;
    });
    const once = defineTask('once', field.int(), handler);
    const onError = vi.fn();
    await start([once], onError).add(once.after(0, 1));
    await eventually(() => expect(onError).toHaveBeenCalled());
    expect([handler.mock.calls.length, onError.mock.calls[0][0] === error]).toEqual([1, true]);
  });

  it.each([
    ['an interval', (tick) => tick.every(0.2, 'x'), 200],
    ['a cron pattern', (tick) => tick.cron('* * * * * *', 'x', { timeZone: 'Asia/Tokyo' }), 1],
  ])(
    'repeats on %s, outlives a failure, and ends when removed',
    async (_, schedule, firstDelay) => {
      const runs = [];
      const tick = defineTask(
        'tick',
        field.string(),
        (text, { id }) => runs.push([Date.now(), id]) === 1 && Promise.reject(text),
      );
      const onError = vi.fn();
      const tasks = start([tick], onError);
      const made = Date.now();
      const task = schedule(tick);
      await tasks.add(task);
      await eventually(() => expect(runs.length).toBeGreaterThanOrEqual(2));
      expect([
        await tasks.remove(task),
        await tasks.exists(task),
        await tasks.remove(task),
      ]).toEqual([true, false, false]);
      expect([
        runs[0][0] - made >= firstDelay,
        runs[1][1],
        onError.mock.calls.map(([error]) => error),
      ]).toEqual([true, task.id, ['x']]);
    },
  );

  it('runs neither a removed nor a cancelled task', async () => {
    const seen = [];
    const note = defineTask('note', field.string(), (text) => seen.push(text));
    const tasks = start([note]);
    const [removed, cancelled] = [note.after(1, 'removed'), note.after(0, 'cancelled')];
    cancelled.cancel();
    expect([
      await tasks.add(removed),
      await tasks.remove(removed),
      await tasks.add(cancelled),
    ]).toEqual([true, true, false]);
    await tasks.add(note.after(1, 'kept'));
    await eventually(() => expect(seen).toEqual(['kept']));
  });

  it('aborts an attempt that hangs, and counts the attempts', async () => {
    const runs = [];
    const options = { attempts: 2, delay: 0.01, timeout: 0.05 };
    const hang = defineTask(
      'hang',
      field.int(),
      (_, run) => new Promise(() => runs.push(run)),
      options,
    );
    const onError = vi.fn();
    await start([hang], onError).add(hang.after(0, 1));
    await eventually(() => expect(onError).toHaveBeenCalled());
    expect(onError.mock.calls[0][0].name).toBe('TimeoutError');
    expect(runs.map(({ attempt, signal }) => [attempt, signal.aborted])).toEqual([
      [1, true],
      [2, true],
    ]);
  });

  it('aborts what outlasts the timeout of stop', async () => {
    const signals = [];
    const hang = defineTask(
      'hang',
      field.int(),
      (_, run) => new Promise(() => signals.push(run.signal)),
    );
    const tasks = start([hang]);
    await tasks.add(hang.after(0, 1));
    await eventually(() => expect(signals).toHaveLength(1));
    await tasks.stop({ timeout: 0.05 });
    expect(signals[0].aborted).toBe(true);
  });

  it('holds equal schedules and equal keys once, and finds them by id', async () => {
    const note = defineTask('note', field.int(), () => {});
    const tasks = start([note]);
    for (const make of [() => note.every(3600, 1), () => note.after(3600, 1, { key: 'k' })]) {
      const { id } = make();
      expect([
        await tasks.add(make()),
        await tasks.add(make()),
        await tasks.exists(id),
        await tasks.remove(id),
        await tasks.exists(id),
      ]).toEqual([true, false, true, true, false]);
    }
  });

  it('follows a keyed schedule whose interval is shortened', async () => {
    const seen = [];
    const note = defineTask('note', field.string(), (text) => seen.push(text));
    const tasks = start([note]);
    await tasks.add(note.every(36_000, 'slow', { key: 'k' }));
    await tasks.add(note.every(0.1, 'quick', { key: 'k' }));
    await eventually(() => expect(seen.slice(0, 2)).toEqual(['quick', 'quick']));
  });

  it("runs in the controller's asynchronous context, and keeps a payload's secrets", async () => {
    const [storage, seen] = [new AsyncLocalStorage(), []];
    const Login = Document.with({ pin: field.string().secret() });
    const note = defineTask('note', Login, ({ pin }) => seen.push(storage.getStore(), pin));
    const tasks = storage.run('start-up', () => start([note]));
    await storage.run('request', () => tasks.add(note.after(0, { pin: '1234' })));
    await eventually(() => expect(seen).toEqual(['start-up', '1234']));
  });

  it('tells of each attempt, and does not retry an UnrecoverableError', async () => {
    const errors = [
      new Error('busy'),
      Object.assign(new Error('gone'), { name: 'UnrecoverableError' }),
    ];
    const send = defineTask(
      'send',
      field.bool(),
      (fails, { attempt }) => fails && Promise.reject(errors[attempt - 1]),
      { attempts: 5, delay: 0.01 },
    );
    const [onError, attempts] = [vi.fn(), []];
    const tasks = start([send], onError, { onAttempt: (attempt) => attempts.push(attempt) });
    const [good, bad] = [send.after(0, false), send.after(0.05, true)];
    await Promise.all([tasks.add(good), tasks.add(bad)]);
    await eventually(() => expect(onError).toHaveBeenCalled());
    const heard = ({ id }, attempt, error?) => ({
      id,
      name: 'send',
      attempt,
      milliseconds: expect.any(Number),
      error,
    });
    expect(attempts).toEqual([heard(good, 1), heard(bad, 1, errors[0]), heard(bad, 2, errors[1])]);
    expect(onError.mock.calls.map(([error]) => error)).toEqual([errors[1]]);
  });

  it('lists its schedules, and tells apart those whose default was filled in place', async () => {
    const list = field.array(field.string());
    const Digest = Document.with({ to: list.default([]), cc: list.default(() => []) });
    const digest = defineTask('digest', Digest, () => {});
    const tasks = start([digest]);
    const schedules = ['to', 'cc'].flatMap((name) =>
      ['ada', 'bob'].map((recipient) => {
        const payload = new Digest();
        payload[name].push(recipient);
        return digest.every(3600, payload);
      }),
    );
    for (const task of [...schedules, digest.after(60, {})]) {
      expect(await tasks.add(task)).toBe(true);
    }
    const listed = await tasks.schedules();
    expect(listed.map(({ id }) => id).sort()).toEqual(schedules.map(({ id }) => id).sort());
    expect(listed[0]).toEqual({
      id: expect.any(String),
      name: 'digest',
      nextRunAt: expect.any(Date),
    });
    expect(Math.round((listed[0].nextRunAt - Date.now()) / 600_000)).toBe(6);
  });

  it('does not remove a one-off that is running, and lets onError add its key again', async () => {
    let fail, addedAgain;
    const charge = defineTask(
      'charge',
      field.int(),
      () => new Promise((_, reject) => (fail = reject)),
    );
    const tasks = start(
      [charge],
      () => (addedAgain = tasks.add(charge.after(3600, 1, { key: 'k' }))),
    );
    const task = charge.after(0, 1, { key: 'k' });
    await tasks.add(task);
    await eventually(() => expect(fail).toBeDefined());
    expect([
      await tasks.remove(task),
      await tasks.remove(task.id),
      await tasks.exists(task),
    ]).toEqual([false, false, true]);
    fail(new Error('declined'));
    await eventually(async () => expect(await addedAgain).toBe(true));
  });

  it('aborts only the signal of the tick that times out', async () => {
    const signals = [];
    const handler = (_, { signal }) => signals.push(signal) === 3 && new Promise(() => {});
    const poll = defineTask('poll', field.int(), handler, { timeout: 0.3 });
    const onError = vi.fn();
    await start([poll], onError).add(poll.every(0.05, 1));
    await eventually(() => expect(onError).toHaveBeenCalled());
    expect(signals.slice(0, 3).map(({ aborted }) => aborted)).toEqual([false, false, true]);
  });

  it('aborts only the signal of the attempt that stop gives up on', async () => {
    const signals = [];
    const handler = (_, { signal }) =>
      signals.push(signal) < 3 ? Promise.reject(new Error('busy')) : new Promise(() => {});
    const flaky = defineTask('flaky', field.int(), handler, { attempts: 3, delay: 0.01 });
    const tasks = start([flaky]);
    await tasks.add(flaky.after(0, 1));
    await eventually(() => expect(signals).toHaveLength(3));
    await tasks.stop({ timeout: 0.01 });
    expect(signals.map(({ aborted }) => aborted)).toEqual([false, false, true]);
  });

  it('tells a rejection without a reason from a success', async () => {
    const quiet = defineTask('quiet', field.int(), () => Promise.reject());
    const onAttempt = vi.fn();
    await start([quiet], vi.fn(), { onAttempt }).add(quiet.after(0, 1));
    await eventually(() => expect(onAttempt).toHaveBeenCalled());
    expect(onAttempt.mock.calls[0][0].error.message).toBe('The task failed without a reason');
  });

  it('waits no longer than maxDelay, and no less than jitter allows', async () => {
    const times = [];
    const options = { attempts: 4, delay: 0.1, factor: 10_000, maxDelay: 0.1, jitter: 0.5 };
    const flaky = defineTask(
      'flaky',
      field.int(),
      () => Promise.reject(times.push(Date.now())),
      options,
    );
    await start([flaky], vi.fn()).add(flaky.after(0, 1));
    await eventually(() => expect(times).toHaveLength(4));
    expect(Math.min(...times.slice(1).map((time, n) => time - times[n]))).toBeGreaterThanOrEqual(
      50,
    );
  });

  it('keeps a rate limit', async () => {
    const times = [];
    const call = defineTask('call', field.int(), () => times.push(Date.now()));
    const tasks = start([call], vi.fn(), { concurrency: 10, rateLimit: { max: 2, per: 0.3 } });
    const before = Date.now();
    await Promise.all([0, 1, 2, 3, 4].map((n) => tasks.add(call.after(0, n))));
    await eventually(() => expect(times).toHaveLength(5));
    expect([times[2] - before >= 300, times[4] - before >= 600]).toEqual([true, true]);
  });

  it.each([0, 200])('starts nothing in a pause that begins after %i ms', async (wait) => {
    const seen = [];
    const note = defineTask('note', field.int(), (n) => seen.push(n));
    const tasks = start([note]);
    if (wait) await sleep(wait);
    tasks.pause();
    expect([await tasks.add(note.after(0, 1)), await tasks.add(note.after(0, 2))]).toEqual([
      true,
      true,
    ]);
    await sleep(300);
    expect(seen).toEqual([]);
    tasks.resume();
    tasks.pause();
    tasks.resume();
    await eventually(() => expect(seen).toEqual([1, 2]));
  });

  it.each([1, 4])(
    'makes one of the ticks missed in a pause, at a concurrency of %i',
    async (concurrency) => {
      const times = [];
      const tick = defineTask('tick', field.int(), () => times.push(Date.now()));
      const tasks = start([tick], vi.fn(), { concurrency });
      const schedule = tick.every(0.5, 1);
      await tasks.add(schedule);
      const [{ nextRunAt }] = await tasks.schedules();
      tasks.pause();
      await sleep(1600);
      const slotOf = (time) => Math.floor((time - nextRunAt) / 500);
      const first = slotOf(Date.now());
      times.length = 0;
      tasks.resume();
      await eventually(() => expect(times.length).toBeGreaterThanOrEqual(3));
      // However late they are, there is one run for the pause and one for each tick since.
      expect(slotOf(times[2]) - first).toBeGreaterThanOrEqual(2);
    },
  );

  const LATEST = { key: 'k', replace: true };

  it.each([
    ['later', 3600, LATEST],
    ['due', 0, LATEST],
    ['later, and does not itself replace', 3600, { key: 'k' }],
    ['due, and does not itself replace', 0, { key: 'k' }],
  ])('replaces a pending task that is %s', async (_, delay, options) => {
    const runs = [];
    const save = defineTask('save', field.int(), (n, { id }) => runs.push([n, id, Date.now()]));
    const tasks = start([save]);
    tasks.pause();
    await tasks.add(save.after(delay, 0, options));
    const due = new Date(Date.now() + 200);
    const adds = [1, 2, 3].map((n) => tasks.add(save.after(n < 3 ? delay : due, n, LATEST)));
    expect(await Promise.all(adds)).toEqual([true, true, true]);
    expect([
      await tasks.add(save.after(0, 4, { key: 'k' })),
      await tasks.exists('save.once.k'),
    ]).toEqual([false, true]);
    tasks.resume();
    await eventually(async () => expect(await tasks.exists('save.once.k')).toBe(false));
    expect(runs).toEqual([[3, 'save.once.k', expect.toSatisfy((time) => time >= due)]]);
  });

  function heldSave() {
    const [log, ends] = [[], []];
    const save = defineTask('save', field.int(), async (n) => {
      log.push(`start ${n}`);
      await new Promise((resolve, reject) => ends.push({ resolve, reject }));
      log.push(`end ${n}`);
    });
    return { log, ends, save, tasks: start([save], vi.fn(), { concurrency: 4 }) };
  }

  it.each([
    ['resolve', LATEST, ['start 1', 'end 1', 'start 3', 'end 3']],
    ['reject', { key: 'k' }, ['start 1', 'start 3', 'end 3']],
  ])(
    'runs the latest replacement after a running task, which is to %s',
    async (end, options, expected) => {
      const { log, ends, save, tasks } = heldSave();
      await tasks.add(save.after(0, 1, options));
      await eventually(() => expect(ends).toHaveLength(1));
      for (const n of [2, 3]) expect(await tasks.add(save.after(0, n, LATEST))).toBe(true);
      await sleep(100);
      ends[0][end](new Error('no'));
      await eventually(() => ends[1].resolve());
      await eventually(async () => expect(await tasks.exists('save.once.k')).toBe(false));
      expect(log).toEqual(expected);
    },
  );

  it('removes a replacement, also one that waits behind a running task', async () => {
    const { log, ends, save, tasks } = heldSave();
    await tasks.add(save.after(3600, 0, LATEST));
    expect([await tasks.remove('save.once.k'), await tasks.exists('save.once.k')]).toEqual([
      true,
      false,
    ]);
    await tasks.add(save.after(0, 1, LATEST));
    await eventually(() => expect(ends).toHaveLength(1));
    await tasks.add(save.after(0, 2, LATEST));
    expect([await tasks.remove('save.once.k'), await tasks.remove('save.once.k')]).toEqual([
      true,
      false,
    ]);
    ends[0].resolve();
    await sleep(200);
    expect(log).toEqual(['start 1', 'end 1']);
  });

  it('never overlaps, reorders or loses the last of a stream of replacements', async () => {
    const seen = [];
    let running = 0;
    const save = defineTask('save', field.int(), async (n) => {
      seen.push(++running > 1 ? NaN : n);
      if (n % 3 === 0) await sleep(2);
      running--;
    });
    const tasks = start([save], vi.fn(), { concurrency: 4 });
    for (let n = 0; n <= 300; n++) {
      await tasks.add(save.after(0, n, LATEST));
      if (n % 7 === 0) await sleep(1);
    }
    await eventually(() => expect(seen.at(-1)).toBe(300));
    expect(seen.filter((n, index) => !(n >= (seen[index - 1] ?? 0)))).toEqual([]);
  });

  it('runs each time of a cron pattern with steps from a number', async () => {
    const tick = defineTask('tick', field.int(), () => {});
    const tasks = start([tick]);
    await tasks.add(tick.cron('2/5 * * * *', 1));
    expect((await tasks.schedules())[0].nextRunAt.getUTCMinutes() % 5).toBe(2);
  });

  it.each([false, true])(
    'stops while the rate limit holds a task back, paused: %s',
    async (isPaused) => {
      const seen = [];
      const note = defineTask('note', field.int(), (n) => seen.push(n));
      const tasks = start([note], vi.fn(), { rateLimit: { max: 1, per: { hours: 1 } } });
      await Promise.all([1, 2].map((n) => tasks.add(note.after(0, n))));
      await eventually(() => expect(seen).toEqual([1]));
      await sleep(100);
      if (isPaused) tasks.pause();
      await tasks.stop();
      expect(seen).toEqual([1]);
    },
  );

  it('is stopped by await using', async () => {
    const log = [];
    const slow = defineTask(
      'slow',
      field.int(),
      (ms) => log.push('start') && sleep(ms).then(() => log.push('end')),
    );
    {
      await using tasks = start([slow]);
      await tasks.add(slow.after(0, 100));
      await eventually(() => expect(log).toEqual(['start']));
    }
    expect(log).toEqual(['start', 'end']);
  });

  it('is stopped by compiled code on a platform without Symbol.asyncDispose', async () => {
    const tasks = start([defineTask('idle', field.int(), () => {})]);
    const stop = vi.spyOn(tasks, 'stop');
    await tasks[Symbol.for('Symbol.asyncDispose')]();
    expect(stop).toHaveBeenCalledOnce();
  });

  it('lets a running handler end when it is stopped', async () => {
    const log = [];
    const slow = defineTask(
      'slow',
      field.int(),
      async (ms) => log.push('start') && (await sleep(ms), log.push('end')),
    );
    const tasks = start([slow]);
    await tasks.add(slow.after(0, 200));
    await eventually(() => expect(log).toContain('start'));
    await tasks.stop();
    expect(log).toEqual(['start', 'end']);
  });
}
