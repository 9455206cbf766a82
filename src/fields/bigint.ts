import { PrimitiveCodec } from '../engine/base-codec.js';
import { unconvertible } from '../engine/conversion.js';
import type { Plan } from '../engine/plan.js';
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { MAX_DIGITS, signedPattern, tooManyDigits } from './digits.js';
import { NumberRange, RANGE_OPTIONS, type NumberBounds } from './range.js';

const DIGITS = /^-?\d+$/;

const fromShortText = (input: unknown): unknown =>
  typeof input === 'string' && input.length < 40 && DIGITS.test(input) ? BigInt(input) : input;

function toLimit(declared: unknown, place: string): bigint | number {
  const isValid = typeof declared === 'bigint' || Number.isSafeInteger(declared);
  demand(isValid, place, 'a bigint or a safe integer', declared);
  return declared as bigint | number;
}

export class BigintCodec extends PrimitiveCodec {
  readonly kind = 'bigint';
  private readonly range: NumberRange<bigint | number>;
  private readonly ceiling = 10n ** BigInt(MAX_DIGITS);
  private readonly floor = -this.ceiling;

  constructor(options: NumberBounds<bigint | number> = {}) {
    super();
    demandOptions(options, 'field.bigint', RANGE_OPTIONS);
    this.range = new NumberRange(options, 'field.bigint', toLimit);
  }

  override read(input: unknown, context: Context): unknown {
    if (typeof input === 'string') {
      if (input.length > MAX_DIGITS + 1) return tooManyDigits(context);
      if (!DIGITS.test(input)) return unconvertible(this, 'an integer', input, context);
    } else if (!Number.isSafeInteger(input)) return this.validate(input, context);
    return this.validate(BigInt(input as string), context);
  }

  validate(value: unknown, context: Context): unknown {
    if (typeof value !== 'bigint') {
      return context.mismatch('a bigint, its digits or a safe integer', value, this.kind);
    }
    if (value >= this.ceiling || value <= this.floor) return tooManyDigits(context);
    return this.range.check(value, context);
  }

  override write(value: unknown): unknown {
    return typeof value === 'bigint' ? String(value) : value;
  }

  override mayRead(input: unknown): boolean {
    return ['string', 'number', 'bigint'].includes(typeof input);
  }

  describe(writer: SchemaWriter): JsonSchema {
    const { range } = this;
    const text = {
      type: 'string',
      pattern: signedPattern('\\d+', range.lower?.limit, range.upper?.limit),
    };
    const number = { type: 'integer', ...range.describe(writer, Number.MAX_SAFE_INTEGER) };
    return writer.side === 'output' ? text : { anyOf: [text, number] };
  }

  plan(): Plan {
    const { floor, ceiling, range } = this;
    return {
      form: 'leaf',
      convert: fromShortText,
      test: (value, constant) =>
        `typeof ${value} === "bigint" && ${value} > ${constant(floor)} && ${value} < ${constant(ceiling)}${range.test(value, constant)}`,
    };
  }
}
