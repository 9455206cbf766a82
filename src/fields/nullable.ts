import type { Rewrapping } from '../engine/codec-kinds.js';
import type { Plan } from '../engine/plan.js';
import type { Codec, Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { Wrapper } from '../engine/wrapper.js';

/** A schema that also takes `null`, or without a schema, one that takes nothing else. */
export function orNull(schema: JsonSchema | undefined, writer: SchemaWriter): JsonSchema {
  // OpenAPI 3.0 has no null type, and its `nullable` only widens a `type` beside it.
  const isOld = writer.target === 'openapi-3.0';
  const justNull = isOld ? { type: 'string', nullable: true, enum: [null] } : { type: 'null' };
  if (!schema) return justNull;
  const isPlain = ['enum', 'anyOf', 'oneOf', 'allOf'].every((keyword) => !schema[keyword]);
  return isOld && schema.type && isPlain
    ? { ...schema, nullable: true }
    : { anyOf: [schema, justNull] };
}

export class NullableCodec extends Wrapper implements Rewrapping {
  readonly isNullable: boolean = true;

  constructor(readonly inner: Codec) {
    super();
  }

  rewrap(inner: Codec): Codec {
    return new NullableCodec(inner);
  }

  // With null, it cannot be a discriminator.
  override get choices(): undefined {
    return undefined;
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    const isNull = input === null || context.source.isEmpty?.(this.inner, input, context);
    return isNull ? null : context.read(this.inner, input, depth);
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    return value === null ? null : this.inner.validate(value, context, depth);
  }

  override write(value: unknown, context: Context, depth: number): unknown {
    return value === null ? null : this.inner.write(value, context, depth);
  }

  override copy(value: unknown, depth: number): unknown {
    return value === null ? null : this.inner.copy(value, depth);
  }

  override equals(left: unknown, right: unknown, depth: number): boolean {
    return left === null || right === null ? left === right : this.inner.equals(left, right, depth);
  }

  override mayRead(input: unknown, context: Context): boolean {
    return input === null || this.inner.mayRead(input, context);
  }

  override isEmpty(input: unknown): boolean {
    return input !== null && this.inner.isEmpty(input);
  }

  override describe(writer: SchemaWriter): JsonSchema {
    return orNull(this.inner.describe(writer), writer);
  }

  plan(): Plan {
    return { form: 'nullable', inner: this.inner };
  }
}

/** Whether one of a codec's modifiers is `.nullable()`. */
export const isMarkedNullable = (codec: Codec | undefined): boolean =>
  codec !== undefined &&
  (codec.isNullable === true || isMarkedNullable(codec.inner ?? codec.input));
