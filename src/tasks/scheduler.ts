import { unproxied } from '../engine/is-equal-to.js';
import { Alarm } from './alarm.js';
import { captureContext } from './async-context.js';
import {
  ABORT,
  FAILURE,
  IDS,
  isBuiltIn,
  MOVE,
  needsPolling,
  placingOf,
  RENEW,
  repeats,
  RETRY_TIME,
  STARTED,
  STRANDED,
  SUCCEED,
  UNWATCH,
  WATCH,
  WATCHERS,
  WITHDRAWN,
  type BuiltInTask,
  type Failure,
} from './built-in-task.js';
import { createEntry, isGone, isMember, type Entry } from './entry.js';
import { Flushes } from './flushes.js';
import { Groups } from './groups.js';
import { NamedEntries } from './named-entries.js';
import type { AttemptInfo, TaskInfo } from './order.js';
import { PendingEntries } from './pending-entries.js';
import { RecentStarts, type Limiter } from './rate-limit.js';
import { announce, errorOf, report, reportRetryIn } from './report.js';
import { runThen, type Task } from './task.js';
import { fromExpiry, readExpiry } from './time.js';
import { Waiters } from './waiters.js';

const POLL_MS = 1000;

// After this many starts and this long, the event loop gets a turn.
const SLICE_STARTS = 100;
const SLICE_MS = 10;

/** For a loop that takes tasks out. That may give the next task of a group a new entry. */
const tasksOf = (entries: readonly Entry[]): Task[] => entries.map(({ task }) => task!);

/** The machinery of a `TaskController`: the pending tasks, the running ones, and a timer. */
export class Scheduler {
  /** Pending and running tasks, less those that are leaving. */
  size = 0;
  isStopped = false;
  /** Whether `stop` has given up waiting for the running tasks. */
  isAbandoned = false;
  readonly running = new Set<Entry>();
  readonly named = new NamedEntries();
  private readonly pending = new PendingEntries(({ task }) => this.isDueAnyway(task!));
  /** How many of the pending tasks repeat. */
  private repeating = 0;
  private readonly groups = new Groups();
  private readonly flushes = new Flushes();
  /** The entries of custom tasks. A built-in task links to its own. */
  private readonly custom = new Map<Task, Entry>();
  private readonly inContext = captureContext();
  /** Pending entries whose time may change unannounced, with the expiry time last read. */
  private readonly polled = new Map<Entry, number>();
  private readonly alarm: Alarm;
  private readonly waiters = new Waiters();
  private isPaused = false;
  private nextOrder = 0;
  private lastPoll = 0;
  private isDispatching = false;
  /** Entries from `horizon` on wait for the next turn, so a chain cannot hold the event loop. */
  private turn = { horizon: 0, start: 0, starts: 0 };

  constructor(
    private concurrency: number,
    private starts: RecentStarts | undefined,
    unref: boolean,
    private readonly onError: ((error: unknown, task: Task) => unknown) | undefined,
    private readonly onAttempt: ((attempt: AttemptInfo) => unknown) | undefined,
  ) {
    this.alarm = new Alarm(() => this.takeTurn(SLICE_STARTS), unref);
  }

  // Vue leaves tagged objects alone.
  get [Symbol.toStringTag](): string {
    return 'Scheduler';
  }

  /** The number of pending tasks that do not repeat. */
  get backlog(): number {
    return this.pending.size - this.repeating;
  }

  find(task: Task): Entry | undefined {
    if (!isBuiltIn(task)) return this.custom.get(task);
    let watcher = task[WATCHERS];
    while (watcher && watcher.owner !== this) watcher = watcher.next;
    return unproxied(watcher) as Entry | undefined;
  }

  /** Hears that a built-in task was cancelled or moved. A reactive task gives a proxy of its entry. */
  notice(watcher: Entry, isMoved: boolean): void {
    const entry = unproxied(watcher) as Entry;
    if (!isMoved) return this.withdraw(entry);
    if (entry.phase === 'running') entry.phase = 'returning';
    if (entry.phase === 'pending') this.move(entry, readExpiry(entry.task!));
  }

