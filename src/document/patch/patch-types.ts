// The static types of `patchOf`.

import type { Field } from '../../fields/field-class.js';
import type { InputOf, PresenceOf, ValueOf, Values } from '../../fields/inference.js';
import type { TraitsOf } from '../../schema/wire-types.js';
import type { Document } from '../document.js';
import type { DocumentMembers } from '../types.js';

/** Whether a type is a union of several. */
type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** The fields that hold one literal in each option, and another in the next: the tags. */
type TagsOf<T, All = T> = T extends { readonly '~fields': infer F }
  ? {
      [Name in keyof F & keyof All & keyof T]: string extends T[Name]
        ? never
        : T[Name] extends string | number | boolean
          ? [All[Name]] extends [T[Name]]
            ? never
            : Name
          : never;
    }[keyof F & keyof All & keyof T]
  : never;

/** A patch to a field's value. */
type Patched<T, Tag = TagsOf<T>> = T extends { readonly '~fields': infer F }
  ? PatchDocument<F, Tag>
  : T extends { setAll: unknown; toArray(): (infer Element)[] }
    ? Readonly<Record<string, PatchValue<Element> | null>>
    : T extends readonly unknown[]
      ? T
      : T extends Readonly<Record<string, infer Element>>
        ? string extends keyof T
          ? Readonly<Record<string, PatchValue<Element> | null>>
          : T
        : T;

/** A union without a tag goes whole. */
type PatchValue<T> = unknown extends T
  ? T
  : true extends IsUnion<NonNullable<T>>
    ? [TagsOf<NonNullable<T>>] extends [never]
      ? T
      : Patched<NonNullable<T>> | Extract<T, null>
    : Patched<T, never>;

/** An instance of the patch class of a sub-document. */
export type PatchDocument<F, Tag = never> = Document & DocumentMembers<PatchFields<F, Tag>>;

type Removal<S> = PresenceOf<S> extends 'required' ? never : null;

/** What setters take: a patch to a sub-document also as an object of its values. */
type PatchInput<T> = T extends { readonly '~fields': infer F }
  ? T | Values<F, T>
  : T extends readonly unknown[]
    ? T
    : T extends Readonly<Record<string, infer Element>>
      ? Readonly<Record<string, PatchInput<Element>>>
      : T;

/** The specs of the patch class of a class with the specs `F`. */
export type PatchFields<F, Tag = never> = {
  readonly [Name in keyof F]: Name extends Tag
    ? Field<ValueOf<F[Name]>, InputOf<F[Name]>, 'required', TraitsOf<F[Name]>>
    : [PatchValue<ValueOf<F[Name]>>] extends [ValueOf<F[Name]>]
      ? Field<
          ValueOf<F[Name]> | Removal<F[Name]>,
          InputOf<F[Name]> | Removal<F[Name]>,
          'optional',
          TraitsOf<F[Name]> & { patch?: true }
        >
      : Field<
          PatchValue<ValueOf<F[Name]>> | Removal<F[Name]>,
          PatchInput<PatchValue<ValueOf<F[Name]>>> | Removal<F[Name]>,
          'optional',
          Omit<TraitsOf<F[Name]>, 'shape'> & { patch?: true }
        >;
};
