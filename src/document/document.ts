import { runPendingRules } from '../engine/async-rules.js';
import { PROGRAM } from '../engine/context.js';
import { markDefault, type Instance } from '../engine/document-state.js';
import { FAILED } from '../engine/fault-log.js';
import { Handover } from '../engine/handover.js';
import { addNotes, notesOf } from '../engine/input-notes.js';
import { INSPECT } from '../engine/inspect.js';
import { codecOf, CREATE_CODEC, type Class, type InstanceOf } from '../engine/model-codec.js';
import { defineHidden, isRecord, setOwn, type Data } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import { contextFor, output, outputDepth } from '../engine/output.js';
import {
  parse,
  parseAsync,
  parseContext,
  safeParse,
  safeParseAsync,
  toResult,
  valueOrThrow,
  type SafeParseResult,
} from '../engine/parse.js';
import { withPlaceholders } from '../engine/placeholder.js';
import { nameOf } from '../errors/class-name.js';
import { demand } from '../errors/declaration.js';
import type { Fields, ValuesOf } from '../fields/inference.js';
import { Model } from '../schema/model.js';
import type { AsyncStandardProps, StandardJsonProps } from '../schema/standard-schema.js';
import { assign, copyFor, memberOf, valuesFor } from './assign.js';
import type { DocumentType } from './declaration.js';
import { addRule, extend, makePartial, select, type GivenRule } from './derive.js';
import { DocumentCodec } from './document-codec.js';
import { callSetter, exportFields, setFromMap } from './mapping.js';
import { patchInPlace, patchInPlaceAsync } from './patch/patch-in-place.js';
import type {
  DocumentOptions,
  Extended,
  ExtendedFields,
  FieldNameOf,
  OutputOptions,
  PartialFields,
  RuleOptions,
  RuleValues,
  Settable,
  SetterInput,
} from './types.js';
import { serialise, viewDocument, wantsSecrets, writeField, writePatch } from './write.js';
import * as rules from './validators.js';

// Where the two halves meet: outside, a document has its declared types; inside, it is data.
const inside = (document: Document): Instance => document as unknown as Instance;
const typeOf = (type: object): Prepared => type as Prepared;
const codecIn = (subject: object): DocumentCodec => codecOf(subject);

/** The hottest methods read the codec themselves, for the reason that `codecOf` gives. */
type Prepared = DocumentType & { readonly '~codec'?: DocumentCodec };
type Declaring = Class<unknown> & { readonly fields: object };
/**
 * A validated payload that knows which of its fields were set.
 * @example
 * class Customer extends Document.with({ name: field.string({ min: 1 }) }) {}
 * Customer.parse(body).setName('Ada');
 */
export abstract class Document {
  // It takes the statics of `Model` without extending it, as a call of `super()` would keep V8 from
  // inlining the construction of nested documents.
  static {
    Object.setPrototypeOf(this, Model);
    // A minifier renames it, and classes that are declared without a name go by this one.
    defineHidden(this, 'name', 'Document');
  }

  /** Makes the class a Standard Schema and a Standard JSON Schema. */
  declare static readonly '~standard': (typeof Model)['~standard'];
  /** The class as a plain Standard Schema, typed with the exact subclass. A source types its input. */
  declare static schema: typeof Model.schema;
  /** The JSON Schema of its JSON. Custom checks are not part of it. */
  declare static toJSONSchema: typeof Model.toJSONSchema;
  /** The specs, by property name. They add to those of the parent class. */
  static readonly fields: object = {};

  /** What `parse` does with a key that no field declares. */
  static readonly unknownKeys: 'strip' | 'reject' | 'keep' = 'strip';

  /** A blank draft to fill with setters. Defaults are in place. */
  constructor();
  constructor(values?: unknown) {
    const type = new.target as unknown as Prepared;
    // The usual case calls nothing else, which leaves V8 the budget to inline nested documents.
    if (type['~codec']?.owner !== type || values !== undefined) prepareConstruction(type, values);
    type['~codec']!.initialiser.run(this as unknown as Instance);
  }

  /** @internal */
  static [CREATE_CODEC](): DocumentCodec {
    return new DocumentCodec(typeOf(this));
  }

