import { CallbackTask, RepeatableTask, TaskController } from 'modelwright';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';

const START = Date.parse('2025-01-01T00:00:00Z');
const DAY = 86_400_000;
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
let log;
const note = (name) => () => void log.push([name, Date.now() - START]);

class CustomTask {
  reads = 0;
  run = note('custom');
  cancel = vi.fn(() => (this.expiry = 0));
  constructor(seconds) {
    this.expiry = Date.now() / 1000 + seconds;
  }
  getExpiryTime() {
    this.reads++;
    return this.expiry;
  }
}

beforeEach(() => {
  vi.useFakeTimers({ now: START });
  log = [];
});
afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe('timing', () => {
  it('runs by expiry, ties by order added, on one timer', () => {
    const tasks = new TaskController();
    const delays = {
      c: 1.1,
      a: { milliseconds: 5 },
      d: { seconds: 1, milliseconds: 100, days: undefined },
      b: new Date(START + 6),
    };
    for (const [name, delay] of Object.entries(delays)) {
      tasks.add(new CallbackTask(note(name), delay));
    }
    expect([
      vi.getTimerCount(),
      [...tasks].map((task) => task.getExpiryTime() * 1000 - START),
    ]).toEqual([1, [5, 6, 1100, 1100]]);
    vi.runAllTimers();
    expect([log, tasks.size]).toEqual([
      [
        ['a', 5],
        ['b', 6],
        ['c', 1100],
        ['d', 1100],
      ],
      0,
    ]);
  });

  it('waits 45 days, in naps of at most 30 seconds', () => {
    new TaskController().add(new CallbackTask(note('late'), { days: 45 }));
    vi.advanceTimersToNextTimer();
    expect(Date.now() - START).toBe(30_000);
    vi.advanceTimersByTime(45 * DAY);
    expect(log).toEqual([['late', 45 * DAY]]);
  });

  it('runs a time that is past promptly, even the epoch, but never inside add', () => {
    const tasks = new TaskController();
    for (const time of [START - 1, 0]) tasks.add(new CallbackTask(note(time), new Date(time)));
    expect(log).toEqual([]);
    vi.advanceTimersByTime(0);
    expect(log).toEqual([
      [0, 0],
      [START - 1, 0],
    ]);
  });

  it('runs a task without delay when the clock stands at 0', () => {
    vi.setSystemTime(0);
    new TaskController().add(new CallbackTask(note('now'), 0));
    vi.advanceTimersByTime(0);
    expect(log).toEqual([['now', -START]]);
  });

  it('notices within 30 seconds that the clock has jumped ahead, and is not early if it jumps back', () => {
    const tasks = new TaskController();
    tasks.add(new CallbackTask(note('ahead'), { hours: 1 }));
    vi.setSystemTime(START + DAY);
    vi.advanceTimersByTime(30_000);
    tasks.add(new CallbackTask(note('back'), 1));
    vi.setSystemTime(START + DAY);
    vi.runAllTimers();
    expect(log).toEqual([
      ['ahead', DAY + 30_000],
      ['back', DAY + 31_000],
    ]);
  });

  it('works where timers are plain numbers', () => {
    const set = setTimeout;
    vi.stubGlobal('setTimeout', (...args) => Number(set(...args)));
    new TaskController({ unref: true }).add(new CallbackTask(note('ran'), 1));
    vi.runAllTimers();
    expect(log).toEqual([['ran', 1000]]);
  });

  it('lets timers and other tasks run during an endless chain of overdue tasks', async () => {
    const tasks = new TaskController();
    const endless = () => new CallbackTask(async () => endless(), new Date(1));
    tasks.add(endless());
    tasks.add(new CallbackTask(note('task'), { milliseconds: 5 }));
    setTimeout(note('timer'), 3);
    await vi.advanceTimersByTimeAsync(10);
    expect(log.map(([name]) => name)).toEqual(['timer', 'task']);
  });

  it('yields to the event loop in a long run of due tasks', () => {
    const tasks = new TaskController();
    for (let count = 0; count < 500; count++) {
      tasks.add(new CallbackTask(() => vi.setSystemTime(Date.now() + 1), 0));
    }
    vi.advanceTimersToNextTimer();
    expect(tasks.size).toBe(400);
    vi.runAllTimers();
    expect(tasks.size).toBe(0);
  });

  it('runs what is due at once with runTasks', async () => {
    const tasks = new TaskController();
    tasks.add(new CallbackTask(() => void tasks.runTasks(), 0));
    tasks.add(new CallbackTask(async (name) => note(await name)(), 0, ['due']));
    tasks.add(new CallbackTask(note('later'), 1));
    await tasks.runTasks();
    expect([log, tasks.size]).toEqual([[['due', 0]], 1]);
  });
});

