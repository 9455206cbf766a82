import { demand, demandOptions } from '../../errors/declaration.js';
import { PrimitiveCodec } from '../codec.js';
import type { Context } from '../context.js';
import type { Generator, Shortcut } from '../generator.js';
import type { JsonSchema, SchemaWriter } from '../json-schema.js';
import { countCodePoints } from '../text/code-points.js';
import { brokenBound, demandBounds, emitBounds, type Bounds } from './bounds.js';

/** Options of `field.string`. Lengths count code points. */
export interface StringOptions extends Bounds {
  /** What the text must match. Anchor it to match the whole. */
  readonly pattern?: RegExp | undefined;
}

export class StringCodec extends PrimitiveCodec {
  private readonly bounds: Bounds;
  private readonly pattern: RegExp | undefined;

  constructor(options: StringOptions = {}) {
    super();
    demandOptions(options, 'field.string', ['min', 'max', 'pattern']);
    demandBounds(options, 'field.string', true);
    const { min, max, pattern } = options;
    const isUsable = pattern === undefined || (pattern instanceof RegExp && !pattern.sticky);
    demand(isUsable, 'field.string: pattern', 'a RegExp without the y flag', pattern);
    this.bounds = { min, max };
    // With the g flag, a RegExp would resume where the last value ended.
    this.pattern = pattern && new RegExp(pattern, pattern.flags.replace('g', ''));
  }

  read(input: unknown, context: Context): unknown {
    if (typeof input !== 'string') {
      const converts =
        context.coerce &&
        (typeof input === 'bigint' || typeof input === 'boolean' || Number.isFinite(input));
      return converts ? this.read(String(input), context) : context.mismatch('a string', input);
    }
    const { bounds, pattern } = this;
    // A code point takes one or two units, so counting is needed only near a limit.
    if (brokenBound(input.length, bounds) ?? brokenBound((input.length + 1) >> 1, bounds)) {
      const broken = brokenBound(countCodePoints(input), bounds);
      if (broken) return context.refuse(`a length of ${broken}`, input);
    }
    return !pattern || pattern.test(input)
      ? input
      : context.refuse(`a match for ${pattern}`, input);
  }

  override isEmpty(input: unknown): boolean {
    return input === null;
  }

  describe(writer: SchemaWriter): JsonSchema {
    const { bounds, pattern } = this;
    if (pattern && /[imsv]/.test(pattern.flags)) writer.refuse(`write ${pattern} without flags`);
    return {
      type: 'string',
      minLength: bounds.min,
      maxLength: bounds.max,
      pattern: pattern?.source,
    };
  }

  override emitRead(generator: Generator, input: string): Shortcut {
    const { min, max } = this.bounds;
    let when = `typeof ${input} === "string"${emitBounds(`${input}.length`, { min, max })}`;
    if (min && min > 1) {
      const count = `${generator.constant(countCodePoints)}(${input})`;
      when += ` && (${input}.length >= ${2 * min - 1} || ${count} >= ${min})`;
    }
    if (this.pattern) when += ` && ${generator.constant(this.pattern)}.test(${input})`;
    return { when };
  }
}
