import { Codec } from '../codec.js';
import type { Context } from '../context.js';
import type { SchemaWriter } from '../json-schema.js';
import { codecOfValue } from '../model-protocol.js';
import type { Class } from '../model.js';

export class InstanceCodec extends Codec {
  constructor(private readonly type: Class<unknown>) {
    super();
  }

  read(input: unknown, context: Context, depth: number): unknown {
    if (input instanceof this.type) {
      return codecOfValue(input)?.read(input, context, depth) ?? input;
    }
    return context.mismatch(`an instance of ${this.type.name}`, input);
  }

  describe(writer: SchemaWriter): never {
    return writer.refuse(`JSON cannot hold an instance of ${this.type.name}`);
  }
}