  /** Starts no more tasks. */
  stop(): void {
    this.isStopped = true;
    for (const task of tasksOf(this.pending.unsorted())) this.strand(task);
  }

  /** Aborts the running tasks, and waits for them no longer. */
  abandon(reason: Error): void {
    this.isAbandoned = true;
    for (const { task } of [...this.running]) {
      if (isBuiltIn(task!)) task[ABORT](reason);
      this.flushes.end(task!);
    }
    this.review();
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.review();
  }

  setConcurrency(concurrency: number): void {
    this.concurrency = concurrency;
    this.review();
  }

  setLimiter(limiter: Limiter | undefined): void {
    this.starts = limiter && new RecentStarts(limiter, this.starts);
    this.review();
  }

  /** Makes each pending one-off and retry due now, in the order that they had. Resolves when those attempts have ended. */
  flush(): Promise<void> {
    const isRetry = (task: Task): boolean => isBuiltIn(task) && task[RETRY_TIME]() !== undefined;
    const entries = this.isStopped ? [] : this.pending.sorted(Date.now());
    const tasks = tasksOf(entries).filter((task) => !repeats(task) || isRetry(task));
    const ended = this.flushes.add(tasks);
    for (const task of tasks) {
      // A repeating task asks the clock whether it is time for its retry.
      if (repeats(task)) (task as BuiltInTask)[MOVE](Date.now());
      const entry = this.find(task);
      if (entry && !entry.isReady) this.move(entry, this.expiryOf(task), this.nextOrder++);
    }
    return ended;
  }

  /** Running entries, then pending ones in the order they will run. */
  entries(): Entry[] {
    return [...this.running].filter(isMember).concat(this.pending.sorted(Date.now()));
  }

  add(task: Task, notBefore = -Infinity): boolean {
    const ids = (task as BuiltInTask)[IDS];
    return ids ? this.admitNamed(task as BuiltInTask, ids, notBefore) : this.admit(task, notBefore);
  }

  private admit(task: Task, notBefore: number): boolean {
    const entry = this.find(task);
    if (entry && isMember(entry)) return false;
    const expiry = readExpiry(task);
    if (expiry === 0) return false;
    this.size++;
    // One that is still running is queued when its run ends, so that two never overlap.
    if (entry) entry.phase = 'returning';
    else this.enqueue(createEntry(task, this, this.nextOrder++), expiry, notBefore);
    return true;
  }

  /** Of two tasks with one id, the new one gets in only if it takes the other's place. */
  private admitNamed(task: BuiltInTask, ids: readonly string[], notBefore: number): boolean {
    const rival = this.named.find(ids);
    if (rival && (rival === this.find(task) || readExpiry(task) === 0)) return false;
    const isTaken = rival !== undefined || this.named.isEnding(ids[0]);
    if (isTaken && !task[SUCCEED](rival?.task as BuiltInTask | undefined)) return false;
    if (rival?.phase === 'pending') this.flushes.handOver(rival.task!, task);
    if (!this.admit(task, notBefore)) return false;
    this.named.add(ids, this.find(task)!);
    if (rival && !repeats(task)) this.named.noteReplaced(ids[0]!);
    // Not before, or the controller would seem idle in between.
    if (rival) this.withdraw(rival);
    return true;
  }

  withdraw(entry: Entry): void {
    if (!isMember(entry)) return;
    const task = entry.task as BuiltInTask;
    this.size--;
    if (entry.phase === 'pending') {
      this.discard(entry);
      this.flushes.end(task);
      this.leaveGroup(task);
    } else entry.phase = 'leaving';
    task[WITHDRAWN]?.();
    if (this.pending.size === 0 || this.waiters.size > 0) this.review();
  }

  withdrawAll(): void {
    for (const task of tasksOf(this.entries())) {
      const entry = this.find(task);
      if (entry) this.withdraw(entry);
    }
  }

  /** Starts what is due now. After `freeStarts` starts, it begins to mind how long that takes. */
  takeTurn(freeStarts: number): void {
    if (this.isDispatching) return;
    this.isDispatching = true;
    const now = Date.now();
    if (freeStarts === Infinity || Math.abs(now - this.lastPoll) >= POLL_MS) {
      this.lastPoll = now;
      for (const entry of [...this.polled.keys()]) this.refresh(entry);
    }
    this.turn = { horizon: this.nextOrder, start: now, starts: freeStarts };
    this.dispatch();
  }

