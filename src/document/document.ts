import { atomically } from '../engine/checkpoint.js';
import { Context } from '../engine/context.js';
import { copyData, sameData } from '../engine/data.js';
import {
  codecOf,
  CREATE_CODEC,
  validated,
  type Class,
  type ModelClass,
} from '../engine/model-codec.js';
import { isPlainObject, isRecord, setOwn, subclass, type Data } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import { JSON_FORM, STORED_FORM, writeData } from '../engine/output.js';
import { createMergePatch } from '../engine/patch.js';
import { lendContext } from '../engine/reentry.js';
import { DRAFT, parseContext, PROGRAM, WIRE } from '../engine/source.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { DISALLOWED_VALUE } from '../errors/error-code.js';
import { expected, oneOf } from '../errors/quote.js';
import type { Fields, Values } from '../fields/inference.js';
import { Model, safeParse, type SafeParseResult } from '../schema/model.js';
import { assign, fieldError, memberOf, store } from './assign.js';
import { declareMembers, demandFields, type DocumentType } from './declaration.js';
import { holdsDefault, markDefault, type Instance } from './defaults-in-use.js';
import { documentCodec, type DocumentCodec } from './document-codec.js';
import { layoutOf } from './layout.js';
import { callSetter, exportFields, setFromMap } from './mapping.js';
import { patchDocument } from './patch.js';
import { installSetters } from './setters.js';
import type { DocumentClass, DocumentOptions, Settable } from './types.js';
import {
  enforce,
  hasValue,
  isAlpha,
  isAlphaNumeric,
  isInteger,
  isNotNull,
  isSet,
  isSubDocument,
} from './validators.js';
import { writeFields } from './write.js';

// Where the two halves meet: outside, a document has its declared types; inside, it is data.
const inside = (document: Document): Instance => document as unknown as Instance;
type DocumentClassInside = DocumentType & ModelClass<DocumentCodec>;

/**
 * A validated payload that knows which of its fields were set.
 * @example
 * class Customer extends Document.with({ name: field.string({ min: 1 }) }) {}
 * Customer.parse(body).setName('Ada');
 */
export abstract class Document {
  // It inherits only the statics of `Model`, as a call of `super()` would slow nested parses by a fifth.
  static {
    Object.setPrototypeOf(this, Model);
  }

  /** Makes the class a Standard Schema and a Standard JSON Schema. */
  declare static readonly '~standard': (typeof Model)['~standard'];
  /**
   * The class as a plain Standard Schema, typed with the exact subclass.
   * @example procedure.input(Customer.schema())
   */
  declare static schema: typeof Model.schema;
  /** The JSON Schema of the wire form. Custom checks are not part of it. */
  declare static toJSONSchema: typeof Model.toJSONSchema;

  /** The specs, by property name. They add to those of the parent class. */
  static readonly fields: object = {};

  /** What `parse` does with a key that no field declares. */
  static readonly unknownKeys: 'strip' | 'reject' = 'strip';

  /** A blank draft to fill with setters. Defaults are in place. */
  constructor();
  constructor(values?: unknown) {
    const type = new.target as unknown as DocumentClassInside;
    // The usual case calls nothing else, which leaves V8 the budget to inline nested documents.
    if (type['~codec']?.owner !== type || values !== undefined) prepareConstruction(type, values);
    type['~codec']!.initialiser.run(this as unknown as Instance);
  }

  /** @internal */
  static [CREATE_CODEC](): DocumentCodec {
    return documentCodec(this as unknown as DocumentType);
  }

  /** A subclass with these fields added, and with their properties and setters typed. */
  static with<Parent extends Class<unknown> & { readonly fields: object }, F extends Fields>(
    this: Parent,
    fields: F,
    options: DocumentOptions = {},
  ): DocumentClass<Parent, F> {
    const parent = this as unknown as DocumentType;
    demandFields(fields, `${parent.name}.with`);
    demandOptions(options, `${parent.name}.with`, ['unknownKeys']);
    const type = subclass<DocumentType>(parent, {
      fields: { ...parent.fields, ...fields },
      unknownKeys: options.unknownKeys ?? parent.unknownKeys,
    });
    declareMembers(type); // A wrong declaration fails where it is written, not on first use.
    installSetters(type);
    return type as unknown as DocumentClass<Parent, F>;
  }

  /** A valid document from values under their property names. */
  static create<C extends (new () => unknown) & { readonly fields: object }>(
    this: C,
    values: Values<C['fields'], InstanceType<C>>,
  ): InstanceType<C> {
    const context = new Context(PROGRAM);
    return context.finish(codecOf(this).read(values, context, 0), this) as InstanceType<C>;
  }

  /** A valid document from data under its wire keys. Throws a `ValidationError` otherwise. */
  static parse<T>(this: new () => T, data: unknown, options?: ParseOptions): T {
    const type = this as unknown as DocumentClassInside;
    if (!type || type['~codec']?.owner !== type) codecOf(type);
    const context = options ? parseContext(options) : lendContext();
    const document = context.finish(type['~codec']!.parser.run(data, context, 0), type);
    context.isLent = false;
    context.memory = undefined;
    return document as T;
  }

