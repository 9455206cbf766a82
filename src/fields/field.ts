// The built-in types. `field` is this module's namespace, so a bundler can drop those not in use.
import { demand, demandFunction, demandOptions } from '../errors/declaration.js';
import type { Codec } from './codec.js';
import { createField, type Field } from './field-class.js';
import type { InputOf, PresenceOf, Spec, ValueOf } from './inference.js';
import type { Class } from './model.js';
import { codecOfSpec, declarationOf } from './spec.js';
import { ArrayCodec } from './types/array.js';
import { BoolCodec } from './types/bool.js';
import { demandBounds, type Bounds } from './types/bounds.js';
import { DateCodec, type DateOptions } from './types/date.js';
import { EnumCodec, type EnumValue } from './types/enum.js';
import { InstanceCodec } from './types/instance.js';
import { LazyCodec } from './types/lazy.js';
import { NumberCodec } from './types/number.js';
import { RecordCodec } from './types/record.js';
import { StringCodec, type StringOptions } from './types/string.js';
import { TaggedUnionCodec } from './types/tagged-union.js';
import { UnionCodec } from './types/union.js';
import { UnknownCodec } from './types/unknown.js';

const required = <Value, Input>(codec: Codec): Field<Value, Input> =>
  createField({ codec, presence: 'required' });

/** A string. Lengths count code points. */
export function string(options?: StringOptions): Field<string> {
  return required(new StringCodec(options));
}

/** A safe integer. */
export function int(options?: Bounds): Field<number> {
  return required(new NumberCodec('int', options));
}

/** A finite number. */
export function float(options?: Bounds): Field<number> {
  return required(new NumberCodec('float', options));
}

/** A boolean. */
export function bool(): Field<boolean> {
  return required(new BoolCodec());
}

/** A `Date`. On the wire: RFC 3339 or `2024-06-01`, or else text in `format`. */
export function date(options?: DateOptions): Field<Date> {
  return required(new DateCodec(options));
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

/** A list. `min` and `max` limit its length. */
export function array<S extends Spec>(
  spec: S,
  options: Bounds = {},
): Field<readonly ValueOf<S>[], readonly InputOf<S>[]> {
  demandOptions(options, 'field.array', ['min', 'max']);
  demandBounds(options, 'field.array', true);
  return required(
    new ArrayCodec(codecOfSpec(spec, 'field.array'), { min: options.min, max: options.max }),
  );
}

/** An object with any string keys. */
export function record<S extends Spec>(
  spec: S,
): Field<Readonly<Record<string, ValueOf<S>>>, Readonly<Record<string, InputOf<S>>>> {
  return required(new RecordCodec(codecOfSpec(spec, 'field.record')));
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
  const codecs = specs.map((spec) => codecOfSpec(spec, 'field.union'));
  const { discriminator } = options;
  return required(
    discriminator === undefined
      ? new UnionCodec(codecs)
      : new TaggedUnionCodec(codecs, discriminator),
  );
}

/** An instance of any class. It is kept as it is, not copied. */
export function instance<T>(type: Class<T>): Field<T> {
  demandFunction(type, 'field.instance');
  return required(new InstanceCodec(type));
}

/** Any value. Arrays and plain objects are copied. */
export function unknown(): Field<unknown> {
  return required(new UnknownCodec());
}

/**
 * A spec that does not exist yet. For a class that contains itself, return `unknown` here and
 * `declare` the property in the class body.
 * @example children: field.array(field.lazy((): unknown => Tree))
 */
export function lazy<S>(getSpec: () => S): Field<ValueOf<S>, InputOf<S>> {
  demandFunction(getSpec, 'field.lazy');
  return required(new LazyCodec(() => codecOfSpec(getSpec(), 'field.lazy')));
}

/** Wraps a class or a Standard Schema, so that it takes modifiers. */
export function of<S extends Spec>(spec: S): Field<ValueOf<S>, InputOf<S>, PresenceOf<S>> {
  return createField(declarationOf(spec, 'field.of'));
}
