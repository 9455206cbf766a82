import { ErrorCode } from '../../errors/error-code.js';
import { expected } from '../../errors/quote.js';
import { PrimitiveCodec } from '../codec.js';
import { isBlank, type Context } from '../context.js';
import type { Generator, Shortcut } from '../generator.js';
import type { JsonSchema } from '../json-schema.js';
import { isScalar } from '../objects.js';

const TRUE = ['true', 'yes', 'y', 't', 'on', '1'];
const FALSE = ['false', 'no', 'n', 'f', 'off', '0'];

export class BoolCodec extends PrimitiveCodec {
  read(input: unknown, context: Context): unknown {
    if (typeof input === 'boolean') return input;
    if (!context.coerce || !isScalar(input) || isBlank(input)) {
      return context.mismatch('a boolean', input);
    }
    const word = String(input).trim().toLowerCase();
    if (TRUE.includes(word)) return true;
    if (FALSE.includes(word)) return false;
    const words = 'a boolean (true/false, yes/no, y/n, t/f, on/off, 1/0)';
    return context.fail(ErrorCode.conversionFailed, expected(words, input));
  }

  describe(): JsonSchema {
    return { type: 'boolean' };
  }

  override emitRead(_: Generator, input: string): Shortcut {
    return { when: `typeof ${input} === "boolean"` };
  }
}
