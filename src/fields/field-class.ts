import { isPlainObject } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import {
  parse,
  parseAsync,
  safeParse,
  safeParseAsync,
  type SafeParseResult,
} from '../engine/parse.js';
import type { Codec, JsonSchema, Subject } from '../engine/protocol.js';
import type { Predicate } from '../engine/user-rule.js';
import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import { RULES } from '../errors/wording.js';
import { toJsonSchema, type JsonSchemaOptions } from '../schema/json-schema.js';
import { demandMeta, type Meta } from '../schema/notes.js';
import type { StandardJsonProps } from '../schema/standard-schema.js';
import { standardProps, type SourceOptions, type SourceSchema } from '../schema/standard.js';
import type { SourceInputs, WireForms, WireOf } from '../schema/wire-types.js';
import { AnnotatedCodec } from './annotated.js';
import { CheckedCodec } from './checked.js';
import { ColumnMarkCodec } from './column-mark.js';
import { DECLARATION, type Declaration, type Presence } from './declaration.js';
import { NullableCodec } from './nullable.js';
import { PreprocessedCodec } from './preprocessed.js';
import { StandaloneCodec } from './presence.js';
import { ReportedCodec, type FieldMessages } from './reported.js';
import { TransformedCodec } from './transformed.js';

/** What `.column()` takes. */
interface ColumnDeclaration {
  readonly name?: string | undefined;
  readonly json?: boolean | undefined;
}

/** The traits of a field after `.column(options)`. */
type WithColumn<Traits, Options> = {
  [Name in keyof Traits as Exclude<Name, keyof Options>]: Traits[Name];
} & { -readonly [Name in keyof Options]?: Options[Name] };

/** What a field on its own gives for no value. */
type Absent<P extends Presence> = { required: never; optional: undefined; default: never }[P];

/**
 * A type with its rules. `Value` is what a read gives, and `Input` what a setter takes. `Traits` is
 * what `WireOf` and `JsonOf` need to know besides. Every modifier returns a new field.
 */
export interface Field<
  out Value,
  out Input = Value,
  out P extends Presence = 'required',
  out Traits = unknown,