  /** Resolves once `isOver` holds, which must be the same test whenever `state` is the same. */
  until(state: unknown, isOver: () => boolean): Promise<void> {
    const over = this.waiters.until(state, isOver);
    this.review();
    return over;
  }

  private isDueAnyway(task: Task): boolean {
    return placingOf(task)?.isImmediate === true || this.flushes.has(task);
  }

  private strand(task: Task): void {
    this.flushes.end(task);
    if (isBuiltIn(task)) task[STRANDED]?.();
  }

  private hasRoom(): boolean {
    return !this.isStopped && !this.isPaused && this.running.size < this.concurrency;
  }

  private nextStart(now: number): number {
    const { pending, starts } = this;
    return starts ? Math.max(pending.firstTime, starts.nextTime(now)) : pending.firstTime;
  }

  private dispatch(): void {
    const { turn, pending } = this;
    this.isDispatching = true;
    while (this.hasRoom()) {
      const now = Date.now();
      const first = pending.first(now);
      if (!first || this.nextStart(now) > now || first.order >= turn.horizon) break;
      if (turn.starts-- <= 0 && Math.abs(now - turn.start) > SLICE_MS) break;
      if (!this.polled.has(first)) this.start(first);
      else {
        this.refresh(first);
        const entry = pending.first(Date.now());
        if (entry?.order === first.order) this.start(entry);
      }
    }
    this.isDispatching = false;
    this.review();
  }

  /** Reads a polled task's expiry time again, and moves or drops its entry to match. */
  private refresh(entry: Entry): void {
    const known = this.polled.get(entry);
    if (known === undefined) return;
    const expiry = this.expiryOf(entry.task!);
    if (expiry !== known) this.move(entry, expiry);
  }

  private expiryOf(task: Task): number | undefined {
    return this.guarded(task, () => readExpiry(task));
  }

  private move(entry: Entry, expiry: number | undefined, order = entry.order): void {
    const { task } = entry;
    if (!expiry) this.withdraw(entry);
    else if (!isGone(entry)) {
      this.discard(entry);
      this.enqueue(createEntry(task!, this, order), expiry, -Infinity);
    }
  }

  private start(entry: Entry): void {
    const task = entry.task!;
    this.pending.shift();
    if (repeats(task)) this.repeating--;
    this.polled.delete(entry);
    entry.phase = 'running';
    this.running.add(entry);
    this.starts?.note(Date.now());
    if (isBuiltIn(task)) task[RENEW]();
    this.named.noteRun((task as BuiltInTask)[IDS], true);
    const succeeded = (followUp: Task | null): void => this.finish(entry, followUp);
    const failed = (error: unknown): void =>
      this.finish(entry, repeats(task) ? task : null, { error });
    void this.inContext(() => runThen(task, succeeded, failed));
  }

  private finish(entry: Entry, followUp: Task | null, failure?: Failure): void {
    const task = entry.task!;
    const ids = (task as BuiltInTask)[IDS];
    const beforeRetry = isBuiltIn(task) && !failure ? task[FAILURE]() : undefined;
    if (ids) this.announce(task as BuiltInTask & TaskInfo, failure ?? beforeRetry);
    reportRetryIn(beforeRetry, (error) => report(this.onError, error, task));
    // A named one-off leaves first, so that `onError` can add another with its key.
    const leavesFirst = ids !== undefined && !followUp;
    if (failure && !leavesFirst) report(this.onError, failure.error, task);

    const wasDispatching = this.isDispatching;
    this.isDispatching = true; // Nobody is told that all is done before the follow-up is in.
    if (isMember(entry)) this.size--;
    this.running.delete(entry);
    this.unlink(entry);
    this.flushes.end(task);
    if (ids) this.releaseIds(ids);
    const next = entry.phase === 'returning' ? task : entry.phase === 'running' ? followUp : null;
    // Queued as of now at the earliest: an overdue chain would otherwise stay ahead of all else.
    const goesOn =
      next && this.guarded(task, () => task.getExpiryTime() !== 0 && this.add(next, Date.now()));
    if (!goesOn) this.leaveGroup(task);
    else if (this.isStopped) this.strand(next);
    // A failure that no retry can follow is the last one.
    const last = leavesFirst ? failure : !next || this.isStopped ? beforeRetry : undefined;
    if (last && !last.goesToCaller) report(this.onError, last.error, task);
    if (!wasDispatching) this.dispatch();
  }

