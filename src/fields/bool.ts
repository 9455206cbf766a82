import { PrimitiveCodec } from '../engine/base-codec.js';
import type { Context, Generator, JsonSchema, Shortcut } from '../engine/protocol.js';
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

  emitRead(generator: Generator, input: string): Shortcut {
    return { when: this.emitMayRead(generator, input) };
  }

  emitMayRead(_: Generator, input: string): string {
    return `typeof ${input} === "boolean"`;
  }

  emitText(_: Generator, value: string): string {
    return `(${value} ? "true" : "false")`;
  }
}
