import { placingOf } from './built-in-task.js';
import { isGone, type Entry } from './entry.js';
import { Heap } from './heap.js';

// A rank is a time less this much for each step of priority. It is exact for times until the year 2248.
const PRIORITY_STEP = 2 ** 43;

const headStartOf = ({ task }: Entry): number => (placingOf(task!)?.priority ?? 0) * PRIORITY_STEP;

/** The pending entries: by time until they are due, and from then on by priority and time. */
export class PendingEntries {
  private readonly waiting = new Heap(isGone);
  private readonly ready = new Heap(isGone);
  /** The latest time at which `pushDue` was called. */
  private latest = 0;

  /** `isDueAnyway` tells whether a ready entry stays so, although the clock has been set back. */
  constructor(private readonly isDueAnyway: (entry: Entry) => boolean) {}

  get size(): number {
    return this.waiting.size + this.ready.size;
  }

  /** When the next one may start, or `Infinity`. */
  get firstTime(): number {
    return this.ready.size > 0 ? -Infinity : this.waiting.firstTime;
  }

  push(entry: Entry, time: number): void {
    this.waiting.push(entry, time);
  }

  /** Adds one that is due whatever the clock says. If that has been set back, it overtakes none that were added so before. */
  pushDue(entry: Entry, time: number, now: number): void {
    const isSetBack = now < this.latest && this.ready.size > 0;
    if (!isSetBack) this.latest = now;
    this.makeReady(entry, isSetBack ? this.latest : Math.min(time, now));
  }

  /** The one to start now, if any is due. */
  first(now: number): Entry | undefined {
    const { waiting, ready } = this;
    for (let time; waiting.size > 0 && (time = waiting.firstTime) <= now; waiting.shift()) {
      this.makeReady(waiting.first()!, time);
    }
    for (let entry; (entry = ready.first()); ready.shift()) {
      const time = ready.firstTime + headStartOf(entry);
      if (time <= now || this.isDueAnyway(entry)) return entry;
      entry.isReady = false;
      waiting.push(entry, time);
    }
    return undefined;
  }

  /** Takes out the one that `first` has just given. */
  shift(): void {
    this.ready.shift();
  }

  noteGone({ isReady }: Entry): void {
    (isReady ? this.ready : this.waiting).noteGone();
  }

  unsorted(): Entry[] {
    return this.ready.unsorted().concat(this.waiting.unsorted());
  }

  /** In the order in which they would start, if none were added. */
  sorted(now: number): Entry[] {
    this.first(now);
    return this.ready.sorted().concat(this.waiting.sorted());
  }

  private makeReady(entry: Entry, time: number): void {
    entry.isReady = true;
    this.ready.push(entry, Math.max(time, 0) - headStartOf(entry));
  }
}