  /** As `parse`, but returns the error. */
  static safeParse<T>(
    this: new () => T,
    data: unknown,
    options?: ParseOptions,
  ): SafeParseResult<T> {
    return safeParse(this, data, options);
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
    return layoutOf(this).byName.has(name);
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
    const member = layoutOf(this).byName.get(name);
    return !!member && inside(this)[name] !== undefined && !holdsDefault(inside(this), member.bit);
  }

  /** The names of the fields that are set, in declared order. */
  setFields<Self extends Document>(this: Self): FieldName<Self>[] {
    const names = layoutOf(this).fields.map(({ name }) => name);
    return names.filter((name) => this.fieldExistsAndIsSet(name)) as FieldName<Self>[];
  }

  /** Checks the declared rules, then `validate()`, of this and every sub-document. */
  doValidate(): this {
    return validated(this);
  }

  /** Validates, then gives `jsonSerialize()` as plain data. */
  toJSON(): Record<string, unknown> {
    const type = this.constructor as DocumentClassInside;
    if (type['~codec']?.owner !== type) codecOf(type);
    const { checker, serialiser } = type['~codec']!;
    const context = new Context(PROGRAM);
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
    return writeFields(layoutOf(this), inside(this), 0, JSON_FORM);
  }

  /**
   * The body of a PATCH request: the fields that are set, or, given an earlier state, the RFC 7396
   * merge patch from that state to this one. Required fields may be missing.
   */
  toPatch(before?: this): Record<string, unknown> {
    if (before === undefined) return writeDraft(this, { setOnly: true });
    demand(before instanceof Document, 'toPatch', 'a document', before);
    return createMergePatch(writeDraft(before), writeDraft(this));
  }

  /**
   * Applies an RFC 7396 merge patch if the result is valid, and otherwise changes nothing.
   * `null` sets a nullable field to `null`, and unsets any other.
   */
  applyPatch(patch: unknown): this {
    const context = new Context(WIRE);
    // It is made in place, so that `validate()` sees this document's private state.
    const result = isPlainObject(patch)
      ? atomically(this, () => patchDocument(layoutOf(this), this, patch, context, 0, true))
      : context.mismatch('an object', patch);
    return context.finish(result, this.constructor) as this;
  }

  /** A deep copy of the same class, with the same fields set. */
  clone(): this {
    return copyData(this, 0) as this;
  }

  /** Whether `other` is of the same class and holds the same values, set or not. */
  equals(other: unknown): boolean {
    return sameData(this, other, 0);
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
    enforce(inside(this), names, isSet);
  }

  /** Throws `missingData` if a field is `null` or has no value. */
  protected validateNotNull(...names: FieldName<this>[]): void {
    enforce(inside(this), names, isNotNull);
  }

  /** As `validateNotNull`, and throws `noValue` for `''`. `0` and `false` pass. */
  protected validateHasValue(...names: FieldName<this>[]): void {
    enforce(inside(this), names, hasValue);
  }

  /** Throws unless each field holds a valid document, or an array of them. */
  protected validateSubDocument(...names: FieldName<this>[]): void {
    enforce(inside(this), names, isSubDocument);
  }

  /** Throws `wrongType` unless each field holds a safe integer. */
  protected validateInteger(...names: FieldName<this>[]): void {
    enforce(inside(this), names, isInteger);
  }

  /** Throws `wrongType` unless each field holds only Unicode letters and spaces. */
  protected validateAlpha(...names: FieldName<this>[]): void {
    enforce(inside(this), names, isAlpha);
  }

  /** Throws `wrongType` unless each field holds only Unicode letters, digits and spaces. */
  protected validateAlphaNumeric(...names: FieldName<this>[]): void {
    enforce(inside(this), names, isAlphaNumeric);
  }

  /** Throws `disallowedValue`, naming the field, unless `value` is in `list`. */
  protected validateValueInList(
    name: FieldName<this>,
    value: unknown,
    list: readonly unknown[],
  ): void {
    if (list.includes(value)) return;
    throw fieldError(this, name, DISALLOWED_VALUE, expected(oneOf(list), value));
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

/**
 * The names of a document's fields. The filter looks at names alone, because only that much can be
 * resolved for `this` inside a class body.
 */
export type FieldName<T> = keyof {
  [
    Name in keyof T as Name extends keyof Document | '~fields'
      ? never
      : Name extends `set${infer Rest}`
        ? Rest extends Uncapitalize<Rest>
          ? Name
          : never
        : Name
  ]: unknown;
} &
  keyof T &
  string;

function prepareConstruction(type: DocumentType, values: unknown): void {
  const { name } = type;
  // Only the compiler would stop `new Customer(body)`, and without it the data would be lost.
  if (values !== undefined) {
    throw new TypeError(`new ${name}() takes no values: use ${name}.create or ${name}.parse`);
  }
  codecOf(type);
}

function writeField(document: Document, name: string, out: Data): void {
  const { key, codec } = memberOf(document, name);
  const value = inside(document)[name];
  setOwn(out, key, value === undefined ? null : codec.write(value, 1, JSON_FORM));
}

const writeDraft = (document: Document, form = STORED_FORM): Data =>
  writeData(validated(document, DRAFT), 0, form) as Data;
