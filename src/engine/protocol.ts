// The engine's vocabulary. These interfaces refer to each other, so they share a file.
import type { Issue } from '../errors/issue.js';
import type { ValidationError } from '../errors/validation-error.js';
import type { Failed, FaultLog } from './fault-log.js';
import type { Fault, Key } from './fault.js';
import type { Data } from './objects.js';
import type { ParseOptions } from './options.js';
import type { QuickCheck } from './quick-check.js';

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
  | 'bytes'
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
  /** Another library's schema, or a user's converter. Its output may be no input. */
  | 'foreign'
  /** It takes its input as it comes, as `field.instance` does. */
  | 'other';

/**
 * What every spec is at run time. A **held** value is one in its final form, as a document holds
 * it. `depth` counts the containers around the value.
 *
 * Rules live in these methods alone, which we call the interpreter. Generated code follows a codec's
 * plan for good data, and everything else, every fault included, comes back here.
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
  /** What `.column({ json })` says, on the codec that it adds. */
  readonly isJsonColumn?: boolean;
  /** Whether it is the codec that `.column(false)` adds. */
  readonly isRelation?: boolean;
  /** Whether it is a `field.file`. */
  readonly isFile?: boolean;
  /** For `.transform()`: the codec that reads the input, and that a source converts for. */
  readonly input?: Codec;
  /** Whether reading a value a second time could change it again. */
  readonly transforms?: boolean;
  /** Every value that an enum allows. */
  readonly choices?: readonly unknown[] | undefined;
  /** The primitives that it surely takes as they are. */
  readonly quickCheck?: QuickCheck | undefined;
  /** Whether it is a `field.lazy` that no data has reached, and that may unfold without end. */
  readonly isOpenEnded?: boolean;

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

  /** For `.preprocess()`: the input that `inner` should get, or `FAILED`. */
  preprocess?(input: unknown, context: Context): unknown;

  /** The codecs that it is made of. */
  parts(): readonly Codec[];
  /** The codec that reads a key of an input, or `undefined` if that key is dropped. */
  codecAt?(key: Key, context: Context): Codec | undefined;
  /** `false` if the input's type, keys or tag show that `read` would fail. A union asks before it tries. */
  mayRead(input: unknown, context: Context): boolean;
  /** Whether a cell with this content has no value of this type. */
  isEmpty(input: unknown): boolean;
}

/** A value, and the codec that holds it. */
export interface Held {
  readonly codec: Codec;
  readonly value: unknown;
}

/** The codec of one field of a document. It reads an absent optional value as `undefined`. */
export interface FieldCodec extends Codec {
  readonly name: string;
  readonly key: string;
  readonly inner: Codec;
  readonly isRequired: boolean;
  readonly isImmutable?: boolean;
  readonly hasDefault: boolean;
  /** The name that `.column()` gives. */
  readonly column: string | undefined;
  /** The wire keys of all fields of its class. */
  readonly classKeys: ReadonlySet<string>;
  /** The key of an input under which the field is found, or would be. */
  labelIn(input: object, context: Context): string;
}

/** Where input comes from: the wire, a program, a form. Types know no source by name. */
export interface Source {
  readonly name: string;
  /** What its function gives when called without options that it must check. */
  plainOptions?: object;
  /** Whether fields go by their property names and held types, not by their wire keys and forms. */
  readonly byName?: boolean;
  /** Whether its input is a program's own, or has been read before. `.preprocess()` then does not run. */
  readonly isParsed?: boolean;
  /** For the source that `withPlaceholders` makes: the one that it was made from. */
  readonly base?: Source;
  /** Which of our own instances it keeps as they are. Without it, a valid one is copied. */
  readonly keeps?: 'valid' | 'drafts';
  /** What to do with undeclared keys, whatever the class says. */
  readonly unknownKeys?: 'strip' | 'reject';
  /** Whether its objects are JSON that may have been stored, so that a class's `upgrade` runs. */
  readonly isJson?: boolean;
  /** The key under which it has a field, and perhaps a second to look for. Default: the wire key. */
  readonly keysOf?: (field: FieldCodec) => readonly [string, string?];
  /** Turns the whole input into data, such as query text into an object. May give `FAILED`. */
  readonly open?: (input: unknown, context: Context, codec: Codec) => unknown;
  /** Whether an input stands for no value. */
  readonly isEmpty?: (codec: Codec, input: unknown, context: Context) => boolean;
  /** Stands between each input and its codec: it converts the input, then calls `codec.read`. */
  readonly read?: (codec: Codec, input: unknown, context: Context, depth: number) => unknown;
  /** What its `read` does to the usual inputs of a codec. Without one, generated code calls `read`. */
  readonly shortcut?: (codec: Codec) => Shortcut | undefined;
  /** The source that does all the work once an object has reached a document. */
  readonly forFields?: Source;
}

