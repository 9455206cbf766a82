import type { ParseOptions } from '../engine/options.js';
import { readWithRules, type Conclusion } from '../engine/parse.js';
import type { Subject } from '../engine/protocol.js';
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

const STANDARD_RESULT: Conclusion<StandardResult<unknown>> = {
  accept: (value) => ({ value }),
  refuse: (context, { codec }) => ({ issues: context.issues(codec) }),
};

/** `subject` is asked only on use, when the classes that it names are complete. */
export function standardProps<T>(
  subject: () => Subject,
  options?: ParseOptions,
): StandardJsonProps<T> {
  let known: Subject | undefined;
  return {
    version: 1,
    vendor: 'modelwright',
    // The specification allows a promise. The type leaves it out, as few classes give one.
    validate: (input) =>
      readWithRules((known ??= subject()), input, options, STANDARD_RESULT) as never,
    jsonSchema: {
      input: (dialect) => toJsonSchema(subject(), { ...dialect, io: 'input' }, true),
      output: (dialect) => toJsonSchema(subject(), { ...dialect, io: 'output' }, true),
    },
  };
}
