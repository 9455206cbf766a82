import { PrimitiveCodec } from '../engine/base-codec.js';
import type { Plan } from '../engine/plan.js';
import type { Context, JsonSchema } from '../engine/protocol.js';
import { quickCheckOf } from '../engine/quick-check.js';

export class BoolCodec extends PrimitiveCodec {
  readonly kind = 'bool';
  readonly quickCheck = quickCheckOf('bool');

  validate(value: unknown, context: Context): unknown {
    return this.mayRead(value) ? value : context.mismatch('a boolean', value, this.kind);
  }

  override mayRead(input: unknown): boolean {
    return typeof input === 'boolean';
  }

  describe(): JsonSchema {
    return { type: 'boolean' };
  }

  plan(): Plan {
    return { form: 'leaf', test: (value) => `typeof ${value} === "boolean"` };
  }
}
