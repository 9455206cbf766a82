// The built-in types. `field` is this module's namespace, so a bundler can drop those not in use.
import { isModelClass, type Class } from '../engine/model-codec.js';
import type { Codec } from '../engine/protocol.js';
import { isSecret, transforms } from '../engine/traits.js';
import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import type { Carried, ShapeOf, TextOf, TraitsOf, WireForms } from '../schema/wire-types.js';
import { ArrayCodec } from './array.js';
import { BigintCodec } from './bigint.js';
import { BoolCodec } from './bool.js';
import { demandBounds, type Bounds } from './bounds.js';
import { BytesCodec } from './bytes.js';
import { CustomCodec } from './custom.js';
import { DateCodec, type DateOptions } from './date.js';
import { DayCodec, type DayOptions } from './day.js';
import { DecimalCodec, type DecimalOptions } from './decimal.js';
import { EnumCodec, type EnumValue } from './enum.js';
import { createField, type Field } from './field-class.js';
import { FileCodec, type FileOptions } from './file.js';
import type { InputOf, PresenceOf, Spec, ValueOf } from './inference.js';
import { InstanceCodec } from './instance.js';
import { DistinctIdsCodec, KeyedArrayCodec } from './keyed-array.js';
import { LazyCodec } from './lazy.js';
import { LimitedRecordCodec } from './limited-record.js';
import { NumberCodec, type NumberOptions } from './number.js';
import type { NumberBounds } from './range.js';
import { RecordCodec } from './record.js';
import { declarationOf, elementOf, isSpec } from './spec.js';
import { StringCodec, type StringOptions } from './string.js';
import { TaggedUnionCodec } from './tagged-union.js';
import { TupleCodec } from './tuple.js';
import { UnionCodec } from './union.js';
import { UniqueCodec } from './unique.js';
import { UnknownCodec } from './unknown.js';

type Keyed<Key extends string | number, Value> = string extends Key
  ? Record<string, Value>
  : { [Name in Key]?: Value };

const required = <Result>(codec: Codec): Result => createField({ codec, presence: 'required' });

/** A string. Lengths count code points. */
export function string(options?: StringOptions): Field<string> {
  return required(new StringCodec(options));
}

/** A safe integer. */
export function int(options?: NumberOptions): Field<number> {
  return required(new NumberCodec('int', options));
}

/** A finite number. */
export function float(options?: NumberOptions): Field<number> {
  return required(new NumberCodec('float', options));
}

/** An integer of up to 1,000 digits, such as a 64-bit id. It is written as text. */
export function bigint(
  options?: NumberBounds<bigint | number>,
): Field<bigint, bigint | number | string> {
  return required(new BigintCodec(options));
}

/**
 * An exact number, kept and written as text. It is never rounded.
 * @example field.decimal({ scale: 2 }).parse(12.5) // '12.50'
 */
export function decimal(
  options?: DecimalOptions,
): Field<string, string | number, 'required', { shape?: [WireForms<string | number, string>] }> {
  return required(new DecimalCodec(options));
}

/** A boolean. */
export function bool(): Field<boolean> {
  return required(new BoolCodec());
}

/** A `Date`. In JSON: RFC 3339 or `2024-06-01`, or else text in `format`. */
export function date(options?: DateOptions): Field<Date> {
  return required(new DateCodec(options));
}

/** A day without a time or a zone, as text: `'2024-06-01'`. It also reads a `Date` at midnight. */
export function day(
  options?: DayOptions,
): Field<string, string | Date, 'required', { shape?: [TextOf<'day'>] }> {
  return required(new DayCodec(options));
}

/** A `Uint8Array`, which is copied. It is base64 in JSON, and bytes in a column. `min` and `max` count bytes. */
export function bytes(
  options?: Bounds,
): Field<Uint8Array, Uint8Array, 'required', { shape?: [TextOf<'bytes'>] }> {
  return required(new BytesCodec(options));
}

