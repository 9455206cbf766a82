import { PrimitiveCodec } from '../engine/base-codec.js';
import { isObject, type Data } from '../engine/objects.js';
import type { LeafPlan } from '../engine/plan.js';
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { quickCheckOf, type QuickCheck } from '../engine/quick-check.js';
import { demand } from '../errors/declaration.js';
import { ErrorCode } from '../errors/error-code.js';
import { expected, oneOf } from '../errors/quote.js';
import { orNull } from './nullable.js';

export type EnumValue = string | number | boolean | null;

// Up to here, a chain of comparisons beats a hash look-up.
const MAX_COMPARISONS = 8;

/** A numeric TypeScript enum also maps each value back to its name. Those are left out. */
const valuesOfEnum = (source: Data): unknown[] =>
  Object.entries(source)
    .filter(([key, value]) => typeof value !== 'string' || source[value] !== Number(key))
    .map(([, value]) => value);

export class EnumCodec extends PrimitiveCodec {
  readonly kind = 'enum';
  readonly choices: readonly unknown[];
  readonly quickCheck: QuickCheck;
  private readonly values: Set<unknown>;

  constructor(source: unknown, place = 'field.enum') {
    super();
    demand(isObject(source), place, 'a list or an enum', source);
    this.values = new Set(Array.isArray(source) ? source : valuesOfEnum(source as Data));
    this.quickCheck = quickCheckOf('enum', 0, 0, this.values);
    this.choices = Object.freeze([...this.values]);
    demand(this.values.size > 0, place, 'at least one value', source);
    for (const value of this.values) {
      const isValid =
        value === null || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value);
      demand(isValid, place, 'strings, numbers, booleans or null', value);
    }
  }

  validate(value: unknown, context: Context): unknown {
    if (this.values.has(value)) return value;
    if (value === undefined) return context.required();
    const values = this.choices;
    const text = (quotes: boolean): string => expected(oneOf(values), value, quotes);
    return context.fail('enum', text, { values }, ErrorCode.disallowedValue);
  }

  override mayRead(input: unknown): boolean {
    return this.values.has(input);
  }

  override isEmpty(input: unknown): boolean {
    return !this.values.has(input) && super.isEmpty(input);
  }

  describe(writer: SchemaWriter): JsonSchema {
    const values = this.choices.filter((value) => value !== null);
    const types = new Set(values.map((value) => typeof value));
    const schema = { type: types.size === 1 ? [...types][0] : undefined, enum: values };
    return this.values.has(null) ? orNull(values.length > 0 ? schema : undefined, writer) : schema;
  }

  plan(): LeafPlan {
    const { values, choices } = this;
    return {
      form: 'leaf',
      test: (value, constant) =>
        values.size > MAX_COMPARISONS
          ? `${constant(values)}.has(${value})`
          : choices.map((choice) => `${value} === ${JSON.stringify(choice)}`).join(' || '),
    };
  }
}
