// The static types of wire data.
import type { Class } from '../engine/model-codec.js';
import type { StandardSchema } from './standard-schema.js';

/** Stands for a value whose JSON forms do not follow from its own type. */
export interface WireForms<Input, Output> {
  readonly '~forms': readonly [Input, Output];
}

/** Stands for a value that is text in JSON, but has a column type of its own. */
export interface TextOf<Kind> extends WireForms<string, string> {
  readonly '~kind': Kind;
}

/** What a field knows beyond its value: its `key`, `secret`, `shape` and `patch`, and its column's `name`, `json` and `relation`. */
export type TraitsOf<S> = S extends { readonly '~field': { traits: infer Traits } }
  ? Traits
  : S extends Class<unknown>
    ? S extends Class<{ readonly '~fields': unknown }>
      ? unknown
      : S extends { readonly fields: object }
        ? { shape?: [S] }
        : S extends { readonly '~traits'?: infer Traits }
          ? Traits
          : unknown
    : S extends StandardSchema<infer Input, infer Output>
      ? { shape?: [WireForms<Input, Output>] }
      : unknown;

export type Trait<Traits, Name extends string> = Name extends keyof Traits
  ? Exclude<Traits[Name], undefined>
  : never;

type HeldBy<S> = S extends { readonly '~field': { value: infer Value } }
  ? Value
  : S extends Class<infer Instance>
    ? Instance
    : unknown;

/** The type of a spec's values, with `WireForms` in place of each part that needs them. */
export type ShapeOf<S> = S extends unknown
  ? 'shape' extends keyof TraitsOf<S>
    ? Extract<Trait<TraitsOf<S>, 'shape'>, [unknown]>[0] | Extract<HeldBy<S>, null>
    : HeldBy<S>
  : never;

type TraitNames<S> = S extends unknown ? keyof TraitsOf<S> : never;

/** The traits that a container of the specs `S` takes over from them. */
export type Carried<S, Shape> = ('shape' extends TraitNames<S> ? { shape?: [Shape] } : unknown) &
  Secrecy<S>;

/** A container of secrets is secret as a whole, and one of nothing but files is left out as a file is. */
export type Secrecy<S> = ('secret' extends TraitNames<S> ? { secret?: true } : unknown) &
  ('file' extends keyof TraitsOf<S> ? { file?: true } : unknown);

/** What `field.unknown()` is in a JSON column. */
export type JsonData =
  string | number | boolean | { [key: string]: JsonData | null } | (JsonData | null)[];

/** What is written: for a response, or with its secrets for storage, where `'json'` has no `unknown`. */
type Written = 'output' | 'stored' | 'json';

/** What is read: by any class, or by a patch class, which requires no secret inside a list. */
type Read = 'input' | 'patch';

/** What is read, what is written, what a form holds, or what an edit form is filled with. */
type Side = Read | Written | 'form' | 'shown';

export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

export type KeyOf<S, Name> = 'key' extends keyof TraitsOf<S>
  ? Trait<TraitsOf<S>, 'key'> & string
  : Name;

/** Whether a field's key is always there, may be absent, or is never written. */
export type Need<S, On extends Side> = [On, 'secret'] extends ['output', keyof TraitsOf<S>]
  ? 'never'
  : [On, 'file'] extends [Written, keyof TraitsOf<S>]
    ? 'never'
    : [On, 'secret'] extends ['patch', keyof TraitsOf<S>]
      ? 'maybe'
      : On extends 'shown'
        ? 'always'
        : S extends { readonly '~field': { presence: infer Presence } }
          ? Presence extends 'required' | (On extends Written ? 'default' : never)
            ? 'always'
            : 'maybe'
          : undefined extends Shaped<ShapeOf<S>, On>
            ? 'maybe'
            : 'always';

/** Where a lazy spec says nothing, the property's `declare` has the type. */
export type FieldShape<S, Instance, Name> = 'shape' extends keyof TraitsOf<S>
  ? ShapeOf<S>
  : Name extends keyof Instance
    ? Exclude<Instance[Name], undefined>
    : HeldBy<S>;

