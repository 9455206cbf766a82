import { PrimitiveCodec } from '../engine/base-codec.js';
import { FAILED } from '../engine/fault-log.js';
import type { Plan } from '../engine/plan.js';
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { quickCheckOf, type QuickCheck } from '../engine/quick-check.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { isMultiple } from '../text/multiple.js';
import { NumberRange, RANGE_OPTIONS, type NumberBounds } from './range.js';

/** Options of `field.int` and `field.float`. */
export interface NumberOptions extends NumberBounds {
  /** It must be a multiple of this, as both are written in decimal: 19.99 is one of 0.01. */
  readonly multipleOf?: number | undefined;
}

function toLimit(declared: unknown, place: string): number {
  demand(Number.isFinite(declared), place, 'a number', declared);
  return declared as number;
}

export class NumberCodec extends PrimitiveCodec {
  readonly quickCheck: QuickCheck | undefined;
  private readonly range: NumberRange<number>;
  private readonly multipleOf: number | undefined;

  constructor(
    readonly kind: 'int' | 'float',
    options: NumberOptions = {},
  ) {
    super();
    demandOptions(options, `field.${kind}`, [...RANGE_OPTIONS, 'multipleOf']);
    const { min, max, gt, lt, multipleOf } = options;
    const isStep = multipleOf === undefined || (Number.isFinite(multipleOf) && multipleOf > 0);
    demand(isStep, `field.${kind}: multipleOf`, 'a number above 0', multipleOf);
    this.range = new NumberRange(options, `field.${kind}`, toLimit);
    this.multipleOf = multipleOf;
    this.quickCheck =
      (gt ?? lt ?? multipleOf) === undefined ? quickCheckOf(kind, min, max) : undefined;
  }

  validate(value: unknown, context: Context): unknown {
    const isWhole = this.kind === 'int';
    if (!(isWhole ? Number.isSafeInteger(value) : Number.isFinite(value))) {
      const whole = Number.isInteger(value) ? 'an integer within ±(2^53 - 1)' : 'an integer';
      return context.mismatch(isWhole ? whole : 'a number', value, this.kind);
    }
    const { range, multipleOf } = this;
    if (range.check(value as number, context) === FAILED) return FAILED;
    return multipleOf === undefined || isMultiple(value as number, multipleOf)
      ? value
      : context.refuse('scale', `a multiple of ${multipleOf}`, value, { multipleOf });
  }

  override mayRead(input: unknown): boolean {
    return typeof input === 'number';
  }

  describe(writer: SchemaWriter): JsonSchema {
    const { range, multipleOf } = this;
    return this.kind === 'float'
      ? { type: 'number', ...range.describe(writer), multipleOf }
      : { type: 'integer', ...range.describe(writer, Number.MAX_SAFE_INTEGER), multipleOf };
  }

  plan(): Plan {
    const { range, multipleOf } = this;
    const isNumber = this.kind === 'int' ? 'Number.isSafeInteger' : 'Number.isFinite';
    return {
      form: 'leaf',
      test: (value, constant) =>
        `${isNumber}(${value})${range.test(value)}` +
        (multipleOf === undefined ? '' : ` && ${constant(isMultiple)}(${value}, ${multipleOf})`),
    };
  }
}
