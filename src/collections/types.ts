import type { Class } from '../engine/model-codec.js';
import type { ParseOptions } from '../engine/options.js';
import type { SafeParseResult } from '../engine/parse.js';
import type { StandardJsonProps } from '../schema/standard-schema.js';
import type { AbstractCollection } from './abstract-collection.js';
import type { CollectionOptions } from './options.js';

/** Keys and values: as pairs, as a map of either kind, or as a plain object. */
export type Entries<K, T> =
  | Iterable<readonly [K, T]>
  | (AbstractCollection<T, K> & { entries(): unknown })
  | (K extends string ? Readonly<Record<string, T>> : never);

/** What `.of(spec)` returns. `Source` is what its constructor takes. */
export type TypedCollectionClass<Instance, Source, T, Shape = T, Traits = unknown> = Omit<
  typeof AbstractCollection,
  'prototype' | '~standard'
> & {
  new (
    initial?: Source,
    options?: CollectionOptions<T>,
  ): Instance & { readonly '~raw': Source; readonly '~element'?: Shape };
  /** Carries the types. It does not exist at run time. */
  readonly '~traits'?: Traits;
  readonly '~standard': StandardJsonProps<Instance>;
  /** A collection from JSON data, each element parsed. Throws an `InvalidValue` otherwise. */
  parse<Self>(this: Class<Self>, data: unknown, options?: ParseOptions): Self;
  /** As `parse`, but returns the error. */
  safeParse<Self>(this: Class<Self>, data: unknown, options?: ParseOptions): SafeParseResult<Self>;
  /** As `parse`, and runs the asynchronous rules of the elements, all at once. */
  parseAsync<Self>(this: Class<Self>, data: unknown, options?: ParseOptions): Promise<Self>;
  /** As `parseAsync`, but resolves to the error. */
  safeParseAsync<Self>(
    this: Class<Self>,
    data: unknown,
    options?: ParseOptions,
  ): Promise<SafeParseResult<Self>>;
};
