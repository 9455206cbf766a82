// The static types of what `toColumns` gives.
import type { ColumnName } from './column-name.js';
import type {
  ElementShape,
  FieldShape,
  Flat,
  KeyOf,
  Need,
  Shaped,
  TextOf,
  Trait,
  TraitsOf,
} from './wire-types.js';

/** A `Buffer`, if the program has the types of Node.js. */
type NodeBuffer = typeof globalThis extends { Buffer: { alloc(size: number): infer Buffer } }
  ? Buffer
  : Uint8Array;

/** What a tool gets. `json` is `'text'` or `'data'`, and `lists` is `'arrays'` or `'json'`. */
interface Takes<Keys, Json, Lists, Bigint, Bytes, Day = string, Instant = Date, Bool = boolean> {
  keys: Keys;
  json: Json;
  lists: Lists;
  bigint: Bigint;
  bytes: Bytes;
  day: Day;
  date: Instant;
  bool: Bool;
}

/** The types of the table in `sources/database/tools.ts`. */
export interface CellTypes {
  pg: Takes<'columns', 'text', 'arrays', string, NodeBuffer>;
  pglite: Takes<'columns', 'text', 'arrays', string, OwnBytes>;
  'postgres.js': Takes<'columns', 'data', 'arrays', string, NodeBuffer>;
  mysql2: Takes<'columns', 'text', 'json', string, NodeBuffer>;
  sqlite: Takes<'columns', 'text', 'json', string, NodeBuffer, string, string, number>;
  prisma: Takes<'properties', 'data', 'arrays', bigint, OwnBytes, Date>;
  drizzle: Takes<'properties', 'data', 'arrays', bigint, NodeBuffer>;
  typeorm: Takes<'properties', 'data', 'arrays', string, NodeBuffer>;
  sequelize: Takes<'properties', 'data', 'arrays', string, NodeBuffer>;
}

/** `Uint8Array<ArrayBuffer>`, in words that every version of TypeScript knows. */
type OwnBytes = ReturnType<Uint8Array['slice']>;

/** The name of a database driver or an ORM. */
export type Via = keyof CellTypes;

type JsonCell<T, Name extends Via> = CellTypes[Name]['json'] extends 'text'
  ? string
  : Shaped<T, 'json'>;

/** The elements of a shape that is a list. */
type ElementsOf<T> = T extends readonly (infer Element)[]
  ? Element
  : T extends { toArray(): (infer Element)[] }
    ? ElementShape<T, Element>
    : never;

type SingleCell<T, Name extends Via> =
  T extends TextOf<infer Kind extends 'day' | 'bytes'>
    ? CellTypes[Name][Kind]
    : T extends ArrayBufferView
      ? CellTypes[Name]['bytes']
      : T extends Date
        ? CellTypes[Name]['date']
        : T extends bigint
          ? CellTypes[Name]['bigint']
          : T extends boolean
            ? CellTypes[Name]['bool'] extends number
              ? number
              : T
            : [Shaped<T, 'json'>, CellTypes[Name]['lists']] extends [unknown[], 'arrays']
              ? Element<ElementsOf<T>, Name>[]
              : Shaped<T, 'json'> extends object
                ? JsonCell<T, Name>
                : Shaped<T, 'json'>;

type Structures<T> = Extract<Shaped<Exclude<T, ArrayBufferView>, 'json'>, object>;

/** Whether a shape is JSON without being marked so: it has an object, or a list beside something else. */
type IsJson<T> = [Structures<T>] extends [never]
  ? false
  : [Shaped<T, 'json'>] extends [unknown[]]
    ? false
    : true;

/** What a tool gets for a shape, but for `null`. */
type ViaCell<T, Name extends Via> = unknown extends T
  ? JsonCell<T, Name>
  : IsJson<NonNullable<T>> extends true
    ? JsonCell<NonNullable<T>, Name>
    : SingleCell<NonNullable<T>, Name>;

type Element<T, Name extends Via> =
  | ([Name, unknown extends T ? false : IsJson<NonNullable<T>>] extends ['pglite', true]
      ? Shaped<T, 'json'>
      : ViaCell<T, Name>)
  | (unknown extends T ? never : Extract<T, null>);

type IsMarkedJson<S> = [Trait<TraitsOf<S>, 'json'>] extends [never]
  ? false
  : Trait<TraitsOf<S>, 'json'>;

