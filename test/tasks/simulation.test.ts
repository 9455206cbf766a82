// Random schedules against a reference model: a plain list of what is pending.
import fc from 'fast-check';
import { CallbackTask, defineTask, field, TaskController } from 'modelwright';
import { afterEach, expect, it, vi } from 'vitest';
import { check } from '../support/helpers.js';

afterEach(() => vi.useRealTimers());

const target = fc.nat(30);
const change = (plan) =>
  fc.oneof(
    { weight: 4, arbitrary: fc.record({ add: plan }) },
    fc.record({ remove: target }),
    fc.record({ cancel: target }),
  );
const planOf = (extra) =>
  fc.record({
    delay: fc.oneof(fc.constantFrom(0, 10, 10, 1000), fc.nat(5000), fc.nat(90_000)),
    takes: fc.constantFrom(undefined, undefined, 0, 15, 2000),
    throws: fc.boolean(),
    isCustom: fc.constantFrom(false, false, false, true),
    ...extra,
  });
const leaf = planOf({});
const plan = planOf({
  inside: fc.array(change(leaf), { maxLength: 2 }),
  followUp: fc.option(leaf, { freq: 2 }),
});
const step = fc.oneof(
  { weight: 5, arbitrary: change(plan) },
  { weight: 2, arbitrary: fc.record({ wait: fc.nat(3000) }) },
  fc.record({ jump: fc.integer({ min: -20_000, max: 100_000 }) }),
);

it('runs each due task once, in order, never early, never after its cancel, within the limit', async () => {
  let totalRuns = 0;
  await check(
    fc.asyncProperty(
      fc.array(step, { minLength: 8, maxLength: 20 }),
      fc.constantFrom(1, 2, Infinity),
      fc.boolean(),
      async (steps, concurrency, stops) => {
        vi.useFakeTimers({ now: 1.7e12, toFake: ['setTimeout', 'clearTimeout', 'Date'] });
        const violations = [];
        const must = (holds, rule) => holds || violations.push(rule);
        const [all, pending, running] = [[], [], new Set()];
        let [thrown, reported, hasJumped, isStopped, lastEnd] = [0, 0, false, false, 0];
        const tasks = new TaskController({ concurrency, onError: () => reported++ });

        function make(plan) {
          const record = { due: Date.now() + plan.delay, isOut: false };
          const finish = () => {
            running.delete(record);
            lastEnd = Date.now();
            if (plan.throws) throw ++thrown;
            if (!plan.followUp) return undefined;
            const next = make(plan.followUp);
            if (!record.isOut) pending.push(next);
            return next.task;
          };
          const run = () => {
            totalRuns++;
            must(pending.includes(record) && !isStopped, 'runs only while pending');
            must(
              pending.find(({ due }) => due === Math.min(...pending.map((each) => each.due))) ===
                record,
              'runs in order',
            );
            must(Date.now() >= record.due, 'is never early');
            must(hasJumped || Date.now() <= Math.max(record.due, lastEnd) + 3, 'is prompt');
            pending.splice(pending.indexOf(record), 1);
            must(running.add(record).size <= concurrency, 'keeps the limit');
            plan.inside?.forEach(apply);
            return plan.takes === undefined
              ? finish()
              : new Promise((resolve) => setTimeout(resolve, plan.takes)).then(finish);
          };
          let expiry = record.due / 1000;
          record.task = plan.isCustom
            ? { run, getExpiryTime: () => expiry, cancel: () => (expiry = 0) }
            : new CallbackTask(run, { milliseconds: plan.delay });
          return record;
        }

        function apply({ add, remove, cancel }) {
          if (add) {
            const record = make(add);
            must(tasks.add(record.task) === !isStopped, 'adds until it is stopped');
            return isStopped || (pending.push(record), all.push(record));
          }
          const record = all[(remove ?? cancel) % all.length];
          if (!record || record.isOut) return;
          const isMember = pending.includes(record) || running.has(record);
          if (remove === undefined) record.task.cancel();
          else must(tasks.remove(record.task) === isMember, 'removes members only');
          record.isOut = true;
          if (pending.includes(record)) pending.splice(pending.indexOf(record), 1);
        }

        for (const next of steps) {
          if ('wait' in next) await vi.advanceTimersByTimeAsync(next.wait);
          else if ('jump' in next) hasJumped = Boolean(vi.setSystemTime(Date.now() + next.jump));
          else apply(next);
        }
        let settled = 0;
        isStopped = stops;
        for (const promise of stops ? [tasks.idle(), tasks.stop()] : [tasks.idle(), tasks.idle()]) {
          void promise.then(() => must(++settled && running.size === 0, 'settles last'));
        }
        await vi.runAllTimersAsync();

        expect({ violations, settled, reported, timers: vi.getTimerCount() }).toEqual({
          violations: [],
          settled: 2,
          reported: thrown,
          timers: 0,
        });
        if (!stops) expect([pending.length, tasks.size]).toEqual([0, 0]);
      },
    ),
    2000,
  );
  expect(totalRuns).toBeGreaterThan(5000);
}, 120_000);

