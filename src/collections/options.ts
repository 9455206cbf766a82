import type { Class } from '../engine/model-codec.js';
import type { StandardSchema } from '../schema/standard-schema.js';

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
