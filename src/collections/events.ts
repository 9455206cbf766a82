import { EventEmitter } from 'eventemitter3';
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

/** What the emitter calls in a listener's place. */
type Delivery = ((values?: unknown[]) => void) & { readonly listener?: Listener };

const EVENT_NAMES: readonly string[] = ['added', 'removed', 'changed'];

/** Collects what a change adds and removes, and tells the listeners afterwards. */
export class Events {
  added: unknown[] = [];
  removed: unknown[] = [];
  private readonly emitter = new EventEmitter();
  private readonly errors: unknown[] = [];
  /** Changes not yet delivered in full. One that a listener makes waits its turn here. */
  private readonly queue: { added: unknown[]; removed: unknown[] }[] = [];

  // Vue leaves tagged objects alone.
  get [Symbol.toStringTag](): string {
    return 'Events';
  }

  get isHeard(): boolean {
    return this.emitter.eventNames().length > 0;
  }

  register(method: 'on' | 'once' | 'off', event: EventName, listener: Listener): void {
    demand(EVENT_NAMES.includes(event), method, `an event that is ${oneOf(EVENT_NAMES)}`, event);
    demandFunction(listener, `${method}: listener`);
    const { emitter, errors } = this;
    if (method === 'off') {
      const deliveries: Delivery[] = emitter.listeners(event);
      for (const each of deliveries) if (each.listener === listener) emitter.off(event, each);
      return;
    }
    // It keeps a throw from ending the event, and gives the listener an array of its own.
    const deliver: Delivery = (values) => {
      try {
        Reflect.apply(listener, undefined, values ? [[...values]] : []);
      } catch (error) {
        errors.push(error);
      }
    };
    emitter[method](event, Object.assign(deliver, { listener }));
  }

  /** Drops what has been collected for the next change. */
  forget(): void {
    this.added = [];
    this.removed = [];
  }

  /** Emits one change. What listeners throw is rethrown once all of them have heard it. */
  emit(): void {
    const { queue, emitter } = this;
    queue.push({ added: this.added, removed: this.removed });
    this.forget();
    if (queue.length > 1) return;
    for (const { added, removed } of queue) {
      if (added.length > 0) emitter.emit('added', added);
      if (removed.length > 0) emitter.emit('removed', removed);
      emitter.emit('changed');
    }
    queue.length = 0;
    const errors = this.errors.splice(0);
    if (errors.length > 1) {
      throw new AggregateError(errors, 'Several listeners of a collection threw');
    }
    if (errors.length > 0) throw errors[0];
  }
}