  /** A subclass with these fields added, and with their properties and setters typed. */
  static with<Parent extends Declaring, F extends Fields>(
    this: Parent,
    fields: F,
    options?: DocumentOptions,
  ): DocumentClass<Parent, F>;
  /** A subclass with the fields and rules of another document class added, but none of its methods. */
  static with<
    Parent extends Declaring,
    Other extends Class<Document> & { readonly fields: object },
  >(this: Parent, other: Other, options?: DocumentOptions): DocumentClass<Parent, Other['fields']>;
  static with(fields: object, options: DocumentOptions = {}): unknown {
    return extend(typeOf(this), fields, options);
  }

  /**
   * A new class with just these fields, and the rules that need no other. It has none of this
   * class's methods, as they may read what is gone.
   * @example class UserView extends User.pick('id', 'email') {}
   */
  static pick<C extends Declaring, Name extends keyof C['fields'] & string>(
    this: C,
    ...names: Name[]
  ): DocumentClass<typeof Document, Pick<C['fields'], Name>> {
    return select(typeOf(this), names, 'pick');
  }

  /** As `pick`, with all fields but these. */
  static omit<C extends Declaring, Name extends keyof C['fields'] & string>(
    this: C,
    ...names: Name[]
  ): DocumentClass<typeof Document, Omit<C['fields'], Name>> {
    return select(typeOf(this), names, 'omit');
  }

  /** As `pick`, with every field optional and without its default. For a PATCH body, see `patchOf`. */
  static partial<C extends Declaring>(
    this: C,
  ): DocumentClass<typeof Document, PartialFields<C['fields']>>;
  /** The same, but only these fields become optional. */
  static partial<C extends Declaring, Name extends keyof C['fields'] & string>(
    this: C,
    ...names: [Name, ...Name[]]
  ): DocumentClass<
    typeof Document,
    Omit<C['fields'], Name> & PartialFields<Pick<C['fields'], Name>>
  >;
  static partial(...names: string[]): unknown {
    return makePartial(typeOf(this), names);
  }

  /**
   * A subclass with a rule across fields. It runs as soon as they have valid values, even if other
   * fields fail, and its issue goes on the first of them. With `evenIfAbsent`, optional ones need no value.
   * @example Range.rule(['to', 'from'], ({ from, to }) => from <= to, 'lies before from')
   */
  static rule<
    C extends Declaring,
    Name extends keyof C['fields'] & string,
    EvenIfAbsent extends boolean = false,
  >(
    this: C,
    names: readonly [Name, ...Name[]],
    test: (values: RuleValues<C, Name, EvenIfAbsent>) => boolean,
    message: string,
    options?: RuleOptions<EvenIfAbsent>,
  ): C {
    return addRule(typeOf(this), { names, test, message, isAsync: false } as GivenRule, options);
  }

  /**
   * As `rule`, for a test that waits. It gets the option `context`, and the class needs `parseAsync`.
   * @example SignUp.ruleAsync(['email'], async ({ email }, db: Db) => !(await db.has(email)), 'is taken')
   */
  static ruleAsync<
    C extends Declaring,
    Name extends keyof C['fields'] & string,
    Context = unknown,
    EvenIfAbsent extends boolean = false,
  >(
    this: C,
    names: readonly [Name, ...Name[]],
    test: (
      values: RuleValues<C, Name, EvenIfAbsent>,
      context: Context,
    ) => PromiseLike<boolean> | boolean,
    message: string,
    options?: RuleOptions<EvenIfAbsent>,
  ): { readonly '~standard': AsyncStandardProps<InstanceOf<C>> } & C {
    return addRule(typeOf(this), { names, test, message, isAsync: true } as GivenRule, options);
  }

  /** A valid document from values under their property names. */
  static create<C extends (new () => unknown) & { readonly fields: object }>(
    this: C,
    values: ValuesOf<C>,
  ): InstanceType<C> {
    const codec = codecIn(this);
    const handover = new Handover();
    const given = values instanceof this ? copyFor(codec, values) : values;
    const source = given === values ? PROGRAM : withPlaceholders(PROGRAM);
    const document = codec.readers.of(source).run(given, handover, 0);
    if (document === FAILED) throw handover.context.error(codec);
    return document as InstanceType<C>;
  }

