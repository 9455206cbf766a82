import { passes } from '../engine/backtrack.js';
import { createContext } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { Representatives } from '../engine/is-equal-to.js';
import { ClassSubject } from '../engine/model-codec.js';
import { isObject } from '../engine/objects.js';
import type { Codec, Context, Subject } from '../engine/protocol.js';
import { markHeld } from '../engine/sharing.js';
import { holdsCollection } from '../engine/traits.js';
import { quote } from '../errors/quote.js';
import { InvalidValue } from '../errors/value-errors.js';
import type { KeyedArrayCodec } from '../fields/keyed-array.js';
import { Events } from './events.js';
import type { StandIns } from './id-index.js';

export type Pair = [key: unknown, value: unknown];

export const toPathKey = (key: unknown): string | number =>
  typeof key === 'string' || typeof key === 'number' ? key : quote(key);

export type Content = unknown[] | Set<unknown> | Map<unknown, unknown>;

/** How one kind of collection keeps its values. */
export interface Storage<C extends Content = Content> {
  /** The wire form: an array, an object, or whichever the keys call for. */
  readonly wire: 'array' | 'object' | 'either';
  /** Whether the content is just an array of the values. */
  readonly isArray?: boolean;
  /** For a set with `by`: the ids of its members, and what finds them by those. */
  readonly ids?: KeyedArrayCodec;
  createIndex?(): StandIns;
  create(): C;
  /** The keys and values that a constructor's or a bulk write's argument stands for. */
  pairsOf(source: unknown, place: string): Pair[];
  /** Stores a valid value, and notes the change. A list ignores the key. */
  put(content: C, state: State, key: unknown, value: unknown): void;
}

const holdsDates = ({ core }: Codec): boolean =>
  core.kind === 'date' || (core.kind === 'union' && core.parts().some(holdsDates));

/** All of a collection that is not its data: validation, batching and events. */
export class State {
  version = 0;
  /** The key that `Collection.append` uses next. */
  nextIndex = 0;
  /** The collection's bound `subscribe`, once it has been asked for. */
  subscribe: ((listener: () => void) => () => void) | undefined = undefined;
  /** Counts the changes that `version` does not, so that no snapshot outlives one. */
  silentChanges = 0;
  isHeard = false;
  private events: Events | undefined = undefined;
  private standIns: StandIns | undefined = undefined;
  private isChanged = false;
  private batches = 0;

  constructor(
    private readonly type: { readonly name: string },
    readonly storage: Storage,
    public codec: Codec | undefined,
  ) {}

  /** Whether its type says that it holds dates, which then compare by their instant. */
  get byInstant(): boolean {
    return this.codec !== undefined && holdsDates(this.codec);
  }

  /** Stands in for equal value objects, or documents of one id, among a set's values or a map's keys. */
  get representatives(): StandIns {
    return (this.standIns ??= this.storage.createIndex?.() ?? new Representatives(this.byInstant));
  }

  set representatives(representatives: StandIns | undefined) {
    this.standIns = representatives;
  }

  private get subject(): Subject {
    return new ClassSubject(this.type, this.codec!, InvalidValue);
  }

  /** The value to store. Throws `InvalidValue`, naming `key` if there is one. */
  admit(input: unknown, key?: unknown): unknown {
    if (this.codec === undefined) return input;
    const context = createContext();
    const value = this.read(input, key, context);
    if (value === FAILED) throw context.error(this.subject);
    this.hold(value);
    return value;
  }

  /** As `admit`, reporting every refusal at once. It changes the pairs in place. */
  admitAll(pairs: Pair[]): Pair[] {
    if (this.codec === undefined) return pairs;
    const context = createContext();
    for (let index = 0; index < pairs.length && !context.stopped; index++) {
      const pair = pairs[index]!;
      pair[1] = this.read(pair[1], pair[0], context);
    }
    context.finish(pairs, this.subject);
    this.hold(pairs);
    return pairs;
  }

  private hold(value: unknown): void {
    if (isObject(value) && holdsCollection(this.codec!) !== false) markHeld(value);
  }

  accepts(input: unknown): boolean {
    const context = createContext();
    return passes(context, () => this.codec?.read(input, context, 1));
  }

  private read(input: unknown, key: unknown, context: Context): unknown {
    const mark = context.count;
    const value = this.codec!.read(input, context, 1);
    if (value === FAILED) {
      return key === undefined ? value : context.locate(toPathKey(key), mark, this.codec);
    }
    // Where a spec has only copied the input, keep the original, so that `contain` finds it.
    return value === input || sameData(value, input, 0) ? input : value;
  }

  noteAdded(value: unknown): void {
    this.isChanged = true;
    if (this.isHeard) this.events!.added.push(value);
  }

  noteRemoved(value: unknown): void {
    this.isChanged = true;
    if (this.isHeard) this.events!.removed.push(value);
  }

  noteReordered(): void {
    this.isChanged = true;
  }

  /** Ends a write. Outside a batch, what was noted becomes one change. */
  settle(): void {
    if (!this.isChanged || this.batches > 0) return;
    this.isChanged = false;
    this.version++;
    if (this.isHeard) this.emit();
  }

  private emit(): void {
    try {
      this.events!.emit();
    } finally {
      // A `once` listener may have been the last.
      this.isHeard = this.events!.isHeard;
    }
  }

  /** Forgets the writes that filled a new collection. */
  startAfresh(): void {
    this.isChanged = false;
    this.silentChanges++;
    this.events?.forget();
  }

  /** Tells nobody of the writes until the function that it gives is called, by when they must have been undone. */
  mute(): () => void {
    const { isChanged } = this;
    this.isHeard = false;
    this.batches++;
    return () => {
      this.batches--;
      this.isHeard = this.events?.isHeard === true;
      if (this.isChanged) this.silentChanges++;
      this.isChanged = isChanged;
    };
  }

  batch<Result>(write: () => Result): Result {
    const errors: unknown[] = [];
    let result: Result | undefined;
    this.batches++;
    try {
      result = write();
    } catch (error) {
      errors.push(error);
    }
    this.batches--;
    try {
      this.settle();
    } catch (error) {
      errors.push(error);
    }
    if (errors.length > 1) throw new AggregateError(errors, 'A batch threw, and then a listener');
    if (errors.length > 0) throw errors[0];
    return result!;
  }

  register(...parameters: Parameters<Events['register']>): void {
    const events = (this.events ??= new Events());
    events.register(...parameters);
    this.isHeard = events.isHeard;
    if (!this.isHeard) events.forget();
  }
}
