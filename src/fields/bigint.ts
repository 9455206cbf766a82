import { PrimitiveCodec } from '../engine/base-codec.js';
import { unconvertible } from '../engine/conversion.js';
import type { Plan } from '../engine/plan.js';
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { brokenBound, refuseBound, type Bounds } from './bounds.js';
import { MAX_DIGITS, signedPattern, tooManyDigits } from './digits.js';
import { NumberCodec } from './number.js';

const DIGITS = /^-?\d+$/;

const fromShortText = (input: unknown): unknown =>
  typeof input === 'string' && input.length < 40 && DIGITS.test(input) ? BigInt(input) : input;

export class BigintCodec extends PrimitiveCodec {
  readonly kind = 'bigint';
  private readonly bounds: Bounds<bigint | number>;
  private readonly ceiling = 10n ** BigInt(MAX_DIGITS);
  private readonly floor = -this.ceiling;

  constructor(options: Bounds<bigint | number> = {}) {
    super();
    demandOptions(options, 'field.bigint', ['min', 'max']);
    const { min, max } = (this.bounds = { ...options });
    for (const limit of [min ?? 0, max ?? 0]) {
      const isValid = typeof limit === 'bigint' || Number.isSafeInteger(limit);
      demand(isValid, 'field.bigint', 'a bigint or a safe integer', limit);
    }
    demand(!(min! > max!), 'field.bigint: max', `at least min (${min})`, max);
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
    const broken = brokenBound(value, this.bounds);
    return broken ? refuseBound(broken, this.bounds, value, context) : value;
  }

  override write(value: unknown): unknown {
    return typeof value === 'bigint' ? String(value) : value;
  }

  override mayRead(input: unknown): boolean {
    return ['string', 'number', 'bigint'].includes(typeof input);
  }

  describe(writer: SchemaWriter): JsonSchema {
    const { min, max } = this.bounds;
    const text = { type: 'string', pattern: signedPattern('\\d+', min, max) };
    const limits = {
      min: min === undefined ? min : Number(min),
      max: max === undefined ? max : Number(max),
    };
    const isFinite = Object.values(limits).every((limit) => Math.abs(limit ?? 0) < Infinity);
    const number = new NumberCodec('int', isFinite ? limits : {}).describe();
    return writer.side === 'output' ? text : { anyOf: [text, number] };
  }

  plan(): Plan {
    const { min = this.floor + 1n, max = this.ceiling - 1n } = this.bounds;
    return {
      form: 'leaf',
      convert: fromShortText,
      test: (value, constant) =>
        `typeof ${value} === "bigint" && ${value} >= ${constant(min)} && ${value} <= ${constant(max)}`,
    };
  }
}
