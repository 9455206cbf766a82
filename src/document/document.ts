import { demand, demandOptions } from '../errors/declaration.js';
import { ErrorCode } from '../errors/error-code.js';
import { expected, oneOf } from '../errors/quote.js';
import { borrowContext, Context } from '../fields/context.js';
import { deepEqual } from '../fields/deep.js';
import type { Fields, Values } from '../fields/inference.js';
import { toJsonSchema, type JsonSchema, type JsonSchemaOptions } from '../fields/json-schema.js';
import { createMergePatch } from '../fields/merge-patch.js';
import { codecOfClass, CREATE_CODEC, prepareCodec } from '../fields/model-protocol.js';
import { safeParse, type Class, type SafeParseResult } from '../fields/model.js';
import { isPlainObject, isRecord, setOwn, type Data } from '../fields/objects.js';
import type { ParseOptions } from '../fields/options.js';
import { standardJsonProps, type StandardJsonProps } from '../fields/standard-schema.js';
import { assign, fieldError, memberOf, store } from './assign.js';
import { declareMembers, demandFields, type DocumentType } from './declaration.js';
import { DEFAULTS, holdsDefault, markDefault, type Instance } from './defaults-in-use.js';
import { codecOf, DocumentCodec } from './document-codec.js';
import { callSetter, exportFields, setFromMap } from './mapping.js';
import * as rules from './rules.js';
import { installSetters } from './setters.js';
import type { DocumentClass, DocumentOptions, FieldName, Settable } from './types.js';

// Where the two halves meet: outside, a document has its declared types; inside, it is data.
const inside = (document: Document): Instance => document as unknown as Instance;
const typeOf = (type: object): DocumentType => type as DocumentType;

// It repeats the statics of Model, as the call of super() would slow nested parses by a fifth.
/**
 * A validated payload that knows which of its fields were set.
 * @example
 * class Customer extends Document.with({ name: field.string({ min: 1 }) }) {}
 * Customer.parse(body).setName('Ada');
 */
export abstract class Document {
  /** The specs, by property name. They add to those of the parent class. */
  static readonly fields: object = {};

  /** What `parse` does with a key that no field declares. */
  static readonly unknownKeys: 'strip' | 'reject' = 'strip';

  /** A blank draft to fill with setters. Defaults are in place. */
  constructor();
  constructor(values?: unknown) {
    const type = new.target as unknown as DocumentType;
    // The usual case calls nothing else, which leaves V8 the budget to inline nested documents.
    if (type['~codec']?.owner !== type || values !== undefined) prepareConstruction(type, values);
    type['~codec']!.initialiser.run(this as unknown as Instance);
  }

  /** @internal */
  static [CREATE_CODEC](): DocumentCodec {
    return new DocumentCodec(typeOf(this));
  }

  /** A subclass with these fields added, and with their properties and setters typed. */
  static with<Parent extends Class<unknown> & { readonly fields: object }, F extends Fields>(
    this: Parent,
    fields: F,
    options: DocumentOptions = {},
  ): DocumentClass<Parent, F> {
    const parent = typeOf(this);
    demandFields(fields, `${parent.name}.with`);
    demandOptions(options, `${parent.name}.with`, ['unknownKeys']);
    const subclass = Object.defineProperty(class extends parent {}, 'name', { value: parent.name });
    Object.assign(subclass, {
      fields: { ...parent.fields, ...fields },
      unknownKeys: options.unknownKeys ?? parent.unknownKeys,
    });
    declareMembers(subclass); // A wrong declaration fails where it is written, not on first use.
    installSetters(subclass);
    return subclass as unknown as DocumentClass<Parent, F>;
  }

  /** A valid document from values under their property names. */
  static create<C extends (new () => unknown) & { readonly fields: object }>(
    this: C,
    values: Values<C['fields'], InstanceType<C>>,
  ): InstanceType<C> {
    const context = new Context('create');
    return context.finish(
      codecOfClass(typeOf(this)).read(values, context, 0),
      this,
    ) as InstanceType<C>;
  }

  /** A valid document from data under its wire keys. Throws a `ValidationError` otherwise. */
  static parse<T>(this: new () => T, data: unknown, options?: ParseOptions): T {
    const type = this as DocumentType;
    prepareCodec(type);
    const context = borrowContext(options);
    // A `finally` would cost as much as the shared context saves.
    try {
      const document = context.finish(type['~codec'].parser.run(data, context, 0), type);
      if (context.isTouched) context.reset();
      return document as T;
    } catch (error) {
      context.reset();
      throw error;
    }
  }

  /** As `parse`, but returns the error. */
  static safeParse<T>(
    this: new () => T,
    data: unknown,
    options?: ParseOptions,
  ): SafeParseResult<T> {
    return safeParse(this, data, options);
  }

  /** Makes the class a Standard Schema and a Standard JSON Schema. */
  static get '~standard'(): StandardJsonProps<unknown> {
    return this.schema()['~standard'];
  }

  /**
   * The class as a plain Standard Schema, typed with the exact subclass.
   * @example procedure.input(Customer.schema())
   */
  static schema<T>(
    this: Class<T>,
    options?: ParseOptions,
  ): { readonly '~standard': StandardJsonProps<T> } {
    return { '~standard': standardJsonProps(typeOf(this), options) };
  }

  /** The JSON Schema of the wire form. Custom checks are not part of it. */
  static toJSONSchema(options?: JsonSchemaOptions): JsonSchema {
    return toJsonSchema(typeOf(this), 'input', options);
  }

