// How a spec gives its static types.
import type { Class, InstanceOf } from '../engine/model-codec.js';
import type { StandardSchema } from '../schema/standard-schema.js';
import type { Presence } from './declaration.js';

interface Typed {
  readonly '~field': { value: unknown; input: unknown; presence: Presence };
}

/**
 * A `field.*` value, a class of this library, or a synchronous Standard Schema. It asks for the
 * marks alone, as the compiler compares every field of every class with it.
 */
export type Spec = FieldOrClassOrStandardSchema;

// The compiler shows this name when it refuses something else.
type FieldOrClassOrStandardSchema =
  { readonly '~field': unknown } | { readonly '~standard': unknown };

/** The specs of a document, by property name. */
export type Fields = Readonly<Record<string, Spec>>;

type ModelClass<T> = Class<T> & { readonly schema: unknown };

/** The type that a spec holds. */
export type ValueOf<S> = S extends Typed
  ? S['~field']['value']
  : S extends ModelClass<infer Instance>
    ? Instance
    : S extends StandardSchema<unknown, infer Output>
      ? Output
      : unknown;

/** The type that setters and `create` take for a spec: its value, or a plainer form of it. */
export type InputOf<S> = S extends Typed
  ? S['~field']['input']
  : S extends ModelClass<infer Instance>
    ? Instance | (S extends { readonly fields: object } ? ValuesOf<S> : RawOf<Instance>)
    : S extends StandardSchema<infer Input, unknown>
      ? Input
      : unknown;

/** The raw form of a value object or a collection. */
export type RawOf<Instance> = Instance extends { readonly '~raw': infer Raw } ? Raw : never;

/** Whether a field of this spec is required, is optional, or has a default. */
export type PresenceOf<S> = S extends Typed
  ? S['~field']['presence']
  : S extends ModelClass<unknown>
    ? 'required'
    : undefined extends InputOf<S>
      ? 'default'
      : 'required';

/** `field.lazy((): unknown => Tree)` says nothing, alone or inside a container. */
export type IsOpaque<Input> = unknown[] extends Input
  ? true
  : Record<string, unknown> extends Input
    ? true
    : false;

/** A declared type, with each document in it also allowed as an object of its values. */
type Loosened<T> = T extends { readonly '~fields': infer F }
  ? T | Values<F, T>
  : T extends readonly (infer Element)[]
    ? readonly Loosened<Element>[]
    : T;

/** The input of a field. Where the spec is opaque, the property's `declare` has the type. */
export type FieldInput<S, Instance, Name> =
  IsOpaque<InputOf<S>> extends true ? Loosened<Instance[Name & keyof Instance]> : InputOf<S>;

/** Values by property name, optional where the field may be absent. */
export type Values<F, Instance> = {
  readonly [Name in keyof F as PresenceOf<F[Name]> extends 'required' ? Name : never]: FieldInput<
    F[Name],
    Instance,
    Name
  >;
} & {
  readonly [Name in keyof F]?: FieldInput<F[Name], Instance, Name> | undefined;
};

/**
 * What `create` of a document class takes. It goes by the class, so that an emitted declaration
 * names the class and does not spell out all that is nested in it.
 */
export type ValuesOf<C extends { readonly fields: object }> = Values<C['fields'], InstanceOf<C>>;
