import { JSON_FORM } from '../engine/context.js';
import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import type { InputOf, Spec, ValueOf } from '../fields/inference.js';
import { elementOf } from '../fields/spec.js';
import { DUE, SCOPE_SIGNAL, STARTED } from './built-in-task.js';
import { CallbackTask } from './callback-task.js';
import { CronTask, type CronOptions } from './cron-task.js';
import { DefinedTask, type NamedTask } from './named-task.js';
import { createRun, RECIPE, type Order, type Recipe, type TaskRun } from './order.js';
import { open, seal, writePayload } from './payload.js';
import { demandPriority } from './priority.js';
import { RepeatableTask } from './repeatable-task.js';
import { CURRENT_TICK, type RepeatingTask } from './repeating-task.js';
import { toRetryPolicy, type RetryOptions } from './retry-policy.js';
import { ATTEMPT, RetryTask } from './retry-task.js';
import { encodeKey, scheduleId, uniqueKey } from './task-id.js';
import type { Task } from './task.js';
import { toInterval, type Duration } from './time.js';

/** Options of `after`, `every` and `cron`. */
export interface NamedTaskOptions {
  /**
   * The last part of the task's id. Default: a new one for `after`; for a schedule, one derived from
   * its timing and payload. Any text that is not empty. Give one to keep a schedule's id when either of those changes.
   */
  readonly key?: string | undefined;
}

/** Options of `after`. */
export interface AfterOptions extends NamedTaskOptions {
  /** Take the place of a pending task of this `key`, or run after one that is running. Default: `false`. */
  readonly replace?: boolean | undefined;
  /** From -1000 to 1000, or on Redis to 0. Among the tasks that are due, a higher one starts first. Default: 0. */
  readonly priority?: number | undefined;
}

/** Makes the tasks of one name. Each method validates the payload, and keeps a copy. */
export interface TaskDefinition<Payload = never> {
  /** The name given to `defineTask`. */
  readonly name: string;
  /** A task that runs once: after seconds or a sum of units, or at a `Date`. */
  after(delay: Duration | Date, payload: Payload, options?: AfterOptions): NamedTask;
  /** A task that repeats, first after one interval. */
  every(interval: Duration, payload: Payload, options?: NamedTaskOptions): NamedTask;
  /** A task that repeats on a cron pattern. */
  cron(pattern: string, payload: Payload, options?: NamedTaskOptions & CronOptions): NamedTask;
}

/**
 * A kind of task whose payload is validated and can be stored, so that it runs in this process or
 * on another machine.
 * @example const sendInvoice = defineTask('send-invoice', Invoice, send, { attempts: 5 });
 */
export function defineTask<S extends Spec>(
  name: string,
  payload: S,
  handler: (payload: ValueOf<S>, run: TaskRun) => unknown,
  options: RetryOptions = {},
): TaskDefinition<InputOf<S>> {
  const isName = typeof name === 'string' && /^[\w-]+$/.test(name);
  demand(isName, 'defineTask: name', 'letters, digits, _ and -', name);
  demandFunction(handler, `${name}: handler`);
  const retryOptions = { ...options, attempts: options.attempts ?? 1 };
  const recipe: Recipe = {
    name,
    codec: elementOf(payload, `${name}: payload`),
    retry: toRetryPolicy(retryOptions, name),
    handler: handler as Recipe['handler'],
  };

  function createTask(
    input: unknown,
    { key, replace: replaces, priority }: AfterOptions,
    delay: Duration | Date,
    repeat?: Order['repeat'],
    wrap?: (task: Task) => RepeatingTask,
  ): NamedTask {
    const ending = key === undefined ? uniqueKey() : encodeKey(key, `${name}: key`);
    const { codec, retry } = recipe;
    const [value, envelope] = seal(codec, name, input);
    let id = `${name}.${repeat ? 'repeat' : 'once'}.${ending}`;
    let order: Order = {
      recipe,
      envelope,
      repeat,
      replaces,
      priority,
      mayExist: key !== undefined,
    };
    if (repeat && key === undefined) {
      id = scheduleId(name, repeat, envelope.payload);
      const given = writePayload(codec, value, {
        secrets: true,
        setOnly: true,
        findsChangedDefaults: true,
      });
      const shaped = writePayload(codec, value, JSON_FORM);
      order = { ...order, given, shaped, alias: scheduleId(name, [repeat], given) };
    }
    let due = 0;
    const once: CallbackTask = new CallbackTask(async () => {
      const endSignal = once[SCOPE_SIGNAL]();
      const { signal } = once;
      const attempt = guarded?.[ATTEMPT]() ?? 1;
      task[STARTED] = { attempt, time: performance.now() };
      if (attempt === 1) due = repeating?.[CURRENT_TICK] ?? once[DUE]();
      const isLastAttempt = attempt >= retry.attempts;
      const run = createRun(
        { id, name, attempt, isLastAttempt, dueAt: new Date(due) },
        () => signal,
      );
      try {
        await recipe.handler(open(codec, name, envelope), run);
      } finally {
        // An attempt that was aborted may end during the next, whose signal is not its to end.
        if (!signal.aborted) endSignal();
      }
    }, delay);
    const guarded =
      retry.attempts > 1 || retry.timeout !== undefined
        ? new RetryTask(once, retryOptions)
        : undefined;
    const repeating = wrap?.(guarded ?? once);
    const task: DefinedTask = new DefinedTask(id, order, repeating ?? guarded ?? once);
    return task;
  }

  const definition: TaskDefinition<unknown> = {
    name,
    after(delay, input, settings = {}) {
      demandOptions(settings, `${name}.after`, ['key', 'replace', 'priority']);
      demandPriority(settings.priority, `${name}.after`);
      const { key, replace = false } = settings;
      demand(typeof replace === 'boolean', `${name}.after: replace`, 'true or false', replace);
      demand(!replace || key !== undefined, `${name}.after: replace`, 'a key as well', key);
      return createTask(input, settings, delay);
    },
    every(interval, input, settings = {}) {
      demandOptions(settings, `${name}.every`, ['key']);
      const every = Math.ceil(toInterval(interval, `${name}.every`) - 1e-3);
      return createTask(
        input,
        settings,
        0,
        { every },
        (task) => new RepeatableTask(task, interval),
      );
    },
    cron(pattern, input, settings = {}) {
      demandOptions(settings, `${name}.cron`, ['key', 'timeZone']);
      const { timeZone = 'UTC' } = settings;
      return createTask(
        input,
        settings,
        0,
        { pattern, tz: timeZone },
        (task) => new CronTask(task, pattern, { timeZone }),
      );
    },
  };
  return Object.assign(definition, { [RECIPE]: recipe });
}
