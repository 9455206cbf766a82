// Timers overflow past 24.8 days and stand still while a laptop sleeps.
const MAX_SLEEP_MS = 30_000;

/** One timer that wakes its owner at a time on the wall clock, or sooner. */
export class Alarm {
  /** When it will ring, or `Infinity`. */
  time = Infinity;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(
    private readonly ring: () => void,
    private readonly unref: boolean,
  ) {}

  set(time: number): void {
    this.clear();
    const now = Date.now();
    this.time = Math.min(time, now + MAX_SLEEP_MS);
    this.timer = setTimeout(
      () => {
        this.clear();
        this.ring();
      },
      Math.max(this.time - now, 0),
    );
    // In browsers a timer is a number.
    if (this.unref) (this.timer as { unref?: () => void }).unref?.();
  }

  clear(): void {
    if (this.timer !== undefined) clearTimeout(this.timer);
    this.timer = undefined;
    this.time = Infinity;
  }
}
