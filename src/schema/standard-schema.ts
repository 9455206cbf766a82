// The interfaces of https://standardschema.dev, as far as this library uses or offers them.
import type { JsonSchema } from '../engine/codec.js';
import { FAILED } from '../engine/context.js';
import { readRoot } from '../engine/model-codec.js';
import type { ParseOptions } from '../engine/options.js';
import { parseContext } from '../engine/source.js';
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

/** The Standard Schema side of a class. */
export interface StandardProps<Output> {
  readonly version: 1;
  readonly vendor: 'modelwright';
  readonly validate: (
    value: unknown,
  ) =>
    { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  readonly types?: { readonly input: unknown; readonly output: Output } | undefined;
}

/** The Standard Schema and Standard JSON Schema side of a class. */
export interface StandardJsonProps<Output> extends StandardProps<Output> {
  readonly jsonSchema: {
    readonly input: (options: { readonly target: string }) => JsonSchema;
    readonly output: (options: { readonly target: string }) => JsonSchema;
  };
}

export function standardProps<T>(type: object, options?: ParseOptions): StandardProps<T> {
  return {
    version: 1,
    vendor: 'modelwright',
    validate(input) {
      const context = parseContext(options);
      const value = readRoot(type, input, context);
      return value === FAILED ? { issues: context.issues() } : { value: value as T };
    },
  };
}