/** Each gives what the codec should read, or `undefined` to leave the input to the interpreter. Default: the input. */
export interface Shortcut {
  readonly text?: (text: string, options: ParseOptions | undefined) => unknown;
  readonly other?: (input: unknown, options: ParseOptions | undefined) => unknown;
}

/** What output is for. */
export interface Form {
  /** Whether an overridden `toJSON` or `jsonSerialize` shapes it. */
  readonly isShaped?: boolean;
  readonly secrets?: boolean | undefined;
  /** Whether a document leaves out the fields that hold their default. */
  readonly setOnly?: boolean;
  /** With `setOnly`: whether a default that has been changed in place counts as set. */
  readonly findsChangedDefaults?: boolean;
  /** Whether a document has `null` for each member that the patch which holds it removes. */
  readonly writesRemovals?: boolean;
  /** Whether an item is written under its property names, and not as its row. */
  readonly itemsByName?: boolean;
  /** The zone of a formatted date whose field names none. */
  readonly timeZone?: string | undefined;
  /** The decimal mark of a cell that holds a decimal. Default: a point. */
  readonly decimalMark?: string | undefined;
  /** Writes a date in place of its field, unless it gives `undefined`. */
  readonly writeDate?: (date: Date, depth: number) => unknown;
}

/**
 * How much `validate` asks:
 * - `full`: everything.
 * - `declared`: the rules of each field, but no `validate()` and no rule across fields.
 * - `draft`: the same, but a required field may lack its value.
 * - `type`: only that the value is of the declared type. No rule of the user's runs.
 */
export type Strictness = 'full' | 'declared' | 'draft' | 'type';

/** A value that a patch gives whole. In it, `null` removes an optional secret. */
export interface WholeValue {
  readonly codec: Codec;
  /** Whether `null` removes any optional member, as in an object that `toPatch` writes for a union. */
  readonly isMerged?: boolean;
}

/** What a part of an operation may change for the values inside it. */
export interface Settings {
  source: Source;
  strictness: Strictness;
  form: Form;
  /** Whether what is being read goes into a field that is marked `.secret()`. */
  isInSecret: boolean;
  /** Whether what is being read has come out of a class's `upgrade`, and so is a copy. */
  isUpgraded: boolean;
  /** Whether a document may lack its required secrets, as one in the list of a patch class may. It is then a draft. */
  mayLackSecrets: boolean;
  /** The lists that a lone value has been wrapped in on its way here, as in the query `ids=1`. */
  loneIn: readonly Codec[];
  /** Set inside a value that a patch gives whole. */
  inPatch: WholeValue | undefined;
}

/** An asynchronous rule whose fields are valid, and which runs once all input has been read. */
export interface PendingRule {
  /** Its declaration. */
  readonly rule: object;
  readonly test: () => unknown;
  /** The values that the test gets. */
  readonly fields: Data;
  /** What is reported if the test comes to `false`. */
  readonly fault: Fault;
}

/** How much data an operation has gone through. See `limits.ts`. */
export interface Tally {
  distinct: number;
  repeats: number;
  seen?: Set<object>;
}

/** The state of some objects at one time. See `snapshot.ts`. */
export interface Snapshot {
  /** How many objects it has saved. */
  readonly size: number;
  /** Saves a value and all that it holds, except for what has been saved already. */
  save(value: unknown): void;
  /** Whether a value and all that it holds have been saved, and are still as they were. */
  matches(value: unknown): boolean;
  /** Whether any object that it has saved has changed since, other than this one. */
  hasChanged(except: object): boolean;
  /** Puts back, in place, all that was saved since it had this size, and forgets it. */
  restore(size?: number): void;
  /** Puts back all that was saved, and gives a function that makes the same changes again. */
  suspend(): () => void;
}

/** What a deeply nested trial shares with those inside it. See `union-trials.ts`. */
export interface Rehearsal {
  /** Whether it has gone on with something that a user's code may have changed. */
  isSpoilt: boolean;
  /** The objects that need not be searched for secrets again. */
  readonly secretless: Set<object>;
}

/** One option's attempt at a value. See `union-trials.ts`. */
export interface Trial {
  /** How many trials are under way, with this one. */
  readonly level: number;
  readonly rehearsal: Rehearsal | undefined;
  isRefused: boolean;
  /** Whether a user's code has seen, and so may have changed, what the attempt has made. */
  isExposed: boolean;
}

/** What a union has made of one object. */
export interface Outcome {
  readonly union: Codec;
  /** The operation and its settings as text. An outcome is reused only under the same. */
  readonly signature: string;
  /** The held value, if the object was a patch to one. */
  readonly current: unknown;
  /** The option that fitted, or else the faults. */
  readonly option: Codec | undefined;
  readonly faults: readonly Fault[];
  value: unknown;
  /** The attempt that now uses the value. No other may, until that one is refused. */
  owner: Trial;
}