> {
  /** Carries the types. It does not exist at run time. */
  readonly '~field': { value: Value; input: Input; presence: P; traits: Traits };
  /** Makes the field a Standard Schema and a Standard JSON Schema. */
  readonly '~standard': StandardJsonProps<Value | Absent<P>>;

  /** The field may be absent, and then reads as `undefined`. */
  optional(): Field<Value, Input, P extends 'default' ? P : 'optional', Traits>;
  /** The field may be `null`. */
  nullable(): Field<Value | null, Input | null, P, Traits>;
  /**
   * The value while none is given. An object is copied for each document, and a function is called.
   * @example field.date().default(() => new Date())
   */
  default(valueOrFactory: Input | (() => Input)): Field<Value, Input, 'default', Traits>;
  /** The key in JSON, where it differs from the property name. */
  key<Key extends string>(
    wireName: Key,
  ): Field<
    Value,
    Input,
    P,
    { [Name in keyof Traits as Exclude<Name, 'key'>]: Traits[Name] } & { key?: Key }
  >;
  /**
   * The field's column in a database: its `name`, where that is not the snake case of the JSON key,
   * and whether it is a `json` column.
   * @example field.array(field.string()).column({ json: true })
   */
  column<const Options extends ColumnDeclaration>(
    options: Options,
  ): Field<Value, Input, P, WithColumn<Traits, Options>>;
  /** The field is no column, as a relation is not. It is read from a row, and never written. */
  column(isColumn: false): Field<Value, Input, P, Traits & { relation?: true }>;
  /**
   * A rule of your own. It sees only values that have passed the rules before it.
   * @example field.int().check((value) => value % 2 === 0, 'must be even')
   */
  check(predicate: (value: Value) => boolean, message?: string): Field<Value, Input, P, Traits>;
  /** A description for the JSON Schema. */
  describe(text: string): Field<Value, Input, P, Traits>;
  /**
   * Notes for the JSON Schema and OpenAPI.
   * @example field.string().meta({ examples: ['EUR'], deprecated: true })
   */
  meta(notes: Meta): Field<Value, Input, P, Traits>;
  /**
   * Mends the raw input of `parse`, before a source converts it. It never gets an absent one, and
   * `undefined` from it is no value.
   * @example field.int().optional().preprocess((input) => (input === 'none' ? undefined : input))
   */
  preprocess(mend: (input: unknown) => unknown): Field<Value, Input, P, Traits>;
  /**
   * Holds what a function makes of a valid value. There is no way back, so it is for classes that
   * are only read. For both ways, use `field.codec`.
   * @example field.string().transform((text) => text.split(','))
   */
  transform<Output, Self>(
    this: Self,
    transform: (value: Value) => Output,
  ): Field<
    Output,
    Input,
    P,
    Omit<Traits, 'shape' | 'file'> & { shape?: [WireForms<WireOf<Self>, Output>] }
  >;
  /**
   * Keeps the value out of messages, `console.log` and all output that is not for storage. With
   * `enumerable: false`, also out of spreads, `structuredClone` and loggers that copy properties.
   */
  secret(options?: {
    readonly enumerable?: boolean | undefined;
  }): Field<Value, Input, P, Traits & { secret?: true }>;
  /** Once the field is set, no setter, `unset` or patch may change it. */
  immutable(): Field<Value, Input, P, Traits>;
  /**
   * The whole message for this field's faults, or for those of some rules.
   * @example field.string({ min: 12 }).message({ min: 'Use 12 characters or more' })
   */
  message(messages: FieldMessages): Field<Value, Input, P, Traits>;

  /** The value of some data. Throws a `ValidationError` otherwise. */
  parse(data: unknown, options?: ParseOptions): Value | Absent<P>;
  /** As `parse`, but returns the error. */
  safeParse(data: unknown, options?: ParseOptions): SafeParseResult<Value | Absent<P>>;
  /** As `parse`, and runs the asynchronous rules of the documents inside. */
  parseAsync(data: unknown, options?: ParseOptions): Promise<Value | Absent<P>>;
  /** As `parseAsync`, but resolves to the error. */
  safeParseAsync(
    data: unknown,
    options?: ParseOptions,
  ): Promise<SafeParseResult<Value | Absent<P>>>;
  /** The field as a plain Standard Schema that reads from a source, which also types its input. */
  schema<Self, Name extends keyof SourceInputs<unknown>>(
    this: Self,
    options: SourceOptions<Name>,
  ): SourceSchema<Value | Absent<P>, Self, Name>;
  /** The field as a plain Standard Schema, with the options of `parse`. */
  schema(options?: ParseOptions): { readonly '~standard': StandardJsonProps<Value | Absent<P>> };
  /** The JSON Schema of its JSON. Custom checks are not part of it. */
  toJSONSchema(options?: JsonSchemaOptions): JsonSchema;
}

/** `.secret()`, `.message()` and `.preprocess()` cover the whole field, wherever they stand among its modifiers. */
export interface Modifiers extends Declaration {
  readonly bare?: Codec;
  readonly isSecret?: boolean;
  readonly isHidden?: boolean;
  readonly messages?: readonly FieldMessages[];
  readonly steps?: readonly ((input: unknown) => unknown)[];
}

/** A `Field` at run time, where its types are gone. */
class DeclaredField implements Record<Exclude<keyof Field<unknown>, '~field'>, unknown> {
  readonly [DECLARATION]: Modifiers;
  declare private subject: Subject | undefined;
  declare private standard: unknown;

  constructor(declaration: Modifiers) {
    this[DECLARATION] = declaration;
  }

  get '~standard'(): unknown {
    return (this.standard ??= this.schema()['~standard']);
  }

  optional(): DeclaredField {
    return this.modify(this[DECLARATION].presence === 'default' ? {} : { presence: 'optional' });
  }

  nullable(): DeclaredField {
    return this.modify({}, (codec) => new NullableCodec(codec));
  }

  default(fallback: unknown): DeclaredField {
    demand(fallback !== undefined, '.default', 'a value (or use .optional())', undefined);
    return this.modify({ presence: 'default', fallback });
  }

  key(key: string): DeclaredField {
    demand(typeof key === 'string', '.key', 'a string', key);
    return this.modify({ key });
  }

