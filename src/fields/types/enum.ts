import { demand } from '../../errors/declaration.js';
import { oneOf } from '../../errors/quote.js';
import { PrimitiveCodec } from '../codec.js';
import type { Context } from '../context.js';
import { literal, type Generator, type Shortcut } from '../generator.js';
import type { JsonSchema } from '../json-schema.js';
import { isObject, isScalar, type Data } from '../objects.js';
import { BoolCodec } from './bool.js';
import { NumberCodec } from './number.js';

export type EnumValue = string | number | boolean;

// Up to here, a chain of comparisons beats a hash look-up.
const MAX_COMPARISONS = 8;

/** A numeric TypeScript enum also maps each value back to its name. Those are left out. */
const valuesOfEnum = (source: Data): unknown[] =>
  Object.entries(source)
    .filter(([key, value]) => typeof value !== 'string' || source[value] !== Number(key))
    .map(([, value]) => value);

export class EnumCodec extends PrimitiveCodec {
  private readonly values: Set<unknown>;

  constructor(source: unknown) {
    super();
    demand(isObject(source), 'field.enum', 'a list or an enum', source);
    this.values = new Set(Array.isArray(source) ? source : valuesOfEnum(source as Data));
    demand(this.values.size > 0, 'field.enum', 'at least one value', source);
    for (const value of this.values) {
      const isValid =
        typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
      demand(
        isValid,
        'field.enum',
        'strings, numbers or booleans (for null, use .nullable())',
        value,
      );
    }
  }

  read(input: unknown, context: Context): unknown {
    if (this.values.has(input)) return input;
    if (context.coerce && isScalar(input)) {
      const readings = [
        String(input).trim(),
        new NumberCodec('float').read(input, context.fork()),
        new BoolCodec().read(input, context.fork()),
      ];
      for (const value of readings) if (this.values.has(value)) return value;
    }
    const choice = oneOf(this.choices());
    const isAbsent = input === undefined || (context.coerce && this.isEmpty(input));
    return isAbsent ? context.mismatch(choice, input) : context.refuse(choice, input);
  }

  override isEmpty(input: unknown): boolean {
    return !this.values.has(input) && super.isEmpty(input);
  }

  override choices(): unknown[] {
    return [...this.values];
  }

  describe(): JsonSchema {
    const types = new Set(this.choices().map((value) => typeof value));
    return { type: types.size === 1 ? [...types][0] : undefined, enum: this.choices() };
  }

  override emitRead(generator: Generator, input: string): Shortcut {
    if (this.values.size > MAX_COMPARISONS) {
      return { when: `${generator.constant(this.values)}.has(${input})` };
    }
    const comparisons = this.choices().map((value) => `${input} === ${literal(value)}`);
    return { when: `(${comparisons.join(' || ')})` };
  }
}
