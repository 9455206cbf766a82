// The engine's vocabulary. These interfaces refer to each other, so they share a file.
import type { FaultLog } from './fault-log.js';
import type { Key } from './fault.js';
import type { Glance } from './glance.js';
import type { Data } from './objects.js';

/** What a type looks like from outside. A source converts input by this, and knows no type. */
export type Kind =
  | 'string'
  | 'int'
  | 'float'
  | 'bool'
  | 'bigint'
  | 'decimal'
  | 'date'
  | 'day'
  | 'enum'
  | 'list'
  | 'record'
  | 'document'
  | 'item'
  | 'union'
  | 'any'
  /** A value object, which hands its input to a codec of another kind. */
  | 'value'
  /** A modifier, which hands its input to `inner`. */
  | 'wrapper'
  /** It takes its input as it comes. */
  | 'other';

/**
 * What every spec is at run time. A **held** value is one in its final form, as a document holds
 * it. `depth` counts the containers around the value.
 *
 * Rules live in these methods alone. The `emit` methods give generated code a shortcut for the
 * usual case, and everything else, every fault included, comes back here.
 */
export interface Codec {
  readonly kind: Kind;
  /** The codec inside a modifier. */
  readonly inner?: Codec;
  /** The codec inside all modifiers. */
  readonly core: Codec;
  /** Whether it is marked `.secret()`. */
  readonly isSecret?: boolean;
  /** Whether it is `.nullable()` itself. */
  readonly isNullable?: boolean;
  /** Whether reading a value a second time could change it again. */
  readonly transforms?: boolean;
  /** Whether it has asynchronous rules of its own. */
  readonly awaits?: boolean;
  /** Every value that an enum allows. */
  readonly choices?: readonly unknown[] | undefined;
  /** The primitives that it surely takes as they are. */
  readonly glance?: Glance | undefined;
  /** A document's fields. */
  readonly members?: readonly FieldCodec[];
  /** Set once it is known that nothing in it has an asynchronous rule. */
  isSynchronous?: boolean;

  /** The value to hold for an input, or `FAILED`. Read a part through `context.read`. */
  read(input: unknown, context: Context, depth: number): unknown;
  /** A held value if it is valid, or `FAILED`. Nothing is converted or copied. */
  validate(value: unknown, context: Context, depth: number): unknown;
  /** The wire form of a held value. */
  write(value: unknown, context: Context, depth: number): unknown;
  /** What an object of a merge patch makes of a held value, which stays as it is; or `FAILED`. */
  patch(current: unknown, change: Data, context: Context, depth: number): unknown;
  copy(value: unknown, depth: number): unknown;
  /** Whether two held values are the same data. */
  equals(left: unknown, right: unknown, depth: number): boolean;
  describe(writer: SchemaWriter): JsonSchema;

  /** The codecs that it is made of. */
  parts(): readonly Codec[];
  /** The codec that reads a key of an input, or `undefined` if that key is dropped. */
  codecAt?(key: Key, context: Context): Codec | undefined;
  /** `false` if one glance shows that `read` would fail. A union asks before it tries. */
  mayRead(input: unknown, context: Context): boolean;
  /** Whether a cell with this content has no value of this type. */
  isEmpty(input: unknown): boolean;

  /** The shortcut of `read`, or of `validate` if the generator has no source. */
  emitRead?(generator: Generator, input: string): Shortcut | undefined;
  /** An expression that equals `mayRead`, if there is one. */
  emitMayRead?(generator: Generator, input: string): string | undefined;
  /** An expression that equals `write`, in the form of `toJSON`. */
  emitWrite?(generator: Generator, value: string): string | undefined;
  /** An expression for the JSON text of what `write` gives. The value has just been read. */
  emitText?(generator: Generator, value: string): string | undefined;
  emitCopy?(generator: Generator, value: string): string | undefined;
  emitEquals?(generator: Generator, left: string, right: string): string | undefined;
}

/** The codec of one field of a document. It reads an absent optional value as `undefined`. */
export interface FieldCodec extends Codec {
  readonly name: string;
  readonly key: string;
  readonly inner: Codec;
  readonly isRequired: boolean;
  /** The key of an input under which the field is found, or would be. */
  labelIn(input: object, context: Context): string;
}

/** Where input comes from: the wire, a program, a form. Types know no source by name. */
export interface Source {
  /** Generated code is kept under it. */
  readonly name: string;
  /** What its function gives when called without options. They need no checking. */
  plainOptions?: object;
  /** Whether fields go by their property names and held types, not by their wire keys and forms. */
  readonly byName?: boolean;
  /** Which of our own instances it keeps as they are. Without it, a valid one is copied. */
  readonly keeps?: 'valid' | 'drafts';
  /** What to do with undeclared keys, whatever the class says. */
  readonly unknownKeys?: 'strip' | 'reject';
  /** A second key to look for, where the wire key is absent. */
  readonly aliasOf?: (key: string) => string;
  /** Turns the whole input into data, such as query text into an object. May give `FAILED`. */
  readonly open?: (input: unknown, context: Context, codec: Codec) => unknown;
  /** Whether an input stands for no value. */
  readonly isEmpty?: (codec: Codec, input: unknown, context: Context) => boolean;
  /** Stands between each input and its codec: it converts the input, then calls `codec.read`. */
  readonly read?: (codec: Codec, input: unknown, context: Context, depth: number) => unknown;
  /** The shortcut of its `read`. */
  emitRead?(generator: Generator, codec: Codec, input: string): Shortcut | undefined;
}

