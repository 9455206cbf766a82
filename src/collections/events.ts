import { demand, demandFunction } from '../errors/declaration.js';
import { oneOf } from '../errors/quote.js';

/** The events of a collection, and their listeners. */
export interface CollectionEvents<T> {
  /** Values came in. */
  added: (values: T[]) => void;
  /** Values went out, or were replaced. */
  removed: (values: T[]) => void;
  /** Follows the other two, once for each change. A new order emits just this. */
  changed: () => void;
}

type EventName = keyof CollectionEvents<unknown>;
type Listener = (...values: never[]) => void;

/** One call of `on` or `once`. */
interface Registration {
  readonly listener: Listener;
  readonly isOnce: boolean;
}

/** The listeners of one event, in the order added. Adding and removing one take constant time. */
class Listeners {
  private readonly all = new Set<Registration>();
  private readonly byListener = new Map<Listener, Set<Registration>>();

  get isEmpty(): boolean {
    return this.all.size === 0;
  }

  add(listener: Listener, isOnce: boolean): void {
    const registration = { listener, isOnce };
    this.all.add(registration);
    this.byListener.set(listener, (this.byListener.get(listener) ?? new Set()).add(registration));
  }

  remove(listener: Listener): void {
    for (const registration of this.byListener.get(listener) ?? []) this.drop(registration);
  }

  /** Calls each listener, with an array of its own. What one throws is added to `errors`. */
  call(errors: unknown[], values?: readonly unknown[]): void {
    for (const registration of [...this.all]) {
      if (registration.isOnce) this.drop(registration);
      try {
        Reflect.apply(registration.listener, undefined, values ? [[...values]] : []);
      } catch (error) {
        errors.push(error);
      }
    }
  }

  private drop(registration: Registration): void {
    const others = this.byListener.get(registration.listener);
    this.all.delete(registration);
    if (others?.delete(registration) && others.size === 0) {
      this.byListener.delete(registration.listener);
    }
  }
}

const EVENT_NAMES: readonly string[] = ['added', 'removed', 'changed'];

/** Collects what a change adds and removes, and tells the listeners afterwards. */
export class Events {
  added: unknown[] = [];
  removed: unknown[] = [];
  private readonly listeners = {
    added: new Listeners(),
    removed: new Listeners(),
    changed: new Listeners(),
  };
  /** Changes not yet delivered in full. One that a listener makes waits its turn here. */
  private readonly queue: { added: unknown[]; removed: unknown[] }[] = [];

  // Vue leaves tagged objects alone.
  get [Symbol.toStringTag](): string {
    return 'Events';
  }

  get isHeard(): boolean {
    return Object.values(this.listeners).some(({ isEmpty }) => !isEmpty);
  }

  register(method: 'on' | 'once' | 'off', event: EventName, listener: Listener): void {
    demand(EVENT_NAMES.includes(event), method, `an event that is ${oneOf(EVENT_NAMES)}`, event);
    demandFunction(listener, `${method}: listener`);
    if (method === 'off') this.listeners[event].remove(listener);
    else this.listeners[event].add(listener, method === 'once');
  }

  /** Drops what has been collected for the next change. */
  forget(): void {
    this.added = [];
    this.removed = [];
  }

  /** Emits one change. What listeners throw is rethrown once all of them have heard it. */
  emit(): void {
    const { queue, listeners } = this;
    queue.push({ added: this.added, removed: this.removed });
    this.forget();
    if (queue.length > 1) return;
    const errors: unknown[] = [];
    for (const { added, removed } of queue) {
      if (added.length > 0) listeners.added.call(errors, added);
      if (removed.length > 0) listeners.removed.call(errors, removed);
      listeners.changed.call(errors);
    }
    queue.length = 0;
    if (errors.length > 1) {
      throw new AggregateError(errors, 'Several listeners of a collection threw');
    }
    if (errors.length > 0) throw errors[0];
  }
}
