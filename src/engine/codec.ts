// The engine's vocabulary. These interfaces refer to each other, so they share a file.
import type { Context, Step } from './context.js';
import type { Data } from './objects.js';

/**
 * What every spec is at run time. A **held** value is one in its final form, as a document holds
 * it. `depth` counts the containers around the value.
 *
 * Rules live in these operations alone. The two `emit` methods give generated code a shortcut for
 * the usual case, and everything else, every fault included, comes back here.
 */
export interface Codec {
  /** The value to hold for an input. */
  readonly read: Step;
  /** A held value, if it is valid. Nothing is converted or copied. */
  readonly validate: Step;
  /** The wire form of a held value. */
  readonly write: (value: unknown, depth: number, form: Form) => unknown;
  /** What an object of a merge patch makes of a held value, which stays as it is; or `FAILED`. */
  patch(current: unknown, change: Data, context: Context, depth: number): unknown;
  readonly copy: (value: unknown, depth: number) => unknown;
  /** Whether two held values are the same data. */
  readonly equals: (left: unknown, right: unknown, depth: number) => boolean;
  readonly describe: (writer: SchemaWriter) => JsonSchema;

  /** Whether a cell with this content has no value of this type. */
  readonly isEmpty: (input: unknown) => boolean;
  /** The other library's schema that makes its values. Reading those again could change them. */
  readonly foreign: () => unknown;
  /** Every value that an enum allows. */
  readonly choices: () => ReadonlySet<unknown> | undefined;
  /** A document's fields. */
  readonly members: () => readonly FieldCodec[] | undefined;

  /** The shortcut of an operation on the variable `input`, a member of the container at `depth`. */
  emitRead(input: string, constant: Constant, operation: Operation): Shortcut;
  /** An expression for what `toJSON` writes of the variable `value`. */
  emitWrite(value: string, constant: Constant): string;
}

export type Operation = 'read' | 'validate';

/** One field of a document. Its steps give `undefined` where it may be left without a value. */
export interface FieldCodec extends Record<Operation, Step> {
  readonly name: string;
  readonly key: string;
  readonly codec: Codec;
}

/** What output is for. */
export interface Form {
  /** Whether an overridden `toJSON` or `jsonSerialize` shapes it. */
  readonly isShaped?: boolean;
  /** Whether a document leaves out the fields that hold their default. */
  readonly setOnly?: boolean;
  /** Whether an item is written under its property names, and not as its row. */
  readonly itemsByName?: boolean;
}

/** Gives the name under which generated code sees a value. */
export type Constant = (value: unknown) => string;

/**
 * While the expression `when` holds, the result is the expression `then`, which may be `FAILED`.
 * Without a `then`, it is the input itself. `when` runs no user code.
 */
export interface Shortcut {
  readonly when: string;
  readonly then?: string | undefined;
}

export type JsonSchema = Record<string, unknown>;

/** The state of one JSON Schema while it is written. */
export interface SchemaWriter {
  readonly target: string;
  readonly side: 'input' | 'output';
  /** Describes a field, so that a refusal can name it. */
  member(name: string, codec: Codec): JsonSchema;
  /** Describes in place, unless `subject` turns out to contain itself. */
  recursive(subject: object, title: string, describe: () => JsonSchema): JsonSchema;
  /** Reserves a definition under a name that no other has, and gives its reference. */
  define(title: string): string;
  fill($ref: string, schema: JsonSchema): JsonSchema;
  refuse(reason: string): never;
}
