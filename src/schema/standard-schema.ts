// The interfaces of https://standardschema.dev, as far as this library uses or offers them.
import type { JsonSchema } from '../engine/protocol.js';
import type { Issue } from '../errors/issue.js';

/** A schema of another library, such as Zod, Valibot or ArkType. */
export interface StandardSchema<Input = unknown, Output = Input> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

export type StandardResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** The Standard Schema side of a class. `validate` gives a promise if it has asynchronous rules. */
export interface StandardProps<Output, Input = unknown> {
  /** The version of the specification. */
  readonly version: 1;
  /** This library's name. */
  readonly vendor: 'modelwright';
  /** Parses a value, and gives `{ value }` or `{ issues }`. */
  readonly validate: (value: unknown) => StandardResult<Output>;
  /** For the compiler alone: it is absent at run time. */
  readonly types?: { readonly input: Input; readonly output: Output } | undefined;
}

/** The Standard Schema and Standard JSON Schema side of a class. */
export interface StandardJsonProps<Output, Input = unknown> extends StandardProps<Output, Input> {
  /** The JSON Schemas of what is read and of what is written. */
  readonly jsonSchema: {
    readonly input: (options: { readonly target: string }) => JsonSchema;
    readonly output: (options: { readonly target: string }) => JsonSchema;
  };
}

/** What differs for a class with an asynchronous rule. */
export interface AsyncStandardProps<Output> {
  /** Parses a value, and runs the asynchronous rules. */
  readonly validate: (value: unknown) => Promise<StandardResult<Output>>;
}
