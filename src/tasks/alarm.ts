// Timers overflow past 24.8 days and stand still while a laptop sleeps.
const MAX_SLEEP_MS = 30_000;

// A timer this far past its time shows that the clock has jumped ahead.
const MAX_LATENESS_MS = 100;

/** Lets Node.js exit although the timer is set. In browsers a timer is a number. */
export const unref = (timer: unknown): void => void (timer as { unref?(): void }).unref?.();

/** One timer that wakes its owner at a time on the wall clock, or sooner. */
export class Alarm {
  /** When it will ring, or `Infinity`. */
  time = Infinity;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  /** Fake timers replace these functions, and know nothing of a timer that was set before. */
  private timers = { setTimeout, clearTimeout };

  constructor(
    private readonly ring: () => void,
    private readonly isUnref: boolean,
  ) {}

  /** Whether it would ring after a time: it is set for later, the clock has left it behind, or its timers are no longer in use. */
  isLaterThan(time: number): boolean {
    const now = Date.now();
    return (
      Math.max(time, now) < this.time ||
      now - this.time > MAX_LATENESS_MS ||
      this.timers.setTimeout !== setTimeout
    );
  }

  set(time: number): void {
    this.clear();
    const now = Date.now();
    this.time = Math.min(Math.max(time, now), now + MAX_SLEEP_MS);
    this.timers = { setTimeout, clearTimeout };
    this.timer = setTimeout(() => {
      this.clear();
      this.ring();
    }, this.time - now);
    if (this.isUnref) unref(this.timer);
  }

  clear(): void {
    const { clearTimeout } = this.timers;
    if (this.timer !== undefined) clearTimeout(this.timer);
    this.timer = undefined;
    this.time = Infinity;
  }
}
