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
      [invoice.setTotal(5), { id: task.id, name: 'send' }],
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