/** What few operations need. Each entry is made on first use. */
export interface Memory {
  tally?: Tally;
  /** The documents whose `validate()` has passed. */
  passedHooks?: Set<object>;
  /** The documents that a `validate()` has validated again, and their state at that time. */
  revalidated?: { readonly documents: Set<object>; readonly snapshot: Snapshot };
  /** The innermost attempt under way after which another option may be tried. */
  trial?: Trial | undefined;
  outcomes?: Map<unknown, Outcome[]>;
  /** See `likeness.ts`. */
  likeness?: (input: unknown) => number;
  /** For each object, whether a document in it lacks a secret. See `user-rule.ts`. */
  lacksSecret?: Map<object, boolean>;
  /** Each takes back one note of who holds an instance. See `sharing.ts`. */
  undo?: (() => void)[];
  /** For each union and held object, the options whose type it has. */
  holders?: Map<Codec, Map<object, readonly Codec[]>>;
  /** For a new value of a patch, what it has been found to replace without loss. See `move.ts`. */
  moves?: Map<unknown, { readonly before: unknown; readonly change?: Data | undefined }>;
  /** The arrays and objects that were made of the keys of a query or a form. */
  nested?: ReadonlySet<unknown>;
  /** The depth at which `fromObject` knows objects to be entities, and no JSON. Default: 0. */
  entityDepth?: number;
  /** Whether a constructor has thrown in generated code, after which none runs. */
  isInterpreted?: boolean;
}

/** What is parsed or written, and in whose name and class its errors are thrown. */
export interface Subject {
  readonly codec: Codec;
  readonly name: string;
  readonly errorClass?: typeof ValidationError | undefined;
  /** Set once it is known that nothing in it has an asynchronous rule. */
  isSynchronous?: boolean;
}

/** The state of one operation, such as a parse or a `toJSON`. It is never shared or reused. */
export interface Context extends FaultLog, Settings {
  /** Only an operation that runs asynchronous rules has this list. */
  pendingRules: PendingRule[] | undefined;
  /** Whether an asynchronous rule was met while there was no such list. */
  hasSkippedRule: boolean;
  /** What a user's code has seen, if the operation must undo that code's changes when it fails. */
  exposed: Snapshot | undefined;
  /** The operation whose hook has started this one. */
  outer?: Context | undefined;
  memory: Memory | undefined;
  /** The settings on which the result of a read depends, as text. */
  readonly signature: string;

  /** Reads an input through the source. */
  read(codec: Codec, input: unknown, depth: number): unknown;
  /** Reads the member `key` of the container at `depth`, and puts any fault under that key. */
  readMember(codec: Codec, input: unknown, key: Key, depth: number): unknown;
  /** The same for `validate`. */
  validateMember(codec: Codec, value: unknown, key: Key, depth: number): unknown;
  /**
   * Puts the faults since a mark under the key of the member that they are about. Without the
   * member's codec, it is left to an outer one whether they may quote the input.
   */
  locate(key: Key, mark: number, codec?: Codec): Failed;
  /** Puts the pending rules from the index `start` on under a key. */
  locateRules(key: Key, start: number | undefined): void;
  /** Whether to go into a container. If the data is too deep or too repetitive, it logs that. */
  enter(container: object, depth: number, alwaysCounts?: boolean): boolean;
  /** Runs a part of the operation with one setting changed. */
  using<Name extends keyof Settings, T>(name: Name, value: Settings[Name], run: () => T): T;
  /** The faults in words. */
  issues(codec: Codec): Issue[];
  error(subject: Subject): ValidationError;
  /** Ends an operation: gives its value, or throws its issues. */
  finish<T>(value: T, subject: Subject): T;
}

export type JsonSchema = Record<string, unknown>;

/** The state of one JSON Schema while it is written. */
export interface SchemaWriter {
  readonly target: 'draft-2020-12' | 'draft-07' | 'openapi-3.0';
  readonly side: 'input' | 'output';
  /** Whether it writes for OpenAPI, whose references can be named in a `discriminator`. */
  readonly isOpenApi: boolean;
  /** As the setting of this name. */
  mayLackSecrets?: boolean;
  /** Whether what it describes is inside a field that is marked `.secret()`. */
  isInSecret?: boolean;
  /** Describes a field, so that a refusal can name it. */
  member(name: string, codec: Codec): JsonSchema;
  /** Describes in place, unless the codec has a `name` or turns out to contain itself. */
  define(codec: Codec, title: string, describe: () => JsonSchema, name?: string): JsonSchema;
  /** Takes in another library's schema, whose references count from its own root. */
  embed(schema: JsonSchema): JsonSchema;
  refuse(reason: string): never;
}