/** A member of a list, or a value of a TypeScript enum. */
function enumeration<
  const Source extends readonly EnumValue[] | Readonly<Record<string, EnumValue>>,
>(
  values: Source,
): Field<Source extends readonly unknown[] ? Source[number] : Source[keyof Source]> {
  return required(new EnumCodec(values));
}
export { enumeration as enum };

/** Just this value. It can be the tag of a union. */
export function literal<const Value extends EnumValue>(value: Value): Field<Value> {
  return required(new EnumCodec([value], 'field.literal'));
}

/**
 * An uploaded `File` or `Blob` of at most `max` bytes. It is left out of JSON and columns.
 * @example field.file({ max: 2_000_000, types: ['image/*'] })
 */
export function file(
  options?: FileOptions,
): Field<Blob & { readonly name?: string }, Blob, 'required', { file?: true }> {
  return required(new FileCodec(options));
}

/**
 * A list. `min` and `max` limit its length. With `unique`, no element may be the same data as another.
 * `by` names the field that tells its documents apart, so that a patch knows which ones it edits.
 * @example field.array(Line, { by: 'id' })
 */
export function array<S extends Spec>(
  spec: S,
  options: Bounds & {
    readonly unique?: boolean | undefined;
    readonly by?: (S extends { readonly fields: infer F } ? keyof F & string : string) | undefined;
  } = {},
): Field<readonly ValueOf<S>[], readonly InputOf<S>[], 'required', Carried<S, ShapeOf<S>[]>> {
  demandOptions(options, 'field.array', ['min', 'max', 'unique', 'by']);
  demandBounds(options, 'field.array', true);
  const { min, max, unique = false, by } = options;
  demand(typeof unique === 'boolean', 'field.array: unique', 'a boolean', unique);
  const element = elementOf(spec, 'field.array');
  if (by !== undefined) {
    const keyed = new KeyedArrayCodec(element, { min, max }, by);
    if (isModelClass(spec)) keyed.demandIds();
    // Elements with ids of their own are unique already.
    return required(new DistinctIdsCodec(keyed));
  }
  const list = new ArrayCodec(element, { min, max });
  return required(unique ? new UniqueCodec(list) : list);
}

/**
 * An array with one value for each spec.
 * @example field.tuple([field.float(), field.float()])
 */
export function tuple<const Specs extends readonly Spec[]>(
  specs: Specs,
): Field<
  { readonly [Index in keyof Specs]: ValueOf<Specs[Index]> },
  { readonly [Index in keyof Specs]: InputOf<Specs[Index]> },
  'required',
  Carried<Specs[number], { [Index in keyof Specs]: ShapeOf<Specs[Index]> }>
> {
  demand(Array.isArray(specs), 'field.tuple', 'a list of specs', specs);
  return required(new TupleCodec(specs.map((spec) => elementOf(spec, 'field.tuple'))));
}

/** An object with any string keys. `min` and `max` limit their number. */
export function record<S extends Spec>(
  spec: S,
  options?: Bounds,
): Field<
  Readonly<Record<string, ValueOf<S>>>,
  Readonly<Record<string, InputOf<S>>>,
  'required',
  Carried<S, Record<string, ShapeOf<S>>>
>;
/**
 * An object whose keys are those that a string or an enum allows. Any of them may be absent.
 * @example field.record(field.string(), { keys: field.enum(['de', 'en']) })
 */
export function record<S extends Spec, Key extends string | number>(
  spec: S,
  options: Bounds & { readonly keys: { readonly '~field': { readonly value: Key } } },
): Field<
  Readonly<Keyed<Key, ValueOf<S>>>,
  Readonly<Keyed<Key, InputOf<S>>>,
  'required',
  Carried<S, Keyed<Key, ShapeOf<S>>>
