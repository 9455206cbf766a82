import { Codec } from '../codec.js';
import type { Context } from '../context.js';
import type { JsonSchema } from '../json-schema.js';
import { codecOfValue } from '../model-protocol.js';
import { isObject, isPlainObject } from '../objects.js';
import { ArrayCodec } from './array.js';
import { RecordCodec } from './record.js';

/**
 * Accepts anything, yet keeps the promises of every field: arrays and plain objects are copied and
 * held to the depth limit, and documents inside are validated.
 */
class AnyCodec extends Codec {
  private readonly array = new ArrayCodec(this);
  private readonly record = new RecordCodec(this);

  read(input: unknown, context: Context, depth: number): unknown {
    if (!isObject(input)) return input;
    if (Array.isArray(input)) return this.array.read(input, context, depth);
    if (isPlainObject(input)) return this.record.read(input, context, depth);
    return codecOfValue(input)?.read(input, context, depth) ?? input;
  }

  override isEmpty(): boolean {
    return false;
  }

  describe(): JsonSchema {
    return {};
  }
}

export const ANY: Codec = new AnyCodec();

/** `field.unknown()`: any value, but a value. */
export class UnknownCodec extends AnyCodec {
  override read(input: unknown, context: Context, depth: number): unknown {
    return input === undefined
      ? context.mismatch('a value', input)
      : ANY.read(input, context, depth);
  }
}
