import {
  CallbackTask,
  defineTask,
  DistributedTaskController,
  ErrorCode,
  field,
  TaskController,
} from 'modelwright';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { handlerSuite, Invoice } from '../support/handler-suite.js';
import { faultsOf, holding } from '../support/helpers.js';
import { steeringSuite } from '../support/steering-suite.js';

describe('on a TaskController', () => {
  // The clock jumps to the next timer whenever nothing else is left to do.
  beforeEach(() => {
    vi.useFakeTimers({ now: new Date('2025-01-01T00:00:00.500Z') });
    vi.setTimerTickMode('nextTimerAsync');
    onTestFinished(() => void vi.setTimerTickMode('manual').useRealTimers());
  });

  function start(_, onError, options) {
    const tasks = new TaskController({ onError, ...options });
    onTestFinished(() => tasks.stop());
    return tasks;
  }
  handlerSuite(start);
  steeringSuite(start);
});

const send = defineTask('send', Invoice, () => {});

it('validates the payload when the task is made', () => {
  expect(faultsOf(() => send.after(0, { total: 0 }))).toEqual([
    ['total', ErrorCode.disallowedValue],
  ]);
  expect(() => send.every(1, new Invoice())).toThrow('send: total: is required');
});

it('refuses a payload that would not come back as it went in', () => {
  expect(() =>
    defineTask(
      'double',
      z.number().transform((n) => n * 2),
      () => {},
    ).after(0, 1),
  ).toThrow('changes when it is stored');
  expect(() => defineTask('nan', field.unknown(), () => {}).after(0, [NaN])).toThrow(
    'changes when it is stored',
  );
  expect(() =>
    defineTask('url', field.instance(URL), () => {}).after(0, new URL('https://a.example')),
  ).toThrow('expected an instance of URL');
});

it('gives each one-off task its own id, and equal schedules the same', () => {
  const count = defineTask('count', field.record(field.int()), () => {});
  expect(count.after(0, {}).id).not.toBe(count.after(0, {}).id);
  expect(count.every(60, { a: 1, b: 2 }).id).toBe(count.every({ minutes: 1 }, { b: 2, a: 1 }).id);
  const others = [
    count.every(60, {}),
    count.every(61, {}),
    count.every(60, { a: 1 }),
    count.cron('0 0 * * *', {}),
    count.cron('0 0 * * *', {}, { timeZone: 'Asia/Tokyo' }),
  ];
  expect(new Set(others.map(({ id }) => id)).size).toBe(5);
  expect([
    count.after(0, {}, { key: 'k' }).id,
    count.cron('0 0 * * *', {}, { key: 'k' }).id,
  ]).toEqual(['count.once.k', 'count.repeat.k']);
});

it('derives the ids that stored schedules have', () => {
  expect([send.every(60, { total: 1 }).id, send.cron('0 0 * * *', { total: 1 }).id])
    .toMatchInlineSnapshot(`
    [
      "send.repeat.34057c2e22997bf6",
      "send.repeat.0080df8da0bcb39f",
    ]
  `);
});

describe('wrong arguments', () => {
  class Connected {
    on() {}
  }
  const base = {
    bullmq: { Queue: Connected, Worker: Connected },
    queue: 'q',
    connection: {},
    tasks: [send],
  };

  it.each([
    [() => defineTask('a:b', Invoice, () => {}), 'letters, digits, _ and -'],
    [() => defineTask('a', Invoice), 'a: handler: expected a function'],
    [() => defineTask('a', Invoice, () => {}, { retries: 1 }), 'got "retries"'],
    [() => send.after(0, { total: 1 }, { key: '' }), 'well-formed text that is not empty'],
    [() => send.after(0, { total: 1 }, { key: '\ud83d' }), 'well-formed text'],
    [() => send.after(0, { total: 1 }, { priority: 0.5 }), 'a whole number from -1000 to 1000'],
    [() => defineTask('a', Invoice, () => {}, { retryIn: 5 }), 'retryIn'],
    [
      () => new DistributedTaskController({ ...base, connection: { keyPrefix: 'app:' } }),
      'give the option "prefix"',
    ],
    [() => new DistributedTaskController({ ...base, prefix: '' }), 'prefix'],
    [
      () => new DistributedTaskController({ ...base, bullmq: undefined }),
      "import * as bullmq from 'bullmq'",
    ],
    [
      () => new DistributedTaskController({ ...base, tasks: undefined }),
      'or else producerOnly: true',
    ],
    [
      () => new DistributedTaskController({ ...base, tasks: [() => {}] }),
      'what defineTask returns',
    ],
    [
      () =>
        new DistributedTaskController({
          ...base,
          tasks: [send, defineTask('send', Invoice, () => {})],
        }),
      'each name once',
    ],
    [() => new DistributedTaskController({ ...base, workerOptions: { prefix: 'x' } }), 'no prefix'],
  ])('number %# is a TypeError', (action, message) => {
    expect(action).toThrow(TypeError);
    expect(action).toThrow(message);
  });

  it('points from an anonymous task to defineTask', async () => {
    const tasks = new DistributedTaskController(base);
    await expect(tasks.add(new CallbackTask(() => {}, 0))).rejects.toThrow(
      'add: expected a task made with defineTask',
    );
    await expect(tasks.exists('42')).rejects.toThrow('or its id');
  });
});

it('refuses a payload with a file, which the stored task would lack', () => {
  const scan = defineTask('scan', holding(field.array(holding(field.file().optional()))), () => {});
  const task = (value) => scan.after(0, { value: [{}, { value }] });
  expect(faultsOf(() => task(new Blob(['x'])))).toEqual([
    ['value.1.value', ErrorCode.conversionFailed],
  ]);
  expect(task(undefined).name).toBe('scan');
});