>;
export function record(spec: Spec, options: Bounds & { readonly keys?: unknown } = {}): unknown {
  demand(
    !isSpec(options),
    'field.record',
    'the spec of the values first, as in record(values, { keys })',
    options,
  );
  demandOptions(options, 'field.record', ['keys', 'min', 'max']);
  demandBounds(options, 'field.record', true);
  const element = elementOf(spec, 'field.record');
  const { min, max } = options;
  const keys =
    options.keys === undefined ? undefined : elementOf(options.keys, 'field.record: keys');
  if ((keys ?? min ?? max) === undefined) return required(new RecordCodec(element));
  const isKeySpec =
    !keys || (['string', 'enum'].includes(keys.core.kind) && !transforms(keys) && !isSecret(keys));
  demand(isKeySpec, 'field.record: keys', 'a field.string or a field.enum', options.keys);
  return required(new LimitedRecordCodec(element, keys, { min, max }));
}

/**
 * The first spec that fits; or with `prefer`, the one that drops the fewest keys of the input; or
 * the document class that the `discriminator` field selects.
 * @example field.union([Card, Transfer], { discriminator: 'method' })
 */
export function union<const Specs extends readonly Spec[]>(
  specs: Specs,
  options: {
    readonly discriminator?: string | undefined;
    readonly prefer?: 'most-keys' | undefined;
  } = {},
): Field<
  ValueOf<Specs[number]>,
  InputOf<Specs[number]>,
  'required',
  Carried<Specs[number], ShapeOf<Specs[number]>>
> {
  demand(Array.isArray(specs) && specs.length > 0, 'field.union', 'a list of specs', specs);
  demandOptions(options, 'field.union', ['discriminator', 'prefer']);
  const codecs = specs.map((spec) => elementOf(spec, 'field.union'));
  const { discriminator, prefer } = options;
  const isUsable = prefer === undefined || (prefer === 'most-keys' && discriminator === undefined);
  demand(isUsable, 'field.union: prefer', '"most-keys", without a discriminator', prefer);
  return required(
    discriminator === undefined
      ? new UnionCodec(codecs, prefer !== undefined)
      : new TaggedUnionCodec(codecs, discriminator),
  );
}

/**
 * A type of your own, which is `spec` in JSON. Setters take what `decode` returns.
 * @example field.codec(field.string(), { decode: (text) => new URL(text), encode: (url) => url.href })
 */
export function codec<S extends Spec, T>(
  spec: S,
  options: {
    readonly decode: (value: ValueOf<S>) => T;
    readonly encode: (value: NoInfer<T>) => ValueOf<S> | InputOf<S>;
  },
): Field<T, T, 'required', Carried<S, ShapeOf<S>> & { shape?: [ShapeOf<S>] }> {
  demandOptions(options, 'field.codec', ['decode', 'encode']);
  const { decode, encode } = options as Record<keyof typeof options, (value: unknown) => unknown>;
  demandFunction(decode, 'field.codec: decode');
  demandFunction(encode, 'field.codec: encode');
  return required(new CustomCodec(elementOf(spec, 'field.codec'), decode, encode));
}

/** An instance of any class. It is kept as it is, not copied. */
export function instance<T>(type: Class<T>): Field<T> {
  demandFunction(type, 'field.instance');
  return required(new InstanceCodec(type));
}

/** Any value. Arrays, plain objects and dates are copied. */
export function unknown(): Field<unknown> {
  return required(new UnknownCodec());
}

/**
 * A spec that does not exist yet. For a class that contains itself, return `unknown` here and
 * `declare` the property in the class body.
 * @example children: field.array(field.lazy((): unknown => Tree))
 */
export function lazy<S>(getSpec: () => S): Field<ValueOf<S>, InputOf<S>, 'required', TraitsOf<S>> {
  demandFunction(getSpec, 'field.lazy');
  return required(new LazyCodec(() => elementOf(getSpec(), 'field.lazy')));
}

/** Wraps a class or a Standard Schema, so that it takes modifiers. */
export function of<S extends Spec>(
  spec: S,
): Field<ValueOf<S>, InputOf<S>, PresenceOf<S>, TraitsOf<S>> {
  return createField(declarationOf(spec, 'field.of'));
}