  /** Validates one field, then stores it. A sub-document may still be a draft. */
  set<Name extends FieldName<this>>(name: Name, value: Settable<this, Name>): this;
  /** Validates several fields, then stores them all. */
  set<Name extends FieldName<this>>(values: { readonly [Key in Name]: Settable<this, Key> }): this;
  set(target: string | object, value?: unknown): this {
    demand(
      typeof target === 'string' || isRecord(target),
      'set',
      'a name or an object of values',
      target,
    );
    assign(inside(this), typeof target === 'string' ? [[target, value]] : Object.entries(target));
    return this;
  }

  /** Takes a field back to its default, or to no value. */
  unset(name: FieldName<this>): this {
    store(inside(this), [[memberOf(this, name), undefined]]);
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
    return codecOf(this).byName.has(name);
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
    const member = codecOf(this).byName.get(name);
    return (
      member !== undefined &&
      inside(this)[name] !== undefined &&
      !holdsDefault(inside(this), member.bit)
    );
  }

  /** The names of the fields that are set, in declared order. */
  setFields<Self extends Document>(this: Self): FieldName<Self>[] {
    const names = codecOf(this).members.map(({ name }) => name);
    return names.filter((name) => this.fieldExistsAndIsSet(name)) as FieldName<Self>[];
  }

  /** Checks the declared rules, then `validate()`, of this and every sub-document. */
  doValidate(): this {
    const context = new Context('check');
    context.finish(codecOf(this).checker.run(inside(this), context, 0), this.constructor);
    return this;
  }

  /** Validates, then gives `jsonSerialize()` as plain data. */
  toJSON(): Record<string, unknown> {
    const type = this.constructor as DocumentType;
    prepareCodec(type);
    const { checker, serialiser } = type['~codec'];
    const context = new Context('check');
    context.finish(checker.run(inside(this), context, 0), type);
    return serialiser.run(inside(this), 0);
  }

  /** The same as `toJSON()`. */
  dataArray(): Record<string, unknown> {
    return this.toJSON();
  }

  /** The same as `toJSON()`. */
  dataObject(): Record<string, unknown> {
    return this.toJSON();
  }

  /** Override it to reshape the JSON. Default: every field that has a value, under its wire key. */
  jsonSerialize(): Record<string, unknown> {
    return codecOf(this).writeFields(inside(this), 0, 'json');
  }

  /**
   * The body of a PATCH request: the fields that are set, or, given an earlier state, the RFC 7396
   * merge patch from that state to this one. Required fields may be missing.
   */
  toPatch(before?: this): Record<string, unknown> {
    if (before === undefined) return writeDraft(this, 'set');
    demand(before instanceof Document, 'toPatch', 'a document', before);
    return createMergePatch(writeDraft(before, 'fields'), writeDraft(this, 'fields'));
  }

  /**
   * Applies an RFC 7396 merge patch if the result is valid, and otherwise changes nothing.
   * `null` sets a nullable field to `null`, and unsets any other.
   */
  applyPatch(patch: unknown): this {
    const codec = codecOf(this);
    const context = new Context('parse');
    const merged = isPlainObject(patch)
      ? codec.merge(this, patch, context, 0)
      : context.mismatch('an object', patch);
    const result = context.finish(merged, codec.owner) as Instance;
    for (const { name } of codec.members) inside(this)[name] = result[name];
    if (result[DEFAULTS]) inside(this)[DEFAULTS] = result[DEFAULTS];
    return this;
  }

  /** A deep copy of the same class, with the same fields set. */
  clone(): this {
    return codecOf(this).clone(inside(this), 0) as unknown as this;
  }

  /** Whether `other` is of the same class and holds the same values, set or not. */
  equals(other: unknown): boolean {
    return deepEqual(this, other, 0);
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
    if (list.includes(value)) return;
    throw fieldError(this, name, ErrorCode.disallowedValue, expected(oneOf(list), value));
  }

  /** Marks a field as set, after changing its default in place or assigning it directly. */
  protected markValueSet(name: FieldName<this>): void {
    markDefault(inside(this), memberOf(this, name).bit, false);
  }

  /** These fields under their wire keys, with `null` for one that has no value. */
  protected getFieldArray(...names: FieldName<this>[]): Record<string, unknown> {
    const out = {};
    for (const name of names) writeField(this, name, out);
    return out;
  }

  /** Adds the field to `out` under its wire key, unless its value is falsy. */
  protected optionalFieldOut(name: FieldName<this>, out: Record<string, unknown>): void {
    if (inside(this)[memberOf(this, name).name]) writeField(this, name, out);
  }

  /** Adds the field to `out` under its wire key, if it is set. */
  protected fieldOutIfSet(name: FieldName<this>, out: Record<string, unknown>): void {
    if (this.fieldExistsAndIsSet(memberOf(this, name).name)) writeField(this, name, out);
  }
}

function prepareConstruction(type: DocumentType, values: unknown): void {
  const { name } = type;
  // Only the compiler would stop `new Customer(body)`, and without it the data would be lost.
  if (values !== undefined) {
    throw new TypeError(`new ${name}() takes no values: use ${name}.create or ${name}.parse`);
  }
  prepareCodec(type);
}

function writeField(document: Document, name: string, out: Data): void {
  const { key, codec } = memberOf(document, name);
  const value = inside(document)[name];
  setOwn(out, key, value === undefined ? null : codec.write(value, 1, 'json'));
}

function writeDraft(document: Document, form: 'set' | 'fields'): Data {
  const codec = codecOf(document);
  const context = new Context('partial');
  context.finish(codec.checkFields(inside(document), context, 0), codec.owner);
  return codec.writeFields(inside(document), 0, form);
}
