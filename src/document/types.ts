import type { AccessorName } from '../engine/accessor-name.js';
import type { InstanceOf } from '../engine/model-codec.js';
import type { FieldInput, PresenceOf, ValueOf } from '../fields/inference.js';
import type { StandardJsonProps } from '../schema/standard-schema.js';

/** Options of `Document.with`. */
export interface DocumentOptions {
  /** What `parse` does with a key that no field declares. Default: the parent's, or `'strip'`. */
  readonly unknownKeys?: 'strip' | 'reject' | undefined;
}

type Properties<F> = {
  readonly [Name in keyof F]: PresenceOf<F[Name]> extends 'optional'
    ? ValueOf<F[Name]> | undefined
    : ValueOf<F[Name]>;
};

type Setters<F> = {
  readonly [Name in keyof F as AccessorName<'set', Name>]: <Self>(
    this: Self,
    value: FieldInput<F[Name], Self, Name>,
  ) => Self;
};

/** What the fields `F` add to an instance. */
export type DocumentMembers<F> = Properties<F> &
  Setters<F> & {
    /** Carries the types. It does not exist at run time. */
    readonly '~fields': F;
  };

/** What `set` takes for a field: its own type, and in the `.with()` form also what its setter takes. */
export type Settable<T, Name extends keyof T> =
  | T[Name]
  | (T extends { readonly '~fields': infer F } ? FieldInput<F[Name & keyof F], T, Name> : never);

/** What `Parent.with(fields)` returns. */
export type DocumentClass<Parent extends { readonly fields: object }, F> = Omit<
  Parent,
  'prototype' | 'fields' | '~standard'
> & {
  new (): InstanceOf<Parent> & DocumentMembers<F>;
  readonly fields: Parent['fields'] & F;
  readonly '~standard': StandardJsonProps<InstanceOf<Parent> & DocumentMembers<F>>;
};