describe('membership', () => {
  it('says whether add and remove changed anything, and never cancels', () => {
    const tasks = new TaskController();
    const [task, other] = [new CustomTask(1), new CustomTask(1)];
    expect([
      tasks.add(task),
      tasks.add(task),
      tasks.exists(task),
      tasks.remove(task),
      tasks.remove(task),
      tasks.exists(task),
    ]).toEqual([true, false, true, true, false, false]);
    tasks.add(other);
    tasks.removeAll();
    void tasks.stop();
    expect([
      task.cancel.mock.calls,
      other.cancel.mock.calls,
      tasks.size,
      vi.getTimerCount(),
    ]).toEqual([[], [], 0, 0]);
  });

  it('drops a cancelled task from every controller at once, with its timer', () => {
    const controllers = [new TaskController(), new TaskController(), new TaskController()];
    const task = new CallbackTask(note('never'), 1);
    for (const tasks of controllers) tasks.add(task);
    expect([controllers[1].remove(task), controllers.map((tasks) => tasks.exists(task))]).toEqual([
      true,
      [true, false, true],
    ]);
    task.cancel();
    task.run();
    expect([
      controllers.map(({ size }) => size),
      vi.getTimerCount(),
      controllers[0].add(task),
      log,
    ]).toEqual([[0, 0, 0], 0, false, []]);
  });

  it('replaces a task by the one that it returns, and discards any other result', async () => {
    const tasks = new TaskController();
    tasks.add(
      new CallbackTask(
        async () => new CallbackTask(() => (note('second')(), { run: 'no task' }), 2),
        1,
      ),
    );
    await vi.runAllTimersAsync();
    expect([log, tasks.size]).toEqual([[['second', 3000]], 0]);
  });

  it.each(['remove', 'cancel'])('lets nothing follow after a %s from inside the run', (how) => {
    const tasks = new TaskController();
    const task = new CallbackTask(() => {
      if (how === 'remove') tasks.remove(task);
      else task.cancel();
      log.push([...tasks]);
      return new CallbackTask(note('follow-up'), 0);
    }, 1);
    tasks.add(task);
    vi.runAllTimers();
    expect([log, tasks.size]).toEqual([[[]], 0]);
  });

  it('does not overlap a task that is removed and added again while it runs', async () => {
    const tasks = new TaskController();
    const task = new CallbackTask(() => (note('start')(), sleep(100)), 0);
    tasks.add(task);
    await vi.advanceTimersByTimeAsync(10);
    expect([tasks.add(task), tasks.remove(task), tasks.add(task), tasks.size]).toEqual([
      false,
      true,
      true,
      1,
    ]);
    await vi.runAllTimersAsync();
    expect(log.map(([, time]) => time >= 100)).toEqual([false, true]);
  });

  it('holds a million tasks, and nothing once they have run or been cancelled', () => {
    const tasks = new TaskController();
    let runs = 0;
    const run = () => runs++;
    const all = Array.from({ length: 1e6 }, (_, index) => new CallbackTask(run, 1 + (index % 7)));
    for (const task of all) tasks.add(task);
    expect([tasks.size, vi.getTimerCount()]).toEqual([1e6, 1]);
    for (let index = 0; index < 1e6; index += 2) all[index].cancel();
    vi.runAllTimers();
    expect([runs, tasks.size]).toEqual([5e5, 0]);
  });
});

describe('custom tasks', () => {
  it('are read about once a second, so that a change or a cancel is noticed', () => {
    const tasks = new TaskController();
    const [earlier, later, cancelled] = [
      new CustomTask(100),
      new CustomTask(5.5),
      new CustomTask(100),
    ];
    for (const task of [earlier, later, cancelled]) tasks.add(task);
    vi.advanceTimersByTime(5200);
    expect(earlier.reads).toBe(6);
    earlier.expiry -= 92;
    later.expiry += 4;
    cancelled.cancel();
    vi.runAllTimers();
    expect([log, Date.now() - START]).toEqual([
      [
        ['custom', 8000],
        ['custom', 9500],
      ],
      9500,
    ]);
  });

  it('include a subclass with its own expiry time, and a wrapper around one', () => {
    const tasks = new TaskController();
    let expiry = START / 1000 + 100;
    class Movable extends CallbackTask {
      getExpiryTime() {
        return expiry;
      }
    }
    tasks.add(new RepeatableTask(new Movable(note('never'), 0), 100));
    expiry = 0;
    vi.advanceTimersByTime(1000);
    expect(tasks.size).toBe(0);
  });

  it('are discarded with a report if their expiry time stops making sense', () => {
    const onError = vi.fn();
    const tasks = new TaskController({ onError });
    const task = new CustomTask(5);
    tasks.add(task);
    task.expiry = Date.now();
    vi.runAllTimers();
    expect([onError.mock.calls[0][0].message, tasks.size, log]).toEqual([
      `getExpiryTime: expected UNIX seconds, not milliseconds, got ${START}`,
      0,
      [],
    ]);
  });
});

