import { CallbackTask, CronTask, RepeatableTask, RetryTask, TaskController } from 'modelwright';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

const START = Date.parse('2025-01-01T00:00:00Z');
const sleep = (seconds) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));
const advance = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);
let tasks, times, errors;

/** A child that notes the second of each run, and then does `action`. */
const child = (action = () => {}, delay = 0) =>
  new CallbackTask(() => action(times.push((Date.now() - START) / 1000)), delay);
const fail = (run) => {
  throw new Error(`run ${run}`);
};

beforeEach(() => {
  vi.useFakeTimers({ now: START });
  [times, errors] = [[], []];
  tasks = new TaskController({ onError: (error) => errors.push(error.message) });
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

describe('RepeatableTask', () => {
  it('ticks first after one interval, and does not drift', async () => {
    tasks.add(
      new RepeatableTask(
        child(() => sleep(0.3)),
        1.1,
      ),
    );
    await advance(1100);
    expect([times.length, times[0], times[1], times.at(-1)]).toEqual([1000, 1.1, 2.2, 1100]);
  });

  it('counts from the end of a run with fromEnd, also of a failed one', async () => {
    tasks.add(
      new RepeatableTask(
        child((run) => sleep(3).then(() => run === 1 && fail(run))),
        10,
        { fromEnd: true },
      ),
    );
    await advance(40);
    expect(times).toEqual([10, 23, 36]);
  });

  it('waits for the expiry time of its child', async () => {
    tasks.add(new RepeatableTask(child(undefined, 12), 5));
    await advance(20);
    expect(times).toEqual([15, 20]);
  });

  it('never overlaps a slow run, and makes the ticks missed meanwhile one', async () => {
    tasks.add(
      new RepeatableTask(
        child((run) => run === 1 && sleep(35)),
        10,
      ),
    );
    await advance(60);
    expect(times.map(Math.floor)).toEqual([10, 45, 50, 60]);
  });

  it('makes the ticks that a clock jump skips one, and repeats none after a jump back', async () => {
    tasks.add(new RepeatableTask(child(), 10));
    vi.setSystemTime(START + 1_005_000);
    await advance(15);
    vi.setSystemTime(START + 1_000_000);
    await advance(30);
    expect(times).toEqual([1015, 1020, 1030]);
  });

  it('survives a child that throws or rejects', async () => {
    tasks.add(
      new RepeatableTask(
        child((run) => (run === 1 ? fail(run) : Promise.resolve(run).then(fail))),
        1,
      ),
    );
    await advance(3);
    expect([errors, tasks.size]).toEqual([['run 1', 'run 2', 'run 3'], 1]);
  });

  it('adopts a task that its child returns, and ends when that one is cancelled', async () => {
    const next = new CallbackTask(() => void times.push('next'), 0);
    const first = child(() => next);
    tasks.add(new RepeatableTask(first, 1));
    await advance(1);
    first.cancel();
    await advance(2);
    next.cancel();
    expect([times, tasks.size, vi.getTimerCount()]).toEqual([[1, 'next', 'next'], 0, 0]);
  });

  it('can be cancelled from inside a run, which cancels its child', async () => {
    const inner = child(async (run) => {
      if (run === 2) repeat.cancel();
      return run === 2 && child();
    });
    const repeat = new RepeatableTask(inner, 1);
    tasks.add(repeat);
    await advance(10);
    expect([times, inner.signal.aborted, repeat.run(), vi.getTimerCount()]).toEqual([
      [1, 2],
      true,
      null,
      0,
    ]);
  });

  it('refuses an interval of 0 and a child that is no task', () => {
    expect(() => new RepeatableTask(child(), { seconds: 0 })).toThrow(
      'RepeatableTask: interval: expected an interval above 0',
    );
    expect(() => new RepeatableTask(() => {}, 1)).toThrow('RepeatableTask: child: expected a task');
  });
});

describe('CronTask', () => {
  async function runsOf(pattern, options, from, days) {
    vi.setSystemTime(Date.parse(from));
    tasks.add(new CronTask(child(), pattern, options));
    vi.advanceTimersByTime(days * 86_400_000);
    return times.map((seconds) => new Date(START + seconds * 1000).toISOString().slice(5, 16));
  }

  it.each([
    ['30 2 * * *', 'Europe/Berlin', '2025-03-29', ['03-29T01:30', '03-30T01:00', '03-31T00:30']],
    ['30 2 * * *', 'Europe/Berlin', '2025-10-25', ['10-25T00:30', '10-26T00:30', '10-27T01:30']],
    ['30 2 * * *', 'America/New_York', '2025-03-08', ['03-08T07:30', '03-09T07:00', '03-10T06:30']],
    ['30 1 * * *', 'America/New_York', '2025-11-01', ['11-01T05:30', '11-02T05:30', '11-03T06:30']],
  ])(
    'runs %s in %s once a day across the clock change after %s',
    async (pattern, timeZone, from, runs) => {
      expect(await runsOf(pattern, { timeZone }, from, 3)).toEqual(runs);
    },
  );

  it('speaks of UTC on any machine, and starts no timer of its own', async () => {
    vi.stubEnv('TZ', 'Asia/Tokyo');
    expect([await runsOf('0 9 * * *', undefined, '2025-01-01', 1), vi.getTimerCount()]).toEqual([
      ['01-01T09:00'],
      1,
    ]);
  });

  it('ends after the last time that its pattern has', async () => {
    expect([await runsOf('0 0 9 1 1 * 2025', {}, '2025-01-01', 1), tasks.size]).toEqual([
      ['01-01T09:00'],
      0,
    ]);
  });

  it('refuses a pattern that is wrong or never matches, and an unknown zone', () => {
    expect(() => new CronTask(child(), 'daily')).toThrow(TypeError);
    expect(() => new CronTask(child(), '0 0 30 2 *')).toThrow('one that matches a time to come');
    expect(() => new CronTask(child(), '* * * * *', { timeZone: 'Mars/Olympus' })).toThrow(
      'Mars/Olympus',
    );
  });
});

describe('RetryTask', () => {
  it('backs off, and reports only the last failure', async () => {
    tasks.add(new RetryTask(child(fail, 1), { attempts: 4, delay: 2, factor: 3 }));
    await advance(100);
    expect([times, errors, tasks.size]).toEqual([[1, 3, 9, 27], ['run 4'], 0]);
  });

  it('stops at the first success, and passes its follow-up on', async () => {
    tasks.add(new RetryTask(child(async (run) => (run < 3 ? fail(run) : child(undefined, 1)))));
    await advance(100);
    expect([times, errors]).toEqual([[0, 1, 3, 4], []]);
  });

  it('is not tried again after a cancel', async () => {
    const waiting = new RetryTask(child(fail));
    const running = new RetryTask(child((run) => fail(run, running.cancel())));
    tasks.add(waiting);
    tasks.add(running);
    await advance(0);
    waiting.cancel();
    expect([errors, waiting.run(), vi.getTimerCount()]).toEqual([['run 2'], null, 0]);
  });

  it.each([
    ['inside', (task, options) => new RepeatableTask(new RetryTask(task, options), 10)],
    ['around', (task, options) => new RetryTask(new RepeatableTask(task, 10), options)],
  ])('gives each tick all its attempts %s a repeating task', async (_, compose) => {
    tasks.add(
      compose(
        child((run) => run !== 5 && fail(run)),
        { attempts: 3, delay: 1 },
      ),
    );
    await advance(30);
    expect([times, errors]).toEqual([[10, 11, 13, 20, 21, 30], ['run 3']]);
  });

  it('refuses options that make no sense', () => {
    for (const options of [{ attempts: 0 }, { factor: 0.5 }, { delay: -1 }, { tries: 3 }]) {
      expect(() => new RetryTask(child(), options)).toThrow(TypeError);
    }
  });
});
