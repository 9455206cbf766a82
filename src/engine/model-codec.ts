// How a class becomes a spec. The engine knows documents, items, value objects and collections
// through this file alone.
import { nameOf } from '../errors/class-name.js';
import { demandClass } from '../errors/declaration.js';
import { defineHidden, isObject, isPlainObject, isRecord, type Data } from './objects.js';
import type { Codec, Context, FieldCodec, Held, Subject } from './protocol.js';

/** A class whose instances are `T`. As a `this` type, it makes a static return the subclass. */
export type Class<T> = abstract new (...parameters: never) => T;
export type InstanceOf<C> = C extends Class<infer T> ? T : never;

/** The static method that makes the codec of a class. It is called once for each class. */
export const CREATE_CODEC: unique symbol = Symbol.for('modelwright.createCodec');

/** One value that an instance holds. */
export interface Entry {
  /** Its property name, and its key on the wire. */
  readonly name: string;
  readonly key: string;
  readonly codec: Codec;
  readonly value: unknown;
  /** Whether it is declared `.immutable()`. */
  readonly isImmutable?: boolean;
  /** Whether it is a default, and so not set. */
  readonly isDefault?: boolean;
}

/** The codec of a class, which is also the subject of that class's errors. */
export interface ModelCodec extends Codec, Subject {
  readonly owner: Class<unknown>;
  /** The static factory whose work `read` does too, unless a subclass has replaced it. */
  readonly factory?: unknown;
  /** Its `'~standard'`, once that has been asked for. */
  standard?: unknown;
  /** What an instance holds, if it is written as an object. */
  entries?(instance: object): Entry[] | undefined;
  /** A document's fields. */
  readonly members?: readonly FieldCodec[];
  /** Whether a document holds undeclared keys. */
  readonly keepsExtras?: boolean;
  /** Gives a document the undeclared keys that another of its class holds. */
  copyUndeclared?(from: object, to: object, depth: number): void;
  /** An item's row, with each cell as `writeCell` gives it. */
  writeColumns?(
    item: object,
    context: Context,
    writeCell: (codec: Codec, value: unknown) => unknown,
  ): Data;
  /** Whether a collection may be written as an object, and so be merged by a patch. */
  readonly mayHaveKeys?: boolean;
  /** The input that stands for an instance after `structuredClone`, which keeps only its properties. */
  revive?(clone: Data, context: Context, depth: number): unknown;
  /** The secret values that an instance holds itself, not counting those of the instances in it. */
  secretsOf?(instance: object): Held[];
  /** The properties of an instance that hold data, but are not enumerable. */
  readonly hiddenKeys?: readonly string[];
  /** Takes those out of a copy that leaves the library. */
  dropSecrets?(instance: object): void;
  /**
   * For a collection: a function that gives it the content of another in place. It throws at once if
   * its validator refuses that content. `keep` chooses between the old and the new value under a key or an id.
   */
  planRefill?(
    held: object,
    next: object,
    keep: (old: unknown, value: unknown) => unknown,
  ): () => void;
  /** Gives a function that undoes later writes, for an instance with listeners that must hear of it. */
  save?(instance: object): () => void;
  /** Keeps writes that will be undone from its listeners, until the function that it gives is called. */
  mute?(instance: object): () => void;
}

export interface ModelClass<C extends ModelCodec = ModelCodec> {
  readonly name: string;
  readonly '~codec'?: C;
  [CREATE_CODEC](): C;
}

export const isModelClass = (value: unknown): value is ModelClass =>
  typeof value === 'function' && CREATE_CODEC in value;

/**
 * The codec of exactly this class, or of the class of this instance. It is made on first use.
 *
 * The hottest callers read `type['~codec']` themselves and come here only if it is not theirs. V8
 * then treats it as a constant, and inlines the generated code.
 */
export function codecOf<C extends ModelCodec = ModelCodec>(subject: object): C {
  const type = (isObject(subject) ? subject.constructor : subject) as unknown as ModelClass<C>;
  // Statics are inherited, so what is found here may be the parent's.
  if (!type || (type['~codec']?.owner as unknown) !== type) {
    demandClass(type);
    defineHidden(type, '~codec', type[CREATE_CODEC]());
  }
  return type['~codec']!;
}

/** As `codecOf`, for a value that need not be an instance of this library's. */
export function findCodec(value: unknown): ModelCodec | undefined {
  if (!isObject(value) || Array.isArray(value)) return undefined;
  const type = (Object.getPrototypeOf(value) as object | null)?.constructor;
  if (!type || type === Object) return undefined;
  const known = (type as unknown as ModelClass)['~codec'];
  if ((known?.owner as unknown) === type) return known;
  return isModelClass(type) ? codecOf(type) : undefined;
}

/**
 * Whether a value's properties are input. Those of our own instances are not: they go by other
 * names than the wire's, so a read would miss some of them without a word.
 */
export const isInputObject = (value: unknown): value is Data =>
  isPlainObject(value) || (isRecord(value) && !findCodec(value));

/** A class as the subject of errors. Its name takes time to find, and only an error needs it. */
export class ClassSubject implements Subject {
  constructor(
    private readonly type: { readonly name: string },
    readonly codec: Codec,
    readonly errorClass?: Subject['errorClass'],
  ) {}

  get name(): string {
    return nameOf(this.type);
  }
}

/** A class with its own codec, as the subject of errors of a subclass of `ValidationError`. */
export function subjectOf(type: object, errorClass?: Subject['errorClass']): Subject {
  const codec = codecOf(type);
  return new ClassSubject(codec.owner, codec, errorClass);
}
