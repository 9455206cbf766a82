import { FAILED } from '../engine/fault-log.js';
import type { ParseOptions } from '../engine/options.js';
import { readWithRules } from '../engine/parse.js';
import type { Codec, Context, Subject } from '../engine/protocol.js';
import { toJsonSchema } from './json-schema.js';
import type { StandardJsonProps, StandardResult } from './standard-schema.js';
import type { SourceInputs } from './wire-types.js';

/** The options that a source such as `fromQuery()` gives. */
export interface SourceOptions<Name extends keyof SourceInputs<unknown>> extends ParseOptions {
  readonly '~source': { readonly name: Name };
}

/** What `schema(source)` gives: a Standard Schema whose input has the source's type. */
export interface SourceSchema<T, Shape, Name extends keyof SourceInputs<unknown>> {
  readonly '~standard': StandardJsonProps<T, SourceInputs<Shape>[Name]>;
}

export const toStandardResult = <T>(
  value: unknown,
  context: Context,
  codec: Codec,
): StandardResult<T> =>
  value === FAILED ? { issues: context.issues(codec) } : { value: value as T };

/** `subject` is asked only on use, when the classes that it names are complete. */
export function standardProps<T>(
  subject: () => Subject,
  options?: ParseOptions,
): StandardJsonProps<T> {
  let known: Subject | undefined;
  const conclude = (value: unknown, context: Context): StandardResult<T> =>
    toStandardResult(value, context, known!.codec);
  return {
    version: 1,
    vendor: 'modelwright',
    // The specification allows a promise. The type leaves it out, as few classes give one.
    validate: (input) =>
      readWithRules((known ??= subject()).codec, input, options, conclude) as never,
    jsonSchema: {
      input: (dialect) => toJsonSchema(subject(), { ...dialect, io: 'input' }, true),
      output: (dialect) => toJsonSchema(subject(), { ...dialect, io: 'output' }, true),
    },
  };
}
