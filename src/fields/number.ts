import { PrimitiveCodec } from '../engine/base-codec.js';
import type { Plan } from '../engine/plan.js';
import type { Context, JsonSchema } from '../engine/protocol.js';
import { quickCheckOf, type QuickCheck } from '../engine/quick-check.js';
import { demandOptions } from '../errors/declaration.js';
import { brokenBound, demandBounds, refuseBound, testBounds, type Bounds } from './bounds.js';

export class NumberCodec extends PrimitiveCodec {
  readonly quickCheck: QuickCheck;
  private readonly bounds: Bounds;

  constructor(
    readonly kind: 'int' | 'float',
    options: Bounds = {},
  ) {
    super();
    demandOptions(options, `field.${kind}`, ['min', 'max']);
    demandBounds(options, `field.${kind}`, false);
    this.bounds = { min: options.min, max: options.max };
    this.quickCheck = quickCheckOf(kind, options.min, options.max);
  }

  validate(value: unknown, context: Context): unknown {
    const isWhole = this.kind === 'int';
    if (!(isWhole ? Number.isSafeInteger(value) : Number.isFinite(value))) {
      const whole = Number.isInteger(value) ? 'an integer within ±(2^53 - 1)' : 'an integer';
      return context.mismatch(isWhole ? whole : 'a number', value, this.kind);
    }
    const broken = brokenBound(value as number, this.bounds);
    return broken ? refuseBound(broken, this.bounds, value, context) : value;
  }

  override mayRead(input: unknown): boolean {
    return typeof input === 'number';
  }

  describe(): JsonSchema {
    const { min, max } = this.bounds;
    if (this.kind === 'float') return { type: 'number', minimum: min, maximum: max };
    return {
      type: 'integer',
      minimum: Math.max(min ?? -Infinity, Number.MIN_SAFE_INTEGER),
      maximum: Math.min(max ?? Infinity, Number.MAX_SAFE_INTEGER),
    };
  }

  plan(): Plan {
    const isNumber = this.kind === 'int' ? 'Number.isSafeInteger' : 'Number.isFinite';
    return {
      form: 'leaf',
      test: (value) => `${isNumber}(${value})${testBounds(value, this.bounds)}`,
    };
  }
}