  /** A valid document from data under its JSON keys. Throws a `ValidationError` otherwise. */
  static parse<T>(this: new () => T, data: unknown, options?: ParseOptions): T {
    const codec = (this as Prepared)?.['~codec'];
    if (options !== undefined || !codec?.isSynchronous || codec.owner !== (this as Prepared)) {
      return parse(codecOf(this), data, options);
    }
    const handover = new Handover();
    const document = codec.readers.wire.run(data, handover, 0);
    return handover.made ? valueOrThrow(document, handover.made, codec) : (document as T);
  }

  /** As `parse`, but returns the error. */
  static safeParse<T>(
    this: new () => T,
    data: unknown,
    options?: ParseOptions,
  ): SafeParseResult<T> {
    const codec = (this as Prepared)?.['~codec'];
    if (options !== undefined || !codec?.isSynchronous || codec.owner !== (this as Prepared)) {
      return safeParse(codecOf(this), data, options);
    }
    const handover = new Handover();
    const document = codec.readers.wire.run(data, handover, 0);
    return handover.made
      ? toResult(document, handover.made, codec)
      : { success: true, data: document as T };
  }

  /** As `parse`, and runs the asynchronous rules, all at once. */
  static parseAsync<T>(this: new () => T, data: unknown, options?: ParseOptions): Promise<T> {
    return parseAsync(codecOf(this), data, options);
  }

  /** As `parseAsync`, but resolves to the error. */
  static safeParseAsync<T>(
    this: new () => T,
    data: unknown,
    options?: ParseOptions,
  ): Promise<SafeParseResult<T>> {
    return safeParseAsync(codecOf(this), data, options);
  }

  // Types are spelt out in these signatures, as the compiler's errors would show only an alias's name.

  /** Validates one field, then stores it. A sub-document may still be a draft. */
  set<Name extends FieldName<this>>(name: Name, value: this[Name] | SetterInput<this, Name>): this;
  /** Validates several fields, then stores them all. */
  set<Name extends FieldName<this>>(values: {
    readonly [Key in Name]: this[Key] | SetterInput<this, Key>;
  }): this;
  /** The same for the set fields of another document, as far as this one has them. */
  set<Other extends Document>(
    document: Other & { readonly [Key in FieldName<this>]?: Settable<this, Key> | undefined },
  ): this;
  set(target: string | object, value?: unknown): this {
    demand(
      typeof target === 'string' || isRecord(target),
      'set',
      'a name or an object of values',
      target,
    );
    const document = inside(this);
    assign(
      document,
      typeof target === 'string' ? { [target]: value } : valuesFor(document, target),
    );
    const form = typeof target === 'object' && notesOf(target)?.form;
    if (form && target.constructor === this.constructor) addNotes(document, { form });
    return this;
  }

  /** Takes a field back to its default, or to no value. */
  unset(name: FieldName<this>): this {
    assign(inside(this), { [name]: undefined }, true);
    return this;
  }

  /**
   * Sets fields from data that names them differently, through any hand-written setters.
   * @example customer.setFromMappedArray({ full_name: 'name' }, form, { coerce: true })
   */
  setFromMappedArray(
    map: Readonly<Record<string, FieldName<this>>>,
    data: unknown,
    options?: ParseOptions,
  ): this {
    setFromMap(inside(this), map, data, options);
    return this;
  }

  /** Whether the class declares a field of this name. */
  fieldExists(name: string): boolean {
    return codecIn(this).byName.has(name);
  }

  /**
   * Whether the field was given a value, even `null`. A default does not count.
   * @example new Customer().setEmail(null).fieldSet('email') // true
   */
  fieldSet(name: FieldName<this>): boolean {
    return this.fieldExistsAndIsSet(name);
  }

  /** As `fieldSet`, for a name that may not be a field at all. */
  fieldExistsAndIsSet(name: string): boolean {
    return codecIn(this).byName.get(name)?.isSetIn(inside(this)) ?? false;
  }

  /** The names of the fields that are set, in declared order. */
  setFields<Self extends Document>(this: Self): FieldName<Self>[] {
    const names = codecIn(this).members.map(({ name }) => name);
    return names.filter((name) => this.fieldExistsAndIsSet(name)) as FieldName<Self>[];
  }

