import { codecOf, type Class, type ModelClass } from '../engine/model-codec.js';
import type { ParseOptions } from '../engine/options.js';
import type { JsonSchema } from '../engine/protocol.js';
import { toJsonSchema, type JsonSchemaOptions } from './json-schema.js';
import type { StandardJsonProps } from './standard-schema.js';
import { standardProps, type SourceOptions, type SourceSchema } from './standard.js';
import type { SourceInputs } from './wire-types.js';

/** The `'~standard'` of a class. Frameworks ask for it on every request, so it is made once. */
export function standardOf(type: { schema(): { readonly '~standard': unknown } }): unknown {
  const codec = (type as unknown as ModelClass)['~codec'];
  // Before the class is first used, it may not be complete.
  if ((codec?.owner as unknown) !== type) return type.schema()['~standard'];
  return (codec!.standard ??= type.schema()['~standard']);
}

/** The statics that documents, value objects and collections share. */
export abstract class Model {
  /** Makes the class a Standard Schema and a Standard JSON Schema. */
  static get '~standard'(): StandardJsonProps<unknown> {
    return standardOf(this) as StandardJsonProps<unknown>;
  }

  /**
   * The class as a plain Standard Schema that reads from a source, which also types its input.
   * @example procedure.input(Customer.schema(fromJson()))
   */
  static schema<T, Name extends keyof SourceInputs<unknown>>(
    this: Class<T>,
    options: SourceOptions<Name>,
  ): SourceSchema<T, T, Name>;
  /** The class as a plain Standard Schema, typed with the exact subclass. */
  static schema<T>(
    this: Class<T>,
    options?: ParseOptions,
  ): { readonly '~standard': StandardJsonProps<T> };
  static schema(options?: ParseOptions): unknown {
    return { '~standard': standardProps(() => codecOf(this), options) };
  }

  /** The JSON Schema of its JSON. Custom checks are not part of it. */
  static toJSONSchema(options?: JsonSchemaOptions): JsonSchema {
    return toJsonSchema(codecOf(this), options);
  }
}