  column(options: ColumnDeclaration | false): DeclaredField {
    if (options === false) {
      return this.modify(
        { isRelation: true },
        (codec) => new ColumnMarkCodec(codec, { isRelation: true }),
      );
    }
    demandOptions(options, '.column', ['name', 'json']);
    const { name = this[DECLARATION].column, json } = options;
    demand(
      name === undefined || (typeof name === 'string' && name),
      '.column: name',
      'a name',
      name,
    );
    demand(json === undefined || typeof json === 'boolean', '.column: json', 'a boolean', json);
    return this.modify({ column: name }, (codec) =>
      json === undefined ? codec : new ColumnMarkCodec(codec, { isJsonColumn: json }),
    );
  }

  check(predicate: Predicate, message = 'fails its check'): DeclaredField {
    demandFunction(predicate, '.check');
    demand(typeof message === 'string', '.check', 'a message', message);
    return this.modify({}, (codec) => new CheckedCodec(codec, predicate, message));
  }

  describe(text: string): DeclaredField {
    demand(typeof text === 'string', '.describe', 'a string', text);
    return this.meta({ description: text });
  }

  meta(meta: Meta): DeclaredField {
    const notes = demandMeta(meta, '.meta');
    return this.modify({}, (codec) => new AnnotatedCodec(codec, notes));
  }

  preprocess(step: (input: unknown) => unknown): DeclaredField {
    demandFunction(step, '.preprocess');
    return this.modify({ steps: [...(this[DECLARATION].steps ?? []), step] });
  }

  transform(transform: (value: unknown) => unknown): DeclaredField {
    demandFunction(transform, '.transform');
    return this.modify({}, (codec) => new TransformedCodec(codec, transform));
  }

  secret(options: { enumerable?: boolean } = {}): DeclaredField {
    demandOptions(options, '.secret', ['enumerable']);
    const { enumerable = !this[DECLARATION].isHidden } = options;
    demand(typeof enumerable === 'boolean', '.secret: enumerable', 'a boolean', enumerable);
    return this.modify({ isSecret: true, isHidden: !enumerable });
  }

  immutable(): DeclaredField {
    return this.modify({ isImmutable: true });
  }

  message(messages: FieldMessages): DeclaredField {
    const isKeyed = isPlainObject(messages);
    if (isKeyed) demandOptions(messages, '.message', RULES);
    for (const text of isKeyed ? Object.values(messages) : [messages]) {
      demand(typeof (isKeyed ? (text ?? '') : text) === 'string', '.message', 'a string', text);
    }
    return this.modify({ messages: [...(this[DECLARATION].messages ?? []), messages] });
  }

  parse(data: unknown, options?: ParseOptions): unknown {
    return parse(this.alone(), data, options);
  }

  safeParse(data: unknown, options?: ParseOptions): unknown {
    return safeParse(this.alone(), data, options);
  }

  parseAsync(data: unknown, options?: ParseOptions): unknown {
    return parseAsync(this.alone(), data, options);
  }

  safeParseAsync(data: unknown, options?: ParseOptions): unknown {
    return safeParseAsync(this.alone(), data, options);
  }

  schema(options?: ParseOptions): { readonly '~standard': unknown } {
    return { '~standard': standardProps(() => this.alone(), options) };
  }

  toJSONSchema(options?: JsonSchemaOptions): JsonSchema {
    return toJsonSchema(this.alone(), options);
  }

  private alone(): Subject {
    return (this.subject ??= { name: '', codec: new StandaloneCodec('field', this[DECLARATION]) });
  }

  private modify(changes: Partial<Modifiers>, wrap = (codec: Codec) => codec): DeclaredField {
    const next = { ...this[DECLARATION], ...changes };
    const { isSecret = false, isHidden, messages, steps } = next;
    const bare = wrap(next.bare ?? next.codec);
    const reported =
      isSecret || messages ? new ReportedCodec(bare, isSecret, messages ?? [], isHidden) : bare;
    const codec = steps ? new PreprocessedCodec(reported, steps) : reported;
    return new DeclaredField({ ...next, bare, codec });
  }
}

/** Where the two halves meet: the caller vouches that the codec gives the types of `Result`. */
export const createField = <Result>(declaration: Declaration): Result =>
  new DeclaredField(declaration) as Result;
