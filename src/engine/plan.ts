// What a codec tells the compiler about itself. A plan is data and ordinary functions: only a leaf
// brings source text, its one-line test. A codec without a plan is called, and is just as correct.
import type { Bits, Instance } from './document-state.js';
import type { Progress, StandIn, Step } from './handover.js';
import type { Data } from './objects.js';
import type { ParseOptions } from './options.js';
import type { Codec, Context, FieldCodec, Source } from './protocol.js';
import type { Reader, Readers } from './reader.js';
import type { Predicate } from './user-rule.js';

/** A codec that generated code can stand in for. */
export interface Planned {
  /** Its plan for reading from a source, or without one, for held values. It may have none for some. */
  plan(source: Source | undefined): Plan | undefined;
}

/** A primitive, or whatever else a condition can accept. */
export interface LeafPlan {
  readonly form: 'leaf';
  /** Whether only its codec can copy, compare and write its values. Otherwise each is a primitive, and its own JSON. */
  readonly needsCodec?: boolean;
  /** Turns an input into what `test` is asked about. Without it, the input is held as it is. */
  readonly convert?: ((input: unknown) => unknown) | undefined;
  /** A condition under which a value is surely valid. `constant` names any value for use in it. */
  readonly test: (value: string, constant: (value: unknown) => string) => string;
}

export interface DatePlan {
  readonly form: 'date';
  /** Whether its JSON is RFC 3339. */
  readonly isIso: boolean;
  /** The date of a plainly good input. */
  readonly read: (input: unknown, options: ParseOptions | undefined) => Date | undefined;
}

/** A modifier that does nothing to a value, or only lets `null` pass. */
export interface PassingPlan {
  readonly form: 'same' | 'nullable';
  readonly inner: Codec;
}

/** A modifier that acts when `inner` has refused. */
export interface ReportedPlan {
  readonly form: 'reported';
  readonly inner: Codec;
  readonly report: Step;
}

/** A modifier that goes on with the value of `inner`: it accepts that, or makes another of it. */
export interface ContinuedPlan {
  readonly form: 'checked' | 'decoded';
  readonly inner: Codec;
  /** The user's function. Without one, `resume` does all. */
  readonly call: ((value: unknown) => unknown) | undefined;
  readonly resume: Step<StandIn>;
}

export interface ListPlan {
  readonly form: 'list';
  /** One for all positions, or in a tuple, one for each. */
  readonly elements: Codec | readonly Codec[];
  readonly min: number | undefined;
  readonly max: number | undefined;
  readonly resume: Step<Progress<unknown[] | undefined>, unknown[]>;
}

export interface RecordPlan {
  readonly form: 'record';
  readonly element: Codec;
  /** Whether an object's keys are plainly good. Default: any are. */
  readonly admits?: (input: Data) => boolean;
  readonly resume: Step<Progress<Data | undefined>, Data>;
}

export interface UnionPlan {
  readonly form: 'union';
  readonly options: readonly Codec[];
  /** Whether only the interpreter can choose among several options that may fit. */
  readonly needsTrials: boolean;
  /** Goes on after this option has refused. */
  readonly resume: Step<Codec>;
}

export interface TaggedPlan {
  readonly form: 'tagged';
  readonly options: readonly Codec[];
  /** The discriminator of each option. */
  readonly tags: readonly FieldCodec[];
}

/** What a value object's hooks have answered so far. */
export interface Refinement {
  readonly transform?: StandIn;
  readonly validate?: StandIn;
}

export interface ValuePlan {
  readonly form: 'value';
  readonly owner: object;
  readonly readers: Readers;
  /** The types of the value before and after `transform`. */
  readonly raw: Codec;
  readonly rules: Codec;
  /** An instance of a valid value. No hook runs. */
  readonly wrap: (value: unknown) => unknown;
  /** Gets the draft on which the hooks run. */
  readonly resume: Step<Refinement>;
}

export interface CollectionPlan {
  readonly form: 'collection';
  readonly owner: object;
  readonly readers: Readers;
  /** The array or record that it is read from. */
  readonly content: Codec;
  /** Gives a new collection its values. Without it, they are its `content` as they are. */
  readonly fill: ((collection: never, values: unknown) => unknown) | undefined;
  /** Reads into a new collection whose constructor has brought a validator or listeners. */
  readonly readInto: Step<never>;
}

export interface FieldPlan extends FieldCodec {
  /** Only a field with a default has one. */
  readonly bit: Bits | undefined;
  readonly isImmutable: boolean;
  readonly factory: (() => unknown) | undefined;
  readonly constantDefault: unknown;
  readonly hasCostlyDefault: boolean;
  draftDefault(): unknown;
  /** Gets each valid default that the factory has made. */
  noteMade(value: unknown): unknown;
  readDefault(context: Context, depth: number, factory?: StandIn): unknown;
}

/** After the members, `at` counts on through the rules. */
export interface DocumentProgress extends Progress {
  readonly defaults: Bits | undefined;
  /** For the rule at `at`. */
  readonly rule?: StandIn;
}

export interface PatchProgress extends DocumentProgress {
  /** The value that the patch goes into. */
  readonly held: unknown;
  /** Whether the result is the new `Content`, and no new document. */
  readonly isInPlace: boolean;
}

export interface DocumentPlan {
  readonly form: 'document';
  readonly owner: { readonly prototype: Data; readonly unknownKeys: unknown };
  /** `Document.prototype`, to tell whether a method is overridden. */
  readonly base: Data;
  readonly members: readonly FieldPlan[];
  readonly rules: readonly {
    readonly names: readonly string[];
    readonly test: Predicate;
    readonly isAsync: boolean;
    readonly evenIfAbsent: boolean;
  }[];
  readonly allDefaults: Bits | undefined;
  readonly keepsExtras: boolean;
  readonly hiddenKeys: readonly string[];
  readonly collectionKeys: readonly string[];
  /** Whether its instances are constructed without their fields, so that no factory runs in vain. */
  readonly defersDefaults: boolean;

  readonly readers: Readers;
  readonly checker: Reader;
  readonly patcher: Reader<Instance>;
  /** Its `Routine` for each way out. */
  readonly routines: Readonly<Record<'write' | 'text' | 'copy' | 'equals', object>>;

  readonly resumeReading: Step<DocumentProgress, Data>;
  readonly resumeValidating: Step<Pick<Progress, 'at'>, Data>;
  /** Fills in and checks a new instance, which has something of its constructor's to be seen to. */
  readonly complete: Step<never, Data>;
  /** The same for a copy, which is not checked. */
  readonly fillIn: (document: Data, content: never) => unknown;
  readonly runHook: Step<StandIn, Data>;
  /** Gives one field's value after its part of a patch. */
  readonly patchField: Step<never>;
  readonly resumePatching: Step<PatchProgress, Data>;
}

/** The rows of an item class. An item inside another type is read by the interpreter. */
export interface RowPlan {
  readonly owner: object;
  readonly properties: readonly {
    readonly slot: string;
    /** Its one cell, if that is read as its type says. */
    readonly cell: { readonly key: string; readonly codec: Codec } | undefined;
    /** Reads the property from the row, or if its cell has been refused, says where. */
    readonly read: Step<never, Data>;
  }[];
  /** Looks for more faults, after the property at `at` has been refused. */
  readonly resume: Step<never, Data>;
}

export type Plan =
  | LeafPlan
  | DatePlan
  | PassingPlan
  | ReportedPlan
  | ContinuedPlan
  | ListPlan
  | RecordPlan
  | UnionPlan
  | TaggedPlan
  | ValuePlan
  | CollectionPlan
  | DocumentPlan;
