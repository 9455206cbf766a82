import { notInstance, readInstance } from '../engine/instance.js';
import { findCodec, type Class } from '../engine/model-codec.js';
import type { Data } from '../engine/objects.js';
import type { Context, SchemaWriter } from '../engine/protocol.js';
import { isBlank } from '../text/blank.js';
import { AnyCodec } from './unknown.js';

export class InstanceCodec extends AnyCodec {
  override readonly kind = 'other';

  constructor(private readonly type: Class<unknown>) {
    super();
  }

  override read(input: unknown, context: Context, depth: number): unknown {
    if (!(input instanceof this.type)) return notInstance(this.type, input, context);
    return findCodec(input) ? readInstance(input as object, context, depth) : input;
  }

  override validate(value: unknown, context: Context, depth: number): unknown {
    return value instanceof this.type
      ? super.validate(value, context, depth)
      : notInstance(this.type, value, context);
  }

  override patch(current: unknown, change: Data, context: Context, depth: number): unknown {
    const codec = current instanceof this.type ? findCodec(current) : undefined;
    return codec ? codec.patch(current, change, context, depth) : this.read(change, context, depth);
  }

  override mayRead(input: unknown): boolean {
    return input instanceof this.type;
  }

  override isEmpty(input: unknown): boolean {
    return isBlank(input);
  }

  override describe(writer: SchemaWriter): never {
    return writer.refuse(`JSON cannot hold an instance of ${this.type.name}`);
  }
}
