// Timers overflow past 24.8 days and stand still while a laptop sleeps.
const MAX_SLEEP_MS = 30_000;

// A timer this far past its time shows that the clock has jumped ahead.
const MAX_LATENESS_MS = 100;

/** One timer that wakes its owner at a time on the wall clock, or sooner. */
export class Alarm {
  /** When it will ring, or `Infinity`. */
  time = Infinity;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(
    private readonly ring: () => void,
    private readonly unref: boolean,
  ) {}

  /** Whether it would ring after a time: it is set for later, or the clock has left it behind. */
  isLaterThan(time: number): boolean {
    const now = Date.now();
    return Math.max(time, now) < this.time || now - this.time > MAX_LATENESS_MS;
  }

  set(time: number): void {
    this.clear();
    const now = Date.now();
    this.time = Math.min(Math.max(time, now), now + MAX_SLEEP_MS);
    this.timer = setTimeout(() => {
      this.clear();
      this.ring();
    }, this.time - now);
    // In browsers a timer is a number.
    if (this.unref) (this.timer as { unref?: () => void }).unref?.();
  }

  clear(): void {
    if (this.timer !== undefined) clearTimeout(this.timer);
    this.timer = undefined;
    this.time = Infinity;
  }
}
