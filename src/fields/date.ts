import { WholeCodec } from '../engine/base-codec.js';
import { notADate } from '../engine/conversion.js';
import { copyData, sameData } from '../engine/data.js';
import { isDate } from '../engine/objects.js';
import type { Context, Generator, JsonSchema, SchemaWriter, Shortcut } from '../engine/protocol.js';
import { demandOptions } from '../errors/declaration.js';
import { isBlankDate } from '../text/blank.js';
import { DateFormat } from '../text/date-format.js';
import { isWritable, readRfc3339, RFC_3339 } from '../text/iso-date.js';
import { writeIso } from '../text/iso-output.js';
import { demandZone } from '../text/time-zone.js';

/** Options of `field.date`. */
export interface DateOptions {
  /** PHP's date letters, such as `'d/m/Y'`, for reading and writing. Default: RFC 3339. */
  readonly format?: string | undefined;
  /** The zone of text that has no offset, read or written. Default: UTC. */
  readonly timeZone?: string | undefined;
}

export class DateCodec extends WholeCodec {
  readonly kind = 'date';
  readonly format: DateFormat | undefined;
  readonly timeZone: string | undefined;

  constructor(options: DateOptions = {}) {
    super();
    demandOptions(options, 'field.date', ['format', 'timeZone']);
    demandZone(options.timeZone);
    this.format = options.format === undefined ? undefined : new DateFormat(options.format);
    this.timeZone = options.timeZone;
  }

  read(input: unknown, context: Context): unknown {
    if (typeof input !== 'string') {
      const value = this.validate(input, context);
      return value === input ? new Date(+(input as Date)) : value;
    }
    const { format, timeZone = context.options?.timeZone } = this;
    const time = format ? format.read(input, timeZone) : readRfc3339(input, timeZone);
    return isWritable(time)
      ? new Date(time)
      : notADate(this, input, (format?.pattern ?? RFC_3339).test(input), context);
  }

  validate(value: unknown, context: Context): unknown {
    if (!isDate(value) || isNaN(+value)) return context.mismatch('a date', value, this.kind);
    const years = this.format
      ? this.format.yearsExcluding(value, this.timeZone)
      : !isWritable(+value) && '0 to 9999';
    return years ? context.refuse('format', `a date in the years ${years}`, value) : value;
  }

  write(value: unknown, context: Context, depth: number): unknown {
    if (!isDate(value)) return value;
    return (
      context.form.writeDate?.(value, depth) ??
      this.format?.write(value, this.timeZone ?? context.form.timeZone) ??
      value.toISOString()
    );
  }

  copy(value: unknown, depth: number): unknown {
    return copyData(value, depth);
  }

  equals(left: unknown, right: unknown, depth: number): boolean {
    return sameData(left, right, depth);
  }

  override mayRead(input: unknown): boolean {
    return typeof input === 'string' || isDate(input);
  }

  override isEmpty(input: unknown): boolean {
    return isBlankDate(input);
  }

  describe(writer: SchemaWriter): JsonSchema {
    if (this.format) return { type: 'string', pattern: this.format.pattern.source };
    if (writer.side === 'output') return { type: 'string', format: 'date-time' };
    return {
      type: 'string',
      pattern: RFC_3339.source,
      anyOf: ['date-time', 'date'].map((format) => ({ type: 'string', format })),
    };
  }

  emitRead(generator: Generator, input: string): Shortcut | undefined {
    const { format, timeZone } = this;
    const isInRange = `${generator.constant(isWritable)}(found = `;
    const ofDate = format ? 'NaN' : `${input} instanceof Date ? ${input}.getTime() : NaN`;
    if (!generator.source) return format ? undefined : { when: `${isInRange}${ofDate})` };
    const zone = timeZone ? generator.constant(timeZone) : 'context.options?.timeZone';
    const read = `${generator.constant(readRfc3339)}(${input}, ${zone})`;
    // For `2024-06-01`, the reader of RFC 3339 gives what the format would, far sooner.
    const ofText = !format
      ? read
      : format.text === 'Y-m-d'
        ? `${input}.length === 10 ? ${read} : NaN`
        : `${generator.constant(format)}.read(${input}, ${zone})`;
    return {
      when: `${isInRange}typeof ${input} === "string" ? ${ofText} : ${ofDate})`,
      then: 'new Date(found)',
      isSure: true,
    };
  }

  emitMayRead(generator: Generator, input: string): string {
    return `(typeof ${input} === "string" || ${generator.constant(isDate)}(${input}))`;
  }

  emitWrite(generator: Generator, value: string): string | undefined {
    if (this.format) return undefined;
    const slow = `${generator.constant(this)}.write(${value}, context, depth + 1)`;
    const isUsual = `${value} instanceof Date && ${generator.constant(isWritable)}(found = ${value}.getTime())`;
    return `(${isUsual} ? ${generator.constant(writeIso)}(found) : ${slow})`;
  }

  emitText(generator: Generator, value: string): string | undefined {
    return this.format ? undefined : `'"' + ${this.emitWrite(generator, value)} + '"'`;
  }

  emitCopy(generator: Generator, value: string): string {
    return `(${value}?.constructor === Date ? new Date(${value}.getTime()) : ${generator.constant(copyData)}(${value}, depth + 1))`;
  }

  emitEquals(generator: Generator, left: string, right: string): string {
    const slow = `${generator.constant(sameData)}(${left}, ${right}, depth + 1)`;
    return `(${left} instanceof Date && ${right} instanceof Date ? Object.is(${left}.getTime(), ${right}.getTime()) : ${slow})`;
  }
}
