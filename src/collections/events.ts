import { EventEmitter } from 'eventemitter3';
import { demand, demandFunction } from '../errors/declaration.js';
import { oneOf } from '../errors/quote.js';

/** The events of a collection, and their listeners. */
export interface CollectionEvents<T> {
  /** Values came in. */
  added: (values: T[]) => void;
  /** Values went out, or were replaced. */
  removed: (values: T[]) => void;
  /** Follows the other two, once for each change. */
  changed: () => void;
}

type EventName = keyof CollectionEvents<unknown>;
type Listener = (values: never) => void;

const EVENT_NAMES: readonly string[] = ['added', 'removed', 'changed'];

/** Collects what a change adds and removes, and tells the listeners afterwards. */
export class Events {
  added: unknown[] = [];
  removed: unknown[] = [];
  private readonly emitter = new EventEmitter();
  /** Changes not yet delivered in full. One that a listener makes waits its turn here. */
  private readonly queue: { added: unknown[]; removed: unknown[] }[] = [];
  private readonly errors: unknown[] = [];
  private readonly deliver: (this: (...values: unknown[][]) => void, values?: unknown[]) => void;

  constructor() {
    const { errors } = this;
    // The emitter holds each listener as the context of this one function, which keeps a throw
    // from ending the delivery, and gives every listener an array of its own.
    this.deliver = function (values) {
      try {
        if (values) this([...values]);
        else this();
      } catch (error) {
        errors.push(error);
      }
    };
  }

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
    this.emitter[method](event, this.deliver, listener);
  }

  /** Emits one change. What listeners throw is rethrown once all of them have heard it. */
  emit(): void {
    const { queue, emitter } = this;
    queue.push({ added: this.added, removed: this.removed });
    this.added = [];
    this.removed = [];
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
