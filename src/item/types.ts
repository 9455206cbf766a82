import type { AccessorName } from '../engine/accessor-name.js';
import type { InstanceOf } from '../engine/model-codec.js';
import type { ValidationError } from '../errors/validation-error.js';
import type { StandardProps } from '../schema/standard-schema.js';
import type { DatabaseOptions } from '../sources/database/tools.js';
import type { ConversionOptions } from '../text/options.js';

/** A row from a database, a CSV file or a loose API. */
export type Row = Readonly<Record<string, unknown>>;

/** Makes one property's value from a row. */
export type Builder<T = unknown> = (data: Row, options?: ConversionOptions) => T;

/** The builders of an item class, by property name. */
export type Builders = Readonly<Record<string, Builder>>;

/** Options of `buildAll` and `stream`. */
export interface BulkOptions<BadRow = Row>
  extends ConversionOptions, Pick<DatabaseOptions, 'via' | 'primitives'> {
  /**
   * Whether an optional column may be absent from the header. Default: `'refuse'` for rows that are
   * arrays, and `'allow'` for objects.
   */
  readonly missingColumns?: 'refuse' | 'allow' | undefined;
  /** The names of the columns of a file that has no header, in order. `''` skips one. Its rows must be arrays. */
  readonly header?: readonly string[] | undefined;
  /** Whether a row of text may lack its last cells, which are then blank. Default: `'refuse'`. */
  readonly shortRows?: 'refuse' | 'allow' | undefined;
  /** Whether rows without any value are built too, as an outer join needs. Default: `'skip'`. */
  readonly blankRows?: 'skip' | 'keep' | undefined;
  /** Gets each bad row, which is then skipped. Without it, a bad row throws. */
  readonly onError?: ((error: ValidationError, row: BadRow, index: number) => void) | undefined;
}

/**
 * The getters and setters of an item with the properties `Props`.
 * @example interface Order extends Accessors<{ id: number }> {}
 */
export type Accessors<Props, Getter extends string = 'get', Setter extends string = 'set'> = {
  [
    Name in keyof Props as Getter extends '' ? Name : AccessorName<Getter, Name>
  ]-?: () => Props[Name];
} & {
  [Name in keyof Props as Setter extends '' ? Name : AccessorName<Setter, Name>]-?: <Self>(
    this: Self,
    value: Props[Name],
  ) => Self;
};

type Built<B extends Builders> = { -readonly [Name in keyof B]: ReturnType<B[Name]> };

/** What the properties `Props` add to an instance. */
export type ItemMembers<Props, Getter extends string, Setter extends string> = Accessors<
  Props,
  Getter,
  Setter
> & {
  /** Carries the types. It does not exist at run time. */
  readonly '~properties': Props;
};

/** The properties of an item by name, as far as its class has typed them. */
export type PropertiesOf<Item> = Item extends { readonly '~properties': infer Props }
  ? Props
  : Record<string, unknown>;

/** The value of the static `Key` of a class, if its type is a literal. */
export type PrefixOf<Parent, Key extends string, Fallback extends string> =
  Parent extends Readonly<Record<Key, infer Prefix extends string>>
    ? string extends Prefix
      ? Fallback
      : Prefix
    : Fallback;

type Constructing<Item> = {
  new (attributes?: Partial<PropertiesOf<Item>>): Item;
  readonly '~standard': StandardProps<Item>;
};

/** What `Parent.with(builders)` returns. */
export type ItemClass<
  Parent,
  B extends Builders,
  Getter extends string,
  Setter extends string,
> = Omit<
  Parent,
  'prototype' | '~standard' | 'PROPERTIES' | 'GETTER_PREFIX' | 'SETTER_PREFIX' | 'getBuilders'
> &
  Constructing<InstanceOf<Parent> & ItemMembers<Built<B>, Getter, Setter>> & {
    readonly PROPERTIES: readonly string[];
    readonly GETTER_PREFIX: Getter;
    readonly SETTER_PREFIX: Setter;
    getBuilders(): Builders;
  };

/** What an optional builder gives: `null` is possible unless there is a default. */
export type OrDefault<T, Default> = null extends Default ? T | null : T;