/** What clears the column of a shape. Prisma takes its own value for JSON, and nothing for a list. */
type NullOf<T, IsMarked, Name extends Via, DbNull> = Name extends 'prisma'
  ? true extends IsMarked | (unknown extends T ? true : IsJson<NonNullable<T>>)
    ? DbNull
    : [Structures<T>] extends [never]
      ? null
      : [Structures<ElementsOf<T>>] extends [never]
        ? never
        : DbNull
  : null;

type ColumnCell<T, IsMarked, Name extends Via, DbNull, MayBeUnset> =
  | (IsMarked extends true
      ? JsonCell<unknown extends T ? T : NonNullable<T>, Name>
      : ViaCell<T, Name>)
  | (true extends MayBeUnset | (unknown extends T ? false : null extends T ? true : false)
      ? NullOf<T, IsMarked, Name, DbNull>
      : never);

/** A field's key, unless it is no column. */
type Stored<S, Key> = [Extract<keyof TraitsOf<S>, 'relation' | 'file'>] extends [never]
  ? Key
  : never;

type ColumnKey<S, Key, Name extends Via> = Stored<
  S,
  CellTypes[Name]['keys'] extends 'properties'
    ? Key
    : 'name' extends keyof TraitsOf<S>
      ? Trait<TraitsOf<S>, 'name'> & string
      : ColumnName<KeyOf<S, Key> & string>
>;

type FieldCell<S, T, Key, Name extends Via, DbNull, MayBeUnset = false> = ColumnCell<
  FieldShape<S, T, Key>,
  IsMarkedJson<S>,
  Name,
  DbNull,
  MayBeUnset
>;

/** The columns of an item have names that only its builders know. */
type ItemCells<T, Name extends Via, DbNull> = [T, CellTypes[Name]['keys']] extends [
  { readonly '~properties': infer Props },
  'properties',
]
  ? { -readonly [Key in keyof Props]: ColumnCell<Props[Key], false, Name, DbNull, false> }
  : Record<string, unknown>;

/** What `toColumns` gives with `via`. */
export type Cells<T, Name extends Via, DbNull = never> = T extends { readonly '~fields': infer F }
  ? Flat<
      {
        -readonly [
          Key in keyof F as Need<F[Key], 'stored'> extends 'always'
            ? ColumnKey<F[Key], Key, Name>
            : never
        ]: FieldCell<F[Key], T, Key, Name, DbNull>;
      } & {
        -readonly [
          Key in keyof F as Need<F[Key], 'stored'> extends 'always'
            ? never
            : ColumnKey<F[Key], Key, Name>
        ]?: FieldCell<F[Key], T, Key, Name, DbNull>;
      }
    >
  : ItemCells<T, Name, DbNull>;

/** The same with `since`, where an optional field may have been unset. */
export type ChangedCells<T, Name extends Via, DbNull = never> = T extends {
  readonly '~fields': infer F;
}
  ? Flat<{
      -readonly [Key in keyof F as ColumnKey<F[Key], Key, Name>]?: FieldCell<
        F[Key],
        T,
        Key,
        Name,
        DbNull,
        Need<F[Key], 'stored'> extends 'always' ? false : true
      >;
    }>
  : Partial<ItemCells<T, Name, DbNull>>;

/** What an ORM gets for a shape. */
type Cell<T> = T extends Date | bigint | ArrayBufferView
  ? T
  : T extends TextOf<'bytes'>
    ? Uint8Array
    : Shaped<T, 'stored'>;

/** What `toColumns` gives with `orm: true`. */
export type OrmColumns<T> = T extends { readonly '~fields': infer F }
  ? Flat<
      {
        -readonly [
          Name in keyof F as Need<F[Name], 'stored'> extends 'always'
            ? Stored<F[Name], Name>
            : never
        ]: Cell<FieldShape<F[Name], T, Name>>;
      } & {
        -readonly [Name in keyof F as Stored<F[Name], Name>]?: Cell<FieldShape<F[Name], T, Name>>;
      }
    >
  : T extends { readonly '~properties': infer Props }
    ? { -readonly [Name in keyof Props]: Cell<Props[Name]> }
    : Record<string, unknown>;

/** The same with `since`, where a field that was unset is `null`. */
export type ChangedColumns<T, Row = OrmColumns<T>> = {
  [Name in keyof Row]?:
    Exclude<Row[Name], undefined> | (object extends Pick<Row, Name> ? null : never);
};