  /** Checks the declared rules, then `validate()`, of this and every sub-document. */
  doValidate(): this {
    const context = contextFor(this);
    context.finish(codecIn(this).validate(this, context, 0), codecIn(this));
    return this;
  }

  /** As `doValidate`, and runs the asynchronous rules, all at once. */
  async doValidateAsync(options?: Pick<ParseOptions, 'context' | 'messages'>): Promise<this> {
    const codec = codecIn(this);
    const context = parseContext(options);
    context.source = PROGRAM;
    context.pendingRules = [];
    await runPendingRules(codec.validate(this, context, 0), context);
    return context.finish(this, codec);
  }

  /** Validates, then gives `jsonSerialize()` as plain data, without secrets. */
  toJSON(): Record<string, unknown> {
    const type = this.constructor as Prepared;
    if (type['~codec']?.owner !== type) codecOf(type);
    return type['~codec']!.exporter.run(inside(this)) ?? serialise(type['~codec']!, inside(this));
  }

  /** The same as `toJSON()`, unless it is asked for the secrets too. */
  dataArray(options?: OutputOptions): Record<string, unknown> {
    if (!wantsSecrets(options, 'dataArray')) return this.toJSON();
    return output(codecIn(this), this, { isShaped: true, secrets: true }) as Data;
  }

  /** The same as `toJSON()`. */
  dataObject(): Record<string, unknown> {
    return this.toJSON();
  }

  /** Override it to reshape the JSON. Default: every field that has a value, under its JSON key. */
  jsonSerialize(): Record<string, unknown> {
    return codecIn(this).writeDeclared(inside(this), contextFor(this), outputDepth(this));
  }

  /** The body of a PATCH request: the fields that are set. Required fields may be missing. */
  toPatch(options: { readonly secrets: boolean | undefined }): Record<string, unknown>;
  /**
   * The body of a PATCH request: the fields that are set, or, given an earlier state, the RFC 7396
   * merge patch from that state to this one. Required fields may be missing.
   */
  toPatch(before?: this, options?: OutputOptions): Record<string, unknown>;
  toPatch(before?: object, options?: OutputOptions): Record<string, unknown> {
    return writePatch(inside(this), before, options);
  }

  /**
   * Applies an RFC 7396 merge patch, or an instance of a `patchOf` or `partial()` class, if the result
   * is valid. Otherwise it changes nothing.
   * `null` sets a nullable field to `null`, and unsets any other.
   */
  applyPatch(patch: unknown): this {
    const type = this.constructor as Prepared;
    if (type['~codec']?.owner !== type) codecOf(type);
    patchInPlace(type['~codec']!, inside(this), patch);
    return this;
  }

  /**
   * As `applyPatch`, and runs the asynchronous rules with a field that has changed. The document stays
   * as it is until they pass. If it has been changed meanwhile, the call rejects.
   */
  async applyPatchAsync(
    patch: unknown,
    options?: Pick<ParseOptions, 'context' | 'messages'>,
  ): Promise<this> {
    await patchInPlaceAsync(codecIn(this), inside(this), patch, options);
    return this;
  }

  /** A deep copy of the same class, with the same fields set. */
  clone(): this {
    const type = this.constructor as Prepared;
    if (type['~codec']?.owner !== type) codecOf(type);
    return type['~codec']!.copier.run(inside(this), 0) as unknown as this;
  }

  /** Whether `other` is of the same class and holds the same values, set or not. */
  equals(other: unknown): boolean {
    const type = this.constructor as Prepared;
    if (type['~codec']?.owner !== type) codecOf(type);
    if (!(other instanceof type) || other.constructor !== type) return false;
    return other === inside(this) || type['~codec']!.comparer.run(inside(this), other, 0);
  }

  /** @internal */
  [INSPECT](): object {
    return viewDocument(inside(this));
  }

  /**
   * A new instance of another class, with each value assigned as a property.
   * @param map `{ fieldName: targetName }`, for the names that differ.
   */
  asClassWithProps<T extends object>(
    type: new () => T,
    map: Readonly<Record<string, string>> = {},
  ): T {
    const target = new type();
    exportFields(inside(this), map, (name, value) => setOwn(target as Data, name, value));
    return target;
  }