const named = fc.record({
  key: fc.nat(2),
  delay: fc.constantFrom(0, 10, 700),
  takes: fc.constantFrom(0, 15, 900),
  failures: fc.nat(2),
});
const promised = fc.record({
  delay: fc.constantFrom(0, 10, 700),
  takes: fc.constantFrom(0, 15, 900),
});
const command = fc.oneof(
  { weight: 3, arbitrary: fc.record({ replace: named }) },
  { weight: 3, arbitrary: fc.record({ run: promised }) },
  { weight: 3, arbitrary: fc.record({ wait: fc.nat(1000) }) },
  fc.record({ abort: target }),
  fc.record({ pause: fc.boolean() }),
);

it('keeps pauses, the rate limit and the waits of retries, runs the latest of a key, and settles every promise', async () => {
  let totalStarts = 0;
  await check(
    fc.asyncProperty(
      fc.array(command, { minLength: 8, maxLength: 25 }),
      fc.option(fc.integer({ min: 1, max: 3 }), { nil: undefined }),
      fc.boolean(),
      async (commands, max, stops) => {
        vi.useFakeTimers({ now: 1.7e12, toFake: ['setTimeout', 'clearTimeout', 'Date'] });
        const violations = [];
        const must = (holds, rule) => holds || violations.push(rule);
        const [starts, plans, promises, latest, busy] = [[], [], [], new Map(), new Set()];
        let [isPaused, isStopped] = [false, false];
        const tasks = new TaskController({ rateLimit: max && { max, per: 0.5 }, onError() {} });

        function start(plan) {
          totalStarts++;
          must(
            !isPaused && !isStopped && !plan.isAborted,
            'starts nothing that is held or aborted',
          );
          must(Date.now() >= plan.due, 'is never early');
          must(!max || !(Date.now() - starts.at(-max) < 500), 'keeps the rate');
          starts.push(Date.now());
          return new Promise((resolve) => setTimeout(resolve, plan.takes, 'result'));
        }

        async function handler(index, { attempt }) {
          const plan = plans[index];
          must(
            latest.get(plan.key) === plan && !busy.has(plan.key),
            'runs the latest, one at a time',
          );
          busy.add(plan.key);
          await start(plan);
          busy.delete(plan.key);
          plan.due = Date.now() + 50;
          plan.isDone = attempt > plan.failures;
          if (!plan.isDone) throw new Error('again');
        }
        const retries = { attempts: 3, delay: 0.1, factor: 1e6, maxDelay: 0.1, jitter: 0.5 };
        const save = defineTask('save', field.int(), handler, retries);

        for (const { replace, run, wait, abort, pause } of commands) {
          const { delay } = replace ?? run ?? {};
          const plan = {
            ...replace,
            ...run,
            due: Date.now() + delay,
            aborter: new AbortController(),
          };
          if (replace) {
            latest.set(plan.key, plan);
            const options = { key: `${plan.key}`, replace: true };
            must(
              tasks.add(save.after({ milliseconds: delay }, plans.push(plan) - 1, options)),
              'replaces',
            );
          } else if (run) {
            promises.push(plan);
            const work = () => ((plan.hasStarted = true), start(plan));
            tasks.run(work, { delay: { milliseconds: delay }, signal: plan.aborter.signal }).then(
              (result) => (plan.outcome = result),
              (error) => (plan.outcome = error.name),
            );
          } else if (wait !== undefined) await vi.advanceTimersByTimeAsync(wait);
          else if (pause !== undefined) {
            isPaused = pause;
            tasks[pause ? 'pause' : 'resume']();
          } else {
            const victim = promises[abort % promises.length];
            if (victim && !victim.outcome) victim.isAborted = true;
            victim?.aborter.abort();
          }
        }
        [isPaused, isStopped] = [false, stops];
        if (stops) void tasks[Symbol.asyncDispose]();
        tasks.resume();
        await vi.runAllTimersAsync();

        for (const { outcome, isAborted, hasStarted } of promises) {
          must(outcome === (isAborted || !hasStarted ? 'AbortError' : 'result'), 'settles rightly');
          must(stops || isAborted || hasStarted, 'runs what is not aborted');
        }
        must(stops || [...latest.values()].every(({ isDone }) => isDone), 'finishes the latest');
        must(Date.now() < 1.7e12 + 100_000, 'waits no longer than maxDelay');
        expect({ violations, timers: vi.getTimerCount() }).toEqual({ violations: [], timers: 0 });
      },
    ),
    500,
  );
  expect(totalStarts).toBeGreaterThan(1500);
}, 120_000);

