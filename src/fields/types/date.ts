import { demandOptions } from '../../errors/declaration.js';
import { ErrorCode } from '../../errors/error-code.js';
import { expected, quote } from '../../errors/quote.js';
import { Codec } from '../codec.js';
import { isBlank, type Context } from '../context.js';
import type { Generator, Shortcut } from '../generator.js';
import type { JsonSchema } from '../json-schema.js';
import { DateFormat } from '../text/date-format.js';
import { ISO_8601, readIso8601, readRfc3339, RFC_3339 } from '../text/iso-date.js';
import { demandZone } from '../text/time-zone.js';

/** Options of `field.date`. */
export interface DateOptions {
  /** PHP's date letters, such as `'d/m/Y'`, for reading and writing. Default: RFC 3339. */
  readonly format?: string | undefined;
  /** The zone of text that has no offset, read or written. Default: UTC. */
  readonly timeZone?: string | undefined;
}

/** The builders' default format. Like RFC 3339, it gives way to ISO 8601 under conversion. */
export const DATE_FORMAT = 'Y-m-d H:i:s';

// RFC 3339 has four digits for the year.
const isWritable = (time: number): boolean =>
  time >= -62_167_219_200_000 && time < 253_402_300_800_000;

export class DateCodec extends Codec {
  private readonly format: DateFormat | undefined;
  private readonly timeZone: string | undefined;

  constructor(options: DateOptions = {}) {
    super();
    demandOptions(options, 'field.date', ['format', 'timeZone']);
    demandZone(options.timeZone);
    this.format = options.format === undefined ? undefined : new DateFormat(options.format);
    this.timeZone = options.timeZone;
  }

  read(input: unknown, context: Context): unknown {
    if (typeof input === 'string' && !context.held) return this.readText(input, context);
    if (context.coerce && (typeof input === 'number' || typeof input === 'bigint')) {
      return this.readText(String(input), context);
    }
    if (!(input instanceof Date) || isNaN(+input)) return context.mismatch('a date', input);
    const years = this.format
      ? this.format.yearsExcluding(input, this.timeZone)
      : !isWritable(+input) && '0 to 9999';
    if (years) return context.refuse(`a date in the years ${years}`, input);
    return context.held ? input : new Date(+input);
  }

  readText(input: string, context: Context): unknown {
    const timeZone = this.timeZone ?? context.options?.timeZone;
    const takesRfc3339 = !this.format || (input.length === 10 && this.format.text === 'Y-m-d');
    const time = takesRfc3339 ? readRfc3339(input, timeZone) : NaN;
    return isWritable(time) ? new Date(time) : this.readOtherText(input, timeZone, context);
  }

  private readOtherText(input: string, timeZone: string | undefined, context: Context): unknown {
    const { format } = this;
    const text = context.coerce ? input.trim() : input;
    const takesIso = context.coerce && (!format || format.text === DATE_FORMAT);

    let time = format?.read(text, timeZone) ?? NaN;
    if (takesIso && Number.isNaN(time)) time = readIso8601(text, timeZone);
    if (isWritable(time)) return new Date(time);

    if (context.coerce && this.isEmpty(text)) return context.mismatch('a date', undefined);
    const hasShape = (format?.pattern ?? RFC_3339).test(text) || (takesIso && ISO_8601.test(text));
    const shape = format ? quote(format.text) : '2024-06-01T12:00:00Z or 2024-06-01';
    const rule = hasShape ? 'a date, time and zone that exist' : `a date in the form ${shape}`;
    return context.fail(ErrorCode.conversionFailed, expected(rule, input));
  }

  override write(value: unknown): unknown {
    return this.writeIn(this.timeZone, value);
  }

  writeIn(timeZone: string | undefined, value: unknown): unknown {
    if (!(value instanceof Date)) return value;
    return this.format ? this.format.write(value, timeZone) : value.toISOString();
  }

  /** MySQL writes "no date" as zeros. */
  override isEmpty(input: unknown): boolean {
    return (
      isBlank(input) ||
      (typeof input === 'string' &&
        input.includes('0000-') &&
        /^\s*0000-00-00[\sT:.0Z+]*$/.test(input))
    );
  }

  override emitRead(generator: Generator, input: string): Shortcut {
    if (generator.mode !== 'parse') return super.emitRead(generator, input);
    return {
      when: `typeof ${input} === "string" && !context.coerce`,
      then: `${generator.constant(this)}.readText(${input}, context)`,
    };
  }

  describe(): JsonSchema {
    if (this.format) return { type: 'string', pattern: this.format.pattern.source };
    return {
      type: 'string',
      pattern: RFC_3339.source,
      anyOf: [{ format: 'date-time' }, { format: 'date' }],
    };
  }
}
