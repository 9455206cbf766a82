import { demandOptions } from '../../errors/declaration.js';
import { PrimitiveCodec } from '../codec.js';
import { FAILED, isBlank, type Context } from '../context.js';
import type { Generator, Shortcut } from '../generator.js';
import type { JsonSchema } from '../json-schema.js';
import { readNumberText } from '../text/number-text.js';
import { brokenBound, demandBounds, emitBounds, type Bounds } from './bounds.js';

export class NumberCodec extends PrimitiveCodec {
  readonly isWhole: boolean;
  private readonly bounds: Bounds;

  constructor(kind: 'int' | 'float', options: Bounds = {}) {
    super();
    demandOptions(options, `field.${kind}`, ['min', 'max']);
    demandBounds(options, `field.${kind}`, false);
    this.isWhole = kind === 'int';
    this.bounds = { min: options.min, max: options.max };
  }

  read(input: unknown, context: Context): unknown {
    const { isWhole } = this;
    let value = input;
    if (
      context.coerce &&
      (typeof input === 'string' ? !isBlank(input) : typeof input === 'bigint')
    ) {
      value = readNumberText(String(input), isWhole, context);
      if (value === FAILED) return FAILED;
    }
    if (!(isWhole ? Number.isSafeInteger(value) : Number.isFinite(value))) {
      const whole = Number.isInteger(value) ? 'an integer within ±(2^53 - 1)' : 'an integer';
      return context.mismatch(isWhole ? whole : 'a number', input);
    }
    const broken = brokenBound(value as number, this.bounds);
    return broken ? context.refuse(broken, input) : value;
  }

  describe(): JsonSchema {
    const { min, max } = this.bounds;
    if (!this.isWhole) return { type: 'number', minimum: min, maximum: max };
    return {
      type: 'integer',
      minimum: Math.max(min ?? -Infinity, Number.MIN_SAFE_INTEGER),
      maximum: Math.min(max ?? Infinity, Number.MAX_SAFE_INTEGER),
    };
  }

  override emitRead(_: Generator, input: string): Shortcut {
    const test = this.isWhole ? 'isSafeInteger' : 'isFinite';
    return { when: `Number.${test}(${input})${emitBounds(input, this.bounds)}` };
  }
}
