interface Waiter {
  readonly isOver: () => boolean;
  readonly promise: Promise<void>;
  readonly resolve: () => void;
}

/** Those who wait for a state. All who wait for the same share one promise, so their number costs nothing. */
export class Waiters {
  private readonly byState = new Map<unknown, Waiter>();

  get size(): number {
    return this.byState.size;
  }

  /** Resolves at the first `release` at which `isOver` holds. */
  until(state: unknown, isOver: () => boolean): Promise<void> {
    const known = this.byState.get(state);
    if (known) return known.promise;
    let resolve!: () => void;
    const promise = new Promise<void>((settle) => (resolve = settle));
    this.byState.set(state, { isOver, promise, resolve });
    return promise;
  }

  release(): void {
    for (const [state, { isOver, resolve }] of this.byState) {
      if (isOver() && this.byState.delete(state)) resolve();
    }
  }
}
