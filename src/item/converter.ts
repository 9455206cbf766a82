import { ErrorCode } from '../errors/error-code.js';
import { expected } from '../errors/quote.js';
import { Codec } from '../fields/codec.js';
import type { Context } from '../fields/context.js';
import type { JsonSchema } from '../fields/json-schema.js';
import { reportThrown } from './source.js';

/** A user's conversion of one cell. */
export class ConverterCodec extends Codec {
  constructor(private readonly convert: (value: unknown) => unknown) {
    super();
  }

  read(input: unknown, context: Context): unknown {
    try {
      const value = this.convert(input);
      // These two are how `Number` and `Date` say that they failed.
      if (!Number.isNaN(value instanceof Date ? +value : value)) return value ?? null;
    } catch (error) {
      return reportThrown(error, context);
    }
    return context.fail(ErrorCode.conversionFailed, expected('a value that converts', input));
  }

  describe(): JsonSchema {
    return {};
  }
}
