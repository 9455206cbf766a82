// The built-in types. `field` is this module's namespace, so a bundler can drop those not in use.
import type { Codec } from '../engine/codec.js';
import type { Class } from '../engine/model-codec.js';
import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import { arrayCodec } from './array.js';
import { BOOL } from './bool.js';
import { checkedBounds, type Bounds } from './bounds.js';
import { dateCodec, type DateOptions } from './date.js';
import { enumCodec, type EnumValue } from './enum.js';
import { createField, type Field } from './field-class.js';
import type { InputOf, PresenceOf, Spec, ValueOf } from './inference.js';
import { instanceCodec } from './instance.js';
import { lazyCodec } from './lazy.js';
import { numberCodec } from './number.js';
import { recordCodec } from './record.js';
import { declarationOf, elementOf } from './spec.js';
import { stringCodec, type StringOptions } from './string.js';
import { taggedUnionCodec } from './tagged-union.js';
import { unionCodec } from './union.js';
import { unknownCodec } from './unknown.js';

const required = <Value, Input>(codec: Codec): Field<Value, Input> =>
  createField({ codec, presence: 'required' });

/** A string. Lengths count code points. */
export function string(options?: StringOptions): Field<string> {
  return required(stringCodec(options));
}

/** A safe integer. */
export function int(options?: Bounds): Field<number> {
  return required(numberCodec('int', options));
}

/** A finite number. */
export function float(options?: Bounds): Field<number> {
  return required(numberCodec('float', options));
}

/** A boolean. */
export function bool(): Field<boolean> {
  return required(BOOL);
}

/** A `Date`. On the wire: RFC 3339 or `2024-06-01`, or else text in `format`. */
export function date(options?: DateOptions): Field<Date> {
  return required(dateCodec(options));
}

/** A member of a list, or a value of a TypeScript enum. */
function enumeration<
  const Source extends readonly EnumValue[] | Readonly<Record<string, EnumValue>>,
>(
  values: Source,
): Field<Source extends readonly unknown[] ? Source[number] : Source[keyof Source]> {
  return required(enumCodec(values));
}

export { enumeration as enum };

/** A list. `min` and `max` limit its length. */
export function array<S extends Spec>(
  spec: S,
  options: Bounds = {},
): Field<readonly ValueOf<S>[], readonly InputOf<S>[]> {
  const bounds = checkedBounds(options, 'field.array', true);
  return required(arrayCodec(elementOf(spec, 'field.array'), bounds));
}

/** An object with any string keys. */
export function record<S extends Spec>(
  spec: S,
): Field<Readonly<Record<string, ValueOf<S>>>, Readonly<Record<string, InputOf<S>>>> {
  return required(recordCodec(elementOf(spec, 'field.record')));
}

/**
 * The first spec that fits, or the document class that the `discriminator` field selects.
 * @example field.union([Card, Transfer], { discriminator: 'method' })
 */
export function union<const Specs extends readonly Spec[]>(
  specs: Specs,
  options: { readonly discriminator?: string | undefined } = {},
): Field<ValueOf<Specs[number]>, InputOf<Specs[number]>> {
  demand(Array.isArray(specs) && specs.length > 0, 'field.union', 'a list of specs', specs);
  demandOptions(options, 'field.union', ['discriminator']);
  const codecs = specs.map((spec) => elementOf(spec, 'field.union'));
  const { discriminator } = options;
  return required(
    discriminator === undefined ? unionCodec(codecs) : taggedUnionCodec(codecs, discriminator),
  );
}

/** An instance of any class. It is kept as it is, not copied. */
export function instance<T>(type: Class<T>): Field<T> {
  demandFunction(type, 'field.instance');
  return required(instanceCodec(type));
}

/** Any value. Arrays and plain objects are copied. */
export function unknown(): Field<unknown> {
  return required(unknownCodec());
}

/**
 * A spec that does not exist yet. For a class that contains itself, return `unknown` here and
 * `declare` the property in the class body.
 * @example children: field.array(field.lazy((): unknown => Tree))
 */
export function lazy<S>(getSpec: () => S): Field<ValueOf<S>, InputOf<S>> {
  demandFunction(getSpec, 'field.lazy');
  return required(lazyCodec(() => elementOf(getSpec(), 'field.lazy')));
}

/** Wraps a class or a Standard Schema, so that it takes modifiers. */
export function of<S extends Spec>(spec: S): Field<ValueOf<S>, InputOf<S>, PresenceOf<S>> {
  return createField(declarationOf(spec, 'field.of'));
}
