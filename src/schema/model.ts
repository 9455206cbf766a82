import type { JsonSchema } from '../engine/codec.js';
import { FAILED } from '../engine/context.js';
import { readRoot, type Class } from '../engine/model-codec.js';
import type { ParseOptions } from '../engine/options.js';
import { parseContext } from '../engine/source.js';
import { ValidationError } from '../errors/validation-error.js';
import { toJsonSchema, type JsonSchemaOptions } from './json-schema.js';
import { standardProps, type StandardJsonProps } from './standard-schema.js';

/** What `safeParse` gives. */
export type SafeParseResult<T> =
  | { readonly success: true; readonly data: T; readonly error?: undefined }
  | { readonly success: false; readonly error: ValidationError; readonly data?: undefined };

/** The statics that documents, value objects and collections share. */
export abstract class Model {
  /** Makes the class a Standard Schema and a Standard JSON Schema. */
  static get '~standard'(): StandardJsonProps<unknown> {
    return this.schema()['~standard'];
  }

  /**
   * The class as a plain Standard Schema, typed with the exact subclass.
   * @example procedure.input(Customer.schema())
   */
  static schema<T>(
    this: Class<T>,
    options?: ParseOptions,
  ): { readonly '~standard': StandardJsonProps<T> } {
    return {
      '~standard': {
        ...standardProps<T>(this, options),
        jsonSchema: {
          input: (dialect) => toJsonSchema(this, 'input', dialect),
          output: (dialect) => toJsonSchema(this, 'output', dialect),
        },
      },
    };
  }

  /** The JSON Schema of the wire form. Custom checks are not part of it. */
  static toJSONSchema(options?: JsonSchemaOptions): JsonSchema {
    return toJsonSchema(this, 'input', options);
  }
}

export function safeParse<T>(
  type: Class<T>,
  data: unknown,
  options?: ParseOptions,
  errorClass = ValidationError,
): SafeParseResult<T> {
  const context = parseContext(options);
  const value = readRoot(type, data, context);
  if (value !== FAILED) return { success: true, data: value as T };

  const issues = context.issues();
  // Here bad data is an expected result, and a stack trace would cost far more than the parse.
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  Reflect.set(Error, 'stackTraceLimit', 0);
  const error = new errorClass(issues, type.name);
  Reflect.set(Error, 'stackTraceLimit', limit);
  return { success: false, error };
}
