import type { AccessorName } from '../engine/accessor-name.js';
import type { InstanceOf } from '../engine/model-codec.js';
import type { Field } from '../fields/field-class.js';
import type { FieldInput, InputOf, PresenceOf, ValueOf } from '../fields/inference.js';
import type { Meta } from '../schema/notes.js';
import type { TraitsOf } from '../schema/wire-types.js';

/** Options of `Document.with`. */
export interface DocumentOptions {
  /** What `parse` does with a key that no field declares. Default: the parent's, or `'strip'`. */
  readonly unknownKeys?: 'strip' | 'reject' | 'keep' | undefined;
  /** The class's name in messages and in a JSON Schema. A subclass does not inherit it. */
  readonly name?: string | undefined;
  /** Notes for its JSON Schema. The classes that `with` and its relatives make from it do not get them. */
  readonly meta?: Meta | undefined;
  /**
   * Turns an older stored shape into today's, wherever the class is read from JSON. It gets a copy,
   * and must leave today's shape as it is.
   * @example upgrade: ({ comment, ...rest }) => ({ note: comment, ...rest })
   */
  readonly upgrade?: ((stored: Record<string, unknown>) => object) | undefined;
}

/** Options of `dataArray` and `toPatch`. */
export interface OutputOptions {
  /** Write the fields that are marked `.secret()` too. Default: `false`. */
  readonly secrets?: boolean | undefined;
}

type Properties<F> = {
  readonly [Name in keyof F]: PresenceOf<F[Name]> extends 'optional'
    ? ValueOf<F[Name]> | undefined
    : ValueOf<F[Name]>;
};

type Setters<F> = {
  readonly [
    Name in keyof F as Name extends 'fields' | 'fromMappedArray' ? never : AccessorName<'set', Name>
  ]: <Self>(this: Self, value: FieldInput<F[Name], Self, Name>) => Self;
};

/** What the fields `F` add to an instance. */
export type DocumentMembers<F> = Properties<F> &
  Setters<F> & {
    /** Carries the types. It does not exist at run time. */
    readonly '~fields': F;
  };

/** What `set` takes for a field: its own type, and in the `.with()` form also what its setter takes. */
export type Settable<T, Name extends keyof T> = T[Name] | SetterInput<T, Name>;

export type SetterInput<T, Name> = T extends { readonly '~fields': infer F }
  ? FieldInput<F[Name & keyof F], T, Name>
  : never;

/** The fields `F`, each optional and without its default. */
export type PartialFields<F> = {
  readonly [Name in keyof F]: Field<
    ValueOf<F[Name]>,
    InputOf<F[Name]>,
    'optional',
    TraitsOf<F[Name]>
  >;
};

/** The names of the fields that a class declares. */
export type NamesOf<C extends { readonly fields: object }> = keyof C['fields'] & string;

/** Options of `rule` and `ruleAsync`. */
export interface RuleOptions<EvenIfAbsent extends boolean = boolean> {
  /** Run the rule also while optional fields have no value. Default: `false`. */
  readonly evenIfAbsent?: EvenIfAbsent | undefined;
}

/** What a rule of the class `C` gets: these fields, each with a value unless `EvenIfAbsent`. */
export type RuleValues<
  C extends { readonly fields: object },
  Name extends keyof C['fields'],
  EvenIfAbsent = false,
> = {
  readonly [Key in Name]: Key extends keyof InstanceOf<C>
    ? Exclude<InstanceOf<C>[Key], true extends EvenIfAbsent ? never : undefined>
    : | ValueOf<C['fields'][Key]>
      | ([true, 'optional'] extends [EvenIfAbsent, PresenceOf<C['fields'][Key]>]
          ? undefined
          : never);
};

type Facets<S> = [ValueOf<S>, InputOf<S>, PresenceOf<S>, TraitsOf<S>];

/** The fields of `Old` that `New` declares again with another type. */
export type Retyped<Old, New> = {
  [Name in keyof Old & keyof New]: [Facets<Old[Name]>, Facets<New[Name]>] extends [
    Facets<New[Name]>,
    Facets<Old[Name]>,
  ]
    ? keyof TraitsOf<Old[Name]> | keyof TraitsOf<New[Name]> extends keyof TraitsOf<Old[Name]> &
        keyof TraitsOf<New[Name]>
      ? never
      : Name
    : Name;
}[keyof Old & keyof New];

/**
 * The names of `T` that are neither `Reserved` nor setters. The filter looks at names alone, because
 * only that much can be resolved for `this` inside a class body.
 */
export type FieldNameOf<T, Reserved> = keyof {
  [
    Name in keyof T as Name extends Reserved | '~fields'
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

/** The parent's fields that `F` gives another type. */
type Replaced<Parent extends { readonly fields: object }, F> = Retyped<Parent['fields'], F>;

/** The specs of a class that adds `F` to `Parent`. */
export type ExtendedFields<Parent extends { readonly fields: object }, F> = [
  Replaced<Parent, F>,
] extends [never]
  ? Parent['fields'] & F
  : Omit<Parent['fields'], keyof F> & F;

/** Its instances. An intersection would keep the old type of a replaced field, so then the parent is taken apart. */
export type Extended<Base, Parent extends { readonly fields: object }, F> = [
  Replaced<Parent, F>,
] extends [never]
  ? InstanceOf<Parent> & DocumentMembers<F>
  : Base &
      Omit<InstanceOf<Parent>, keyof Base | keyof F | AccessorName<'set', keyof F> | '~fields'> &
      Omit<DocumentMembers<F>, '~fields'> & {
        readonly '~fields': Omit<Parent['fields'], keyof F> & F;
      };
