// The types of what `fromIterable` and `arrayToCollection` make.
import type { Class } from '../engine/model-codec.js';

/** A generic collection class as a function of types: `type` is its instance for this `key` and `value`. */
export interface Generic<IsMap extends boolean = boolean> {
  readonly isMap: IsMap;
  readonly key: unknown;
  readonly value: unknown;
  readonly type: unknown;
}

export type GenericClass<Self, G> = Class<Self> & { readonly '~generic': G };

type Applied<G extends Generic, K, T> = (G & { readonly key: K; readonly value: T })['type'];

/** `Self` with values of type `T` under keys of type `K`, unless its class says what it holds. A subclass keeps its members. */
export type Holding<Self, G extends Generic, K, T> = [T] extends [never]
  ? Self
  : Self extends { toArray(): (infer Own)[] }
    ? unknown extends Own
      ? G['type'] extends Self
        ? Applied<G, K, T>
        : Applied<G, K, T> & Self
      : Self
    : Self;