/** What output is for. */
export interface Form {
  /** Whether an overridden `toJSON` or `jsonSerialize` shapes it. */
  readonly isShaped?: boolean;
  readonly secrets?: boolean | undefined;
  /** Whether a document leaves out the fields that hold their default. */
  readonly setOnly?: boolean;
  /** Whether an item is written under its property names, and not as its row. */
  readonly itemsByName?: boolean;
  /** The zone of a formatted date whose field names none. */
  readonly timeZone?: string | undefined;
  /** Writes a date in place of its field, unless it gives `undefined`. */
  readonly writeDate?: (date: Date, depth: number) => unknown;
}

/**
 * How much `validate` asks: everything; the declared rules, but no `validate()` or class rule; or
 * not even that required fields have a value.
 */
export type Strictness = 'full' | 'declared' | 'draft';

/** What a part of an operation may change for the values inside it. */
export interface Settings {
  source: Source;
  strictness: Strictness;
  form: Form;
}

/** The state of one operation, such as a parse or a `toJSON`. It is never shared or reused. */
export interface Context extends FaultLog, Settings {
  /** Whether asynchronous rules are collected. */
  awaits?: boolean;
  /** The operation whose hook has started this one. */
  outer?: Context | undefined;
  /** What few operations need, such as a union's memory. Each user makes its entry on first use. */
  memory: Record<string, unknown> | undefined;

  /** Reads an input through the source. */
  read(codec: Codec, input: unknown, depth: number): unknown;
  /** Reads the member `key` of the container at `depth`, and puts any fault under that key. */
  readMember(codec: Codec, input: unknown, key: Key, depth: number): unknown;
  /** The same for `validate`. */
  validateMember(codec: Codec, value: unknown, key: Key, depth: number): unknown;
  /** Whether to go into a container. If the data is too deep or too repetitive, it logs that. */
  enter(container: object, depth: number, alwaysCounts?: boolean): boolean;
  /** Whether an attempt succeeds. It leaves no fault either way. */
  passes(attempt: () => unknown): boolean;
  /** Runs a part of the operation with one setting changed. */
  using<Name extends keyof Settings, T>(name: Name, value: Settings[Name], run: () => T): T;
}

export type JsonSchema = Record<string, unknown>;

/** The state of one JSON Schema while it is written. */
export interface SchemaWriter {
  readonly target: 'draft-2020-12' | 'draft-07' | 'openapi-3.0';
  readonly side: 'input' | 'output';
  /** Describes a field, so that a refusal can name it. */
  member(name: string, codec: Codec): JsonSchema;
  /** Describes in place, unless the codec has a `name` or turns out to contain itself. */
  define(codec: Codec, title: string, describe: () => JsonSchema, name?: string): JsonSchema;
  /** Takes in another library's schema, whose references count from its own root. */
  embed(schema: JsonSchema): JsonSchema;
  refuse(reason: string): never;
}

/**
 * While the expression `when` holds, the result is the expression `then`, which may be `FAILED`.
 * Without a `then`, it is the input itself. `when` runs no user code, and may leave a value for
 * `then` in the variable `found`.
 */
export interface Shortcut {
  readonly when: string;
  readonly then?: string | undefined;
  /** Whether `then` is never `FAILED`. */
  readonly isSure?: boolean | undefined;
}

/**
 * Collects the source of one function. In it, `context` is the operation, and `depth` is that of
 * the container around the value. Each method gives a codec's own code, or else a call of it.
 */
export interface Generator {
  /** `undefined` for code that validates held values. */
  readonly source: Source | undefined;
  /** The name under which generated code sees a value. */
  constant(value: unknown): string;
  /** Adds a function beside the main one, and gives its name. */
  helper(parameters: string, body: string): string;
  shortcut(codec: Codec, input: string): Shortcut | undefined;
  /** An expression for what `codec` reads, or `FAILED`. */
  read(codec: Codec, input: string): string;
  /**
   * Statements that replace `variable` with what `codec` reads from it. They put faults under the
   * expression `key`, keep the variable `mark` current, and return if the operation has stopped.
   */
  readMember(codec: Codec, variable: string, key: string): string;
  write(codec: Codec, value: string): string;
  text(codec: Codec, value: string): string;
  copy(codec: Codec, value: string): string;
  equals(codec: Codec, left: string, right: string): string;
  /** A condition under which `variable` is an object literal whose `keys` are its own or absent. */
  ownsKeys(variable: string, keys: readonly string[]): string;
}