const job = fc.record({
  isNamed: fc.boolean(),
  delay: fc.constantFrom(0, 0, 10, 700),
  takes: fc.constantFrom(0, 15, 900),
  priority: fc.constantFrom(0, 0, -1, 5),
  group: fc.constantFrom(undefined, 'a', 'b'),
  failures: fc.nat(3),
  answer: fc.constantFrom(undefined, 0.3, false),
});
const steering = fc.oneof(
  { weight: 6, arbitrary: fc.record({ add: job }) },
  { weight: 3, arbitrary: fc.record({ wait: fc.nat(1000) }) },
  fc.record({ concurrency: fc.constantFrom(1, 2, Infinity) }),
  fc.record({ max: fc.constantFrom(0, 1, 3) }),
  fc.record({ fewerThan: fc.integer({ min: 1, max: 4 }) }),
  fc.record({ flush: fc.constant(true) }),
);

it('keeps priorities, groups, changing limits and the answers of retryIn, and counts and flushes rightly', async () => {
  let totalStarts = 0;
  await check(
    fc.asyncProperty(fc.array(steering, { minLength: 10, maxLength: 30 }), async (commands) => {
      vi.useFakeTimers({ now: 1.7e12, toFake: ['setTimeout', 'clearTimeout', 'Date'] });
      const violations = [];
      const must = (holds, rule) => holds || violations.push(rule);
      const [jobs, waits] = [[], []];
      let [limit, rate, starts] = [1, 0, []];
      const inState = (state) => jobs.filter((each) => each.state === state);
      const isFree = (job) =>
        !job.group ||
        jobs.find(({ group, state }) => group === job.group && state !== 'over') === job;
      const tasks = new TaskController({
        concurrency: limit,
        onError: (_, { payload }) =>
          must(jobs[payload].attempts === jobs[payload].failed, 'reports the payload'),
      });

      async function attempt(job) {
        totalStarts++;
        const now = Date.now();
        const isAhead = (other) =>
          other.priority > job.priority && other.due <= now && isFree(other);
        must(
          job.state === 'pending' && isFree(job) && now >= job.due,
          'starts what is due and free',
        );
        must(!inState('pending').some(isAhead), 'starts the highest priority');
        must(inState('running').length < limit, 'keeps the limit');
        must(!rate || !(now - starts.at(-rate) < 500), 'keeps the rate');
        if (rate) starts = [...starts, now].slice(-rate);
        job.state = 'running';
        await new Promise((resolve) => setTimeout(resolve, job.takes));
        const fails = ++job.attempts <= job.failures;
        job.state = fails && job.attempts < 3 && job.answer !== false ? 'pending' : 'over';
        job.due = Date.now() + (job.answer ? 300 : 100);
        if (fails) throw Object.assign(new Error('no'), { job, failed: job.failed++ });
      }
      const retry = { attempts: 3, delay: 0.1, factor: 1, retryIn: ({ job }) => job.answer };
      const handler = (index, run) => {
        const job = jobs[index];
        must(
          +run.dueAt === job.setFor && run.isLastAttempt === (job.attempts === 2),
          'tells the run',
        );
        return attempt(job);
      };
      const named = defineTask('job', field.int(), handler, retry);

      for (const { add, wait, concurrency, max, fewerThan, flush } of commands) {
        if (add) {
          const due = Date.now() + add.delay;
          const { priority } = add;
          const group = add.isNamed ? undefined : add.group;
          const job = { ...add, group, due, setFor: due, state: 'pending', attempts: 0, failed: 0 };
          const index = jobs.push(job) - 1;
          const delay = { milliseconds: add.delay };
          if (add.isNamed) tasks.add(named.after(delay, index, { priority }));
          else {
            waits.push(
              tasks.run(() => attempt(job), { delay, priority, group, retry }).catch(() => {}),
            );
          }
        } else if (concurrency) tasks.setConcurrency((limit = concurrency));
        else if (max !== undefined) {
          [rate, starts] = [max, max ? starts.slice(-max) : []];
          tasks.setRateLimit(max ? { max, per: 0.5 } : undefined);
        } else if (fewerThan) {
          const isBelow = () => tasks.counts().pending < fewerThan;
          const wait = { isBelow, isOver: false };
          waits.push(tasks.whenFewerThan(fewerThan).then(() => (wait.isOver = true)));
          await Promise.resolve().then(() => must(wait.isOver === isBelow(), 'waits for fewer'));
        } else if (flush) {
          const flushed = inState('pending').map((job) => [job, job.attempts]);
          for (const [job] of flushed) job.due = Math.min(job.due, Date.now());
          const isDone = () => flushed.every(([job, attempts]) => job.attempts > attempts);
          waits.push(tasks.flush().then(() => must(isDone(), 'flushes all')));
        } else await vi.advanceTimersByTimeAsync(wait);
        const { pending, running } = tasks.counts();
        must(
          pending === inState('pending').length && running === inState('running').length,
          'counts',
        );
      }
      await vi.runAllTimersAsync();
      await Promise.all(waits);
      expect({ violations, over: inState('over').length, size: tasks.size }).toEqual({
        violations: [],
        over: jobs.length,
        size: 0,
      });
    }),
    500,
  );
  expect(totalStarts).toBeGreaterThan(3000);
}, 120_000);
