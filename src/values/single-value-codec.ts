import { Codec } from '../fields/codec.js';
import { FAILED, type Context } from '../fields/context.js';
import { isValueObject } from '../fields/identity.js';
import type { JsonSchema, SchemaWriter } from '../fields/json-schema.js';
import type { ModelCodec } from '../fields/model-protocol.js';
import { create, type Holder, type ValueType } from './construction.js';

/** A single value's class as a spec: raw in, instance held, raw out. */
export class SingleValueCodec extends Codec implements ModelCodec {
  constructor(
    readonly owner: ValueType,
    /** Checks the type of a raw value, before `transform`. */
    readonly raw: Codec,
    /** The rules that always hold, after `transform`. */
    readonly rules: Codec,
  ) {
    super();
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (input instanceof this.owner) return input;
    if (context.held) return context.mismatch(`an instance of ${this.owner.name}`, input);
    const value = this.raw.read(
      context.coerce && this.isEmpty(input) ? undefined : input,
      context,
      depth,
    );
    if (value === FAILED) return FAILED;
    try {
      return create(this.owner, value);
    } catch (error) {
      return context.absorb(error);
    }
  }

  override write(value: unknown): unknown {
    return isValueObject(value) ? (value as unknown as { toJSON(): unknown }).toJSON() : value;
  }

  override isEmpty(input: unknown): boolean {
    return this.rules.isEmpty(input);
  }

  clone(value: unknown): unknown {
    return value;
  }

  equals(left: Holder, right: Holder): boolean {
    return left.value === right.value;
  }

  describe(writer: SchemaWriter): JsonSchema {
    return this.rules.describe(writer);
  }
}
