import { PrimitiveCodec } from '../engine/base-codec.js';
import { unconvertible } from '../engine/conversion.js';
import { FAILED } from '../engine/fault-log.js';
import type { Plan } from '../engine/plan.js';
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { isLess, withoutPadding } from '../text/decimal-order.js';
import { MAX_DIGITS, signedPattern, tooManyDigits } from './digits.js';
import { NumberRange, RANGE_OPTIONS, type NumberBounds } from './range.js';

/** Options of `field.decimal`. The limits are decimal text or numbers. */
export interface DecimalOptions extends NumberBounds<string | number> {
  /** The digits after the mark. Fewer are padded, and more are refused. Default: as they come. */
  readonly scale?: number | undefined;
}

const DECIMAL = /^(-?)(\d+)(?:\.(\d+))?$/;
// A double tells apart all decimals of up to this many digits.
const MAX_NUMBER_DIGITS = 15;

/** The decimal that a number was written as, unless it has too many digits to tell. */
function textOf(number: number): string | undefined {
  const [mantissa, exponent] = number.toExponential().split('e') as [string, string];
  const digits = mantissa.replace(/\D/g, '');
  if (digits.length > MAX_NUMBER_DIGITS || !(+exponent < MAX_NUMBER_DIGITS)) return undefined;
  // `String` uses an exponent for small numbers.
  return +exponent < 0
    ? `${number < 0 ? '-' : ''}0.${'0'.repeat(-1 - +exponent)}${digits}`
    : String(number);
}

/** `2.5e-7` as `0.00000025`. Any other text stays as it is. `undefined` if that would be too long. */
function withoutExponent(text: string): string | undefined {
  const [, sign, whole, fraction = '', exponent] =
    /^(-?)(\d+)(?:\.(\d+))?e([+-]?\d+)$/i.exec(text) ?? [];
  if (!whole) return text;
  if (Math.abs(+exponent!) > MAX_DIGITS) return undefined;
  const point = whole.length + +exponent!;
  const digits = '0'.repeat(Math.max(1 - point, 0)) + (whole + fraction).padEnd(point, '0');
  const end = Math.max(point, 1);
  return sign + digits.slice(0, end) + (end < digits.length ? `.${digits.slice(end)}` : '');
}

function toLimit(declared: unknown, place: string): string {
  const text = typeof declared === 'number' ? textOf(declared) : declared;
  demand(typeof text === 'string' && DECIMAL.test(text), place, 'a decimal', declared);
  return text;
}

/** An exact number, held as text. */
export class DecimalCodec extends PrimitiveCodec {
  readonly kind = 'decimal';
  private readonly scale: number | undefined;
  private readonly range: NumberRange<string>;

  constructor(options: DecimalOptions = {}) {
    super();
    demandOptions(options, 'field.decimal', ['scale', ...RANGE_OPTIONS]);
    const { scale = 0 } = options;
    const isScale = Number.isInteger(scale) && scale >= 0 && scale < MAX_DIGITS;
    demand(isScale, 'field.decimal: scale', 'a whole number from 0', scale);
    this.scale = options.scale;
    this.range = new NumberRange(options, 'field.decimal', toLimit, isLess);
  }

  override read(input: unknown, context: Context): unknown {
    if (!this.mayRead(input)) return context.mismatch('a decimal', input, this.kind);
    const text = typeof input === 'number' ? textOf(input) : String(input);
    if (text === undefined) {
      return context.mismatch(
        `decimal text, or a number of up to ${MAX_NUMBER_DIGITS} digits`,
        input,
        this.kind,
      );
    }
    const plain = text.length > MAX_DIGITS + 2 ? undefined : withoutExponent(text);
    if (plain === undefined) return tooManyDigits(context);
    const [, sign, whole, given = ''] = DECIMAL.exec(plain) ?? [];
    if (!whole) return unconvertible(this, 'a decimal', input, context);
    const { scale = given.length } = this;
    if (/[1-9]/.test(given.slice(scale))) {
      return context.refuse('scale', `at most ${scale} decimal places`, input, { scale });
    }
    const fraction = given.slice(0, scale).padEnd(scale, '0');
    const size = whole.replace(/^0+(?=\d)/, '') + (fraction && `.${fraction}`);
    if (size.length - (fraction ? 1 : 0) > MAX_DIGITS) return tooManyDigits(context);
    return this.range.check(/[1-9]/.test(size) ? sign + size : size, context, input);
  }

  validate(value: unknown, context: Context): unknown {
    const held = this.read(value, context);
    return held === value || held === FAILED
      ? held
      : context.mismatch('a decimal as its setter stores it', value, this.kind);
  }

  override write(value: unknown, { form }: Context): unknown {
    return form.decimalMark && typeof value === 'string'
      ? value.replace('.', form.decimalMark)
      : value;
  }

  override equals(left: unknown, right: unknown): boolean {
    return (
      left === right ||
      (typeof left === 'string' &&
        typeof right === 'string' &&
        withoutPadding(left) === withoutPadding(right))
    );
  }

  override mayRead(input: unknown): boolean {
    return ['string', 'number', 'bigint'].includes(typeof input);
  }

  describe(writer: SchemaWriter): JsonSchema {
    const { scale, range } = this;
    const places = scale === undefined ? '\\d+' : scale ? `\\d{1,${scale}}0*` : '0+';
    const isOutput = writer.side === 'output';
    const exponent = isOutput ? '' : '|\\d+(\\.\\d+)?[eE][+-]?\\d+';
    const text = {
      type: 'string',
      pattern: signedPattern(
        `\\d+(\\.${places})?${exponent}`,
        range.lower?.limit,
        range.upper?.limit,
      ),
    };
    const number = { type: 'number', ...range.describe(writer) };
    return isOutput ? text : { anyOf: [text, number] };
  }

  plan(): Plan {
    const { scale, range } = this;
    const fraction = scale === undefined ? '(?:\\.\\d{1,40})?' : scale ? `\\.\\d{${scale}}` : '';
    const held = new RegExp(`^(?:-(?=.*[1-9]))?(?:0|[1-9]\\d{0,40})${fraction}$`);
    // Text that a double cannot tell from a limit is left to the interpreter.
    const limits = (value: string): string => range.test(`+${value}`, (limit) => `${+limit}`, true);
    return {
      form: 'leaf',
      test: (value, constant) =>
        `typeof ${value} === "string" && ${constant(held)}.test(${value})${limits(value)}`,
    };
  }
}
