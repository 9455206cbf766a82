import { FAILED } from '../engine/fault-log.js';
import { isObject } from '../engine/objects.js';
import type { Context } from '../engine/protocol.js';
import { ErrorCode } from '../errors/error-code.js';
import { convertWith } from '../fields/custom.js';
import { AnyCodec } from '../fields/unknown.js';
import { isBlank } from '../text/blank.js';

/** A user's conversion of one cell. It has no inverse, so what it makes is written as it is. */
export class ConverterCodec extends AnyCodec {
  override readonly kind = 'foreign';
  readonly transforms = true;

  constructor(private readonly convert: (value: unknown) => unknown) {
    super();
  }

  override read(input: unknown, context: Context): unknown {
    const value = convertWith(this.convert, input, context);
    // These two are how `Number` and `Date` say that they failed.
    if (value === FAILED || !Number.isNaN(value instanceof Date ? +value : value)) {
      return value ?? null;
    }
    return context.refuse('custom', 'a value that converts', input, {}, ErrorCode.conversionFailed);
  }

  override write(value: unknown, context: Context, depth: number): unknown {
    const date =
      isObject(value) && value instanceof Date ? context.form.writeDate?.(value, depth) : undefined;
    return date ?? super.write(value, context, depth);
  }

  override isEmpty(input: unknown): boolean {
    return isBlank(input);
  }
}