type DocumentShape<F, Instance, On extends Side> = Flat<
  {
    -readonly [
      Name in keyof F as Need<F[Name], On> extends 'always' ? KeyOf<F[Name], Name> : never
    ]: [On, 'secret'] extends ['shown', keyof TraitsOf<F[Name]>]
      ? string
      : Shaped<FieldShape<F[Name], Instance, Name>, On>;
  } & {
    -readonly [
      Name in keyof F as Need<F[Name], On> extends 'maybe' ? KeyOf<F[Name], Name> : never
    ]?: Shaped<
      FieldShape<F[Name], Instance, Name>,
      [On, 'patch'] extends ['input', keyof TraitsOf<F[Name]>] ? 'patch' : On
    >;
  }
>;

export type ElementShape<T, Element> = '~element' extends keyof T
  ? Exclude<T['~element'], undefined>
  : Element;

type InstanceShape<T, On extends Side> = T extends { readonly '~fields': infer F }
  ? DocumentShape<F, T, On>
  : T extends Class<infer Instance> & { readonly fields: infer F }
    ? DocumentShape<F, Instance, On>
    : T extends { toRow(): unknown } | { toPatch(): unknown }
      ? Record<string, unknown>
      : T extends { toArray(): (infer Element)[] }
        ? | (T extends { toObject(): unknown }
              ? Record<string, Shaped<ElementShape<T, Element>, On>>
              : never)
          | (T extends { setAll: unknown } ? never : Shaped<ElementShape<T, Element>, On>[])
        : T extends { readonly '~raw': infer Raw; toJSON(): infer Json }
          ? On extends Written
            ? Json
            : Shaped<Raw, On>
          : T extends readonly (infer Element)[]
            ? Element[] extends T
              ? // Unlike a mapped type, an array waits with its elements, so a type may contain itself.
                Shaped<Element, On>[]
              : { -readonly [Key in keyof T]: Shaped<T[Key], On> }
            : T extends Record<string, unknown>
              ? { -readonly [Key in keyof T]: Shaped<T[Key], On> }
              : T;

/** What is read, or what is written, for a shape. */
export type Shaped<T, On extends Side> = unknown extends T
  ? On extends 'json'
    ? JsonData
    : unknown
  : T extends WireForms<infer Input, infer Output>
    ? On extends Read
      ? Input
      : Shaped<On extends Written ? Output : Input, On>
    : T extends string
      ? On extends 'form' | 'shown'
        ? string
        : T
      : T extends number | boolean
        ? On extends 'shown'
          ? T extends boolean
            ? boolean
            : string
          : T | (On extends 'form' ? string : never)
        : T extends bigint
          ? string | (On extends Read ? number : never)
          : T extends Date
            ? string
            : T extends Blob
              ? On extends Written
                ? never
                : On extends 'shown'
                  ? string
                  : Blob
              : T extends object
                ? InstanceShape<T, On>
                : On extends 'shown'
                  ? never
                  : T;

/** The shape of a spec, or an instance type as it is. */
export type SubjectShape<T> = T extends
  { readonly '~field': unknown } | { readonly '~standard': unknown }
  ? ShapeOf<T>
  : T;

/**
 * What `parse` takes, by JSON keys, for a spec or an instance type.
 * @example const body: WireOf<SignUp> = { email: 'ada@mail.example' };
 */
export type WireOf<T> = Shaped<SubjectShape<T>, 'input'>;

/** What is written, by JSON keys and without secrets, for a spec or an instance type. */
export type JsonOf<T> = Shaped<SubjectShape<T>, 'output'>;

/** What `toFormValues` gives, for a spec or an instance type. */
export type FormValues<T> = Shaped<SubjectShape<T>, 'shown'>;

/** What each source takes for `T`. */
export interface SourceInputs<T> {
  json: WireOf<T>;
  query: URLSearchParams | URL | string | Readonly<Record<string, unknown>>;
  form: Shaped<SubjectShape<T>, 'form'>;
  env: Readonly<Record<string, string | undefined>>;
  row: object;
  object: object;
}