describe('errors', () => {
  const error = new Error('failed');
  const failing = () => [
    new CallbackTask(() => {
      throw error;
    }, 0),
    new CallbackTask(() => Promise.reject(error), 0),
  ];

  it('go to onError with their task, and free its place', async () => {
    const onError = vi.fn();
    const tasks = new TaskController({ onError, concurrency: 1 });
    const bad = failing();
    for (const task of [...bad, new CallbackTask(note('next'), 0)]) tasks.add(task);
    await vi.runAllTimersAsync();
    expect([onError.mock.calls, log, tasks.size]).toEqual([
      bad.map((task) => [error, task]),
      [['next', 0]],
      0,
    ]);
  });

  it.each([
    undefined,
    () => {
      throw 'too';
    },
    () => Promise.reject('too'),
  ])('reach console.error if handler %# does not take them', async (onError) => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
    const tasks = new TaskController({ onError });
    for (const task of failing()) tasks.add(task);
    await vi.runAllTimersAsync();
    expect(printed.mock.calls.map(([first]) => first)).toEqual([error, error]);
  });
});

describe('idle and stop', () => {
  it('is idle only when follow-ups have ended too', async () => {
    const tasks = new TaskController();
    await tasks.idle();
    tasks.add(new CallbackTask(() => new CallbackTask(() => sleep(500), 1), 1));
    void tasks.idle().then(note('idle'));
    await vi.runAllTimersAsync();
    expect(log).toEqual([['idle', 2500]]);
  });

  it('stops after the running tasks, and keeps the pending ones listed', async () => {
    const tasks = new TaskController({ concurrency: 2 });
    for (const ms of [100, 300, 1]) tasks.add(new CallbackTask(() => (note(ms)(), sleep(ms)), 0));
    void tasks.idle().then(note('idle'));
    await vi.advanceTimersByTimeAsync(50);
    void tasks.stop().then(note('stopped'));
    await vi.runAllTimersAsync();
    expect(log).toEqual([
      [100, 0],
      [300, 0],
      ['idle', 300],
      ['stopped', 300],
    ]);
    expect([tasks.size, tasks.add(new CallbackTask(() => {}, 0))]).toEqual([1, false]);
  });
});

it('makes a signal only on request, aborted by cancel', () => {
  const made = vi.fn();
  vi.stubGlobal(
    'AbortController',
    class extends AbortController {
      count = made();
    },
  );
  const [early, late] = [new CallbackTask(() => {}, 1), new CallbackTask(() => {}, 1)];
  new TaskController().add(late);
  late.cancel();
  expect(made).not.toHaveBeenCalled();
  const { signal } = early;
  expect([signal.aborted, early.getExpiryTime() > 0]).toEqual([false, true]);
  early.cancel();
  expect([
    signal.aborted,
    early.signal === signal,
    early.getExpiryTime(),
    late.signal.aborted,
  ]).toEqual([true, true, 0, true]);
});

it.each([
  [
    () => new CallbackTask(() => {}, -1),
    'CallbackTask: delay: expected a duration that is a finite number from 0, got -1',
  ],
  [() => new CallbackTask(() => {}, NaN), 'got NaN'],
  [() => new CallbackTask(() => {}), 'got undefined'],
  [() => new CallbackTask(() => {}, { hours: 1, minutes: -1 }), 'delay: minutes: expected'],
  [() => new CallbackTask(() => {}, { mins: 1 }), 'got "mins"'],
  [() => new CallbackTask(() => {}, {}), 'such as { minutes: 5 }'],
  [() => new CallbackTask(() => {}, Date.now() + 1000), 'not a time in milliseconds'],
  [() => new CallbackTask(() => {}, new Date(NaN)), 'a valid Date'],
  [() => new CallbackTask(() => {}, 1, 'x'), 'args: expected an array'],
  [() => new TaskController().add(() => {}), 'wrap a function in a CallbackTask'],
  [() => new TaskController().add(new CustomTask(Date.now())), 'not milliseconds'],
  [() => new TaskController({ concurrency: 0 }), 'a whole number from 1'],
])('refuses wrong argument %#, and says why', (action, message) => {
  expect(action).toThrow(TypeError);
  expect(action).toThrow(message);
});
