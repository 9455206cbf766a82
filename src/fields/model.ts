import { ValidationError } from '../errors/validation-error.js';
import { FAILED, parseContext } from './context.js';
import { toJsonSchema, type JsonSchema, type JsonSchemaOptions } from './json-schema.js';
import { codecOfClass, type CodecSource } from './model-protocol.js';
import type { ParseOptions } from './options.js';
import { standardJsonProps, type StandardJsonProps } from './standard-schema.js';

/** A class whose instances are `T`. As a `this` type, it makes a static return the subclass. */
export type Class<T> = abstract new (...parameters: never) => T;

export type InstanceOf<C> = C extends Class<infer T> ? T : never;

/** What `safeParse` gives. */
export type SafeParseResult<T> =
  | { readonly success: true; readonly data: T; readonly error?: undefined }
  | { readonly success: false; readonly error: ValidationError; readonly data?: undefined };

/** Public signatures know a class by its instances; each such class also has a codec. */
const asSource = (type: object): CodecSource => type as CodecSource;

/** The statics that value objects and collections share. */
export abstract class Model {
  /** Makes the class a Standard Schema and a Standard JSON Schema. */
  static get '~standard'(): StandardJsonProps<unknown> {
    return this.schema()['~standard'];
  }

  /**
   * The class as a plain Standard Schema, typed with the exact subclass.
   * @example procedure.input(Email.schema())
   */
  static schema<T>(
    this: Class<T>,
    options?: ParseOptions,
  ): { readonly '~standard': StandardJsonProps<T> } {
    return { '~standard': standardJsonProps(asSource(this), options) };
  }

  /** The JSON Schema of the wire form. Custom checks are not part of it. */
  static toJSONSchema(options?: JsonSchemaOptions): JsonSchema {
    return toJsonSchema(asSource(this), 'input', options);
  }
}

export function safeParse<T>(
  type: Class<T>,
  data: unknown,
  options?: ParseOptions,
  errorClass = ValidationError,
): SafeParseResult<T> {
  const context = parseContext(options);
  const value = codecOfClass(asSource(type)).read(data, context, 0);
  if (value !== FAILED) return { success: true, data: value as T };

  // Here bad data is an expected result, and a stack trace would cost far more than the parse.
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return { success: false, error: new errorClass(context.issues(), type.name) };
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
}
