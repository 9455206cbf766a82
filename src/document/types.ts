import type { AccessorName } from '../fields/accessor-name.js';
import type { FieldInput, PresenceOf, ValueOf } from '../fields/inference.js';
import type { InstanceOf } from '../fields/model.js';
import type { StandardJsonProps } from '../fields/standard-schema.js';
import type { Document } from './document.js';

/** Options of `Document.with`. */
export interface DocumentOptions {
  /** What `parse` does with a key that no field declares. Default: the parent's, or `'strip'`. */
  readonly unknownKeys?: 'strip' | 'reject' | undefined;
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
