import type { Class, SafeParseResult } from '../fields/model.js';
import type { ParseOptions } from '../fields/options.js';
import type { StandardJsonProps, StandardSchema } from '../fields/standard-schema.js';
import type { AbstractCollection } from './abstract-collection.js';

/** A class of this library whose instances are `T`. */
export type ElementClass<T> = Class<T> & { readonly schema: unknown };

/** What decides whether a value may enter a collection: a predicate, or a spec. */
export type Validator<T> =
  | ((value: T) => value is T)
  | ((value: T) => boolean)
  | { readonly '~field': { value: T } }
  | StandardSchema<unknown, T>
  | ElementClass<T>;

/** Options of a collection's constructor. */
export interface CollectionOptions<T> {
  /** Sees every value before it is stored. A refusal is an `InvalidValue`. */
  readonly validator?: Validator<T> | undefined;
}

/** Keys and values: as pairs, as a map of either kind, or as a plain object. */
export type Entries<K, T> =
  | Iterable<readonly [K, T]>
  | (AbstractCollection<T, K> & { entries(): unknown })
  | (K extends string ? Readonly<Record<string, T>> : never);

/** What `.of(spec)` returns. `Source` is what its constructor takes. */
export type TypedCollectionClass<Instance, Source, T> = Omit<
  typeof AbstractCollection,
  'prototype' | '~standard'
> & {
  new (initial?: Source, options?: CollectionOptions<T>): Instance & { readonly '~raw': Source };
  readonly '~standard': StandardJsonProps<Instance>;
  /** A collection from wire data, each element parsed. Throws an `InvalidValue` otherwise. */
  parse<Self>(this: Class<Self>, data: unknown, options?: ParseOptions): Self;
  /** As `parse`, but returns the error. */
  safeParse<Self>(this: Class<Self>, data: unknown, options?: ParseOptions): SafeParseResult<Self>;
};