  private announce(task: BuiltInTask & TaskInfo, failure: Failure | undefined): void {
    const { id, name, [STARTED]: started } = task;
    task[STARTED] = undefined;
    if (!started || !this.onAttempt) return;
    const milliseconds = performance.now() - started.time;
    const attempt = { id, name, attempt: started.attempt, milliseconds, error: errorOf(failure) };
    announce(this.onAttempt, attempt, (error) => report(this.onError, error, task));
  }

  /** Ends a named task's run. A task that has taken over its id meanwhile may start from now on. */
  private releaseIds(ids: readonly string[]): void {
    this.named.noteRun(ids, false);
    const heir = this.named.find(ids);
    if (heir?.phase === 'pending') this.move(heir, readExpiry(heir.task!));
  }

  /** The next of the task's group may start from now on. */
  private leaveGroup(task: Task): void {
    const ticket = placingOf(task)?.ticket;
    const next = ticket && this.groups.leave(ticket);
    if (next) this.move(this.find(next)!, readExpiry(next));
  }

  private enqueue(entry: Entry, expiry: number, notBefore: number): void {
    const task = entry.task!;
    if (isBuiltIn(task)) task[WATCH](entry);
    else this.custom.set(task, entry);
    const ids = (task as BuiltInTask)[IDS];
    if (ids) this.named.add(ids, entry);
    const ticket = placingOf(task)?.ticket;
    const isHeld =
      (ids !== undefined && this.named.isRunning(ids)) ||
      (ticket !== undefined && !this.groups.join(ticket, task));
    let due = isHeld ? Infinity : Math.max(fromExpiry(expiry), notBefore);
    if (!isHeld && this.isDueAnyway(task)) {
      this.pending.pushDue(entry, due, Date.now());
      due = -Infinity;
    } else this.pending.push(entry, due);
    if (repeats(task)) this.repeating++;

    const startsPolling = needsPolling(task) && this.polled.set(entry, expiry).size === 1;
    if (startsPolling) this.lastPoll = Date.now();
    if (startsPolling || (!this.isDispatching && !isHeld && this.alarm.isLaterThan(due))) {
      this.review();
    }
  }

  private discard(entry: Entry): void {
    this.unlink(entry);
    if (this.polled.size > 0) this.polled.delete(entry);
    if (repeats(entry.task!)) this.repeating--;
    entry.phase = 'gone';
    entry.task = undefined;
    this.pending.noteGone(entry);
  }

  private unlink(entry: Entry): void {
    const task = entry.task!;
    if (isBuiltIn(task)) task[UNWATCH](entry);
    else this.custom.delete(task);
    const ids = (task as BuiltInTask)[IDS];
    if (ids) this.named.delete(ids, entry);
  }

  /** Calls a task's own code, where a throw has no caller to go to. */
  private guarded<T>(task: Task, call: () => T): T | undefined {
    try {
      return call();
    } catch (error) {
      report(this.onError, error, task);
      return undefined;
    }
  }

  /** Sets or clears the timer to fit the state, and releases those who wait for that state. */
  private review(): void {
    if (this.isDispatching) return;
    const isActive = !this.isStopped && this.pending.size > 0;
    const runTime = isActive && this.hasRoom() ? this.nextStart(Date.now()) : Infinity;
    const pollTime =
      isActive && this.polled.size > 0 ? Math.min(this.lastPoll, Date.now()) + POLL_MS : Infinity;
    const time = Math.min(runTime, pollTime);
    if (time === Infinity) this.alarm.clear();
    // Setting it anew for the same time or a later one could put off for ever a turn that is due.
    else if (this.alarm.isLaterThan(time)) this.alarm.set(time);

    if (this.waiters.size > 0) this.waiters.release();
  }
}