  /**
   * A new instance of another class, with each value passed to the method `city` or `setCity`.
   * @param map `{ fieldName: targetName }`, for the names that differ.
   */
  asClassWithFuncs<T extends object>(
    type: new () => T,
    map: Readonly<Record<string, string>> = {},
  ): T {
    const target = new type();
    exportFields(inside(this), map, (name, value) => callSetter(target as Data, name, value));
    return target;
  }

  /** Override it for rules that span fields. It runs once the declared rules have passed. */
  protected validate(): void {}

  /** Throws `missingData` unless each field is set, even to `null`. */
  protected validateRequired(...names: FieldName<this>[]): void {
    rules.enforce(inside(this), names, rules.isSet);
  }

  /** Throws `missingData` if a field is `null` or has no value. */
  protected validateNotNull(...names: FieldName<this>[]): void {
    rules.enforce(inside(this), names, rules.isNotNull);
  }

  /** As `validateNotNull`, and throws `noValue` for `''`. `0` and `false` pass. */
  protected validateHasValue(...names: FieldName<this>[]): void {
    rules.enforce(inside(this), names, rules.hasValue);
  }

  /** Throws unless each field holds a valid document, or an array of them. */
  protected validateSubDocument(...names: FieldName<this>[]): void {
    rules.enforce(inside(this), names, rules.isSubDocument);
  }

  /** Throws `wrongType` unless each field holds a safe integer. */
  protected validateInteger(...names: FieldName<this>[]): void {
    rules.enforce(inside(this), names, rules.isInteger);
  }

  /** Throws `wrongType` unless each field holds only Unicode letters and spaces. */
  protected validateAlpha(...names: FieldName<this>[]): void {
    rules.enforce(inside(this), names, rules.isAlpha);
  }

  /** Throws `wrongType` unless each field holds only Unicode letters, digits and spaces. */
  protected validateAlphaNumeric(...names: FieldName<this>[]): void {
    rules.enforce(inside(this), names, rules.isAlphaNumeric);
  }

  /** Throws `disallowedValue`, naming the field, unless `value` is in `list`. */
  protected validateValueInList(
    name: FieldName<this>,
    value: unknown,
    list: readonly unknown[],
  ): void {
    rules.enforceList(inside(this), name, value, list);
  }

  /** Marks a field as set, after changing its default in place or assigning it directly. */
  protected markValueSet(name: FieldName<this>): void {
    markDefault(inside(this), memberOf(this, name).bit, false);
  }

  /** These fields under their JSON keys, with `null` for one that has no value. */
  protected getFieldArray(...names: FieldName<this>[]): Record<string, unknown> {
    const out = {};
    for (const name of names) writeField(inside(this), name, out);
    return out;
  }

  /** Adds the field to `out` under its JSON key, unless its value is falsy. */
  protected optionalFieldOut(name: FieldName<this>, out: Record<string, unknown>): void {
    if (inside(this)[memberOf(this, name).name]) writeField(inside(this), name, out);
  }

  /** Adds the field to `out` under its JSON key, if it is set. */
  protected fieldOutIfSet(name: FieldName<this>, out: Record<string, unknown>): void {
    if (this.fieldExistsAndIsSet(memberOf(this, name).name)) writeField(inside(this), name, out);
  }
}

/** The names of a document's fields. */
export type FieldName<T> = FieldNameOf<T, keyof Document>;

/** What `Parent.with(fields)` returns. */
export type DocumentClass<Parent extends { readonly fields: object }, F> = Omit<
  Parent,
  'prototype' | 'fields' | '~standard'
> & {
  new (): Extended<Document, Parent, F>;
  readonly fields: ExtendedFields<Parent, F>;
  readonly '~standard': StandardJsonProps<Extended<Document, Parent, F>>;
};

/**
 * Any class of documents, for a generic repository or pipe.
 * @example const load = <T extends Document>(type: AnyDocumentClass<T>, row: object): T => type.parse(row, fromRow());
 */
export type AnyDocumentClass<T extends Document = Document> = Omit<typeof Document, 'prototype'> &
  (new () => T);

function prepareConstruction(type: DocumentType, values: unknown): void {
  const name = nameOf(type);
  // Only the compiler would stop `new Customer(body)`, and without it the data would be lost.
  if (values !== undefined) {
    throw new TypeError(`new ${name}() takes no values: use ${name}.create or ${name}.parse`);
  }
  codecOf(type);
}
