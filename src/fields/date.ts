import { WholeCodec } from '../engine/base-codec.js';
import { notADate } from '../engine/conversion.js';
import { copyData, sameData } from '../engine/data.js';
import { isDate } from '../engine/objects.js';
import type { DatePlan } from '../engine/plan.js';
import type { Context, JsonSchema, SchemaWriter } from '../engine/protocol.js';
import { demandOptions } from '../errors/declaration.js';
import { isBlankDate } from '../text/blank.js';
import { DateFormat } from '../text/date-format.js';
import { isWritable, readIso8601, readRfc3339, RFC_3339 } from '../text/iso-date.js';
import { demandZone } from '../text/time-zone.js';

/** Options of `field.date`. */
export interface DateOptions {
  /** PHP's date letters, such as `'d/m/Y'`, for reading and writing. Default: RFC 3339. */
  readonly format?: string | undefined;
  /** The zone of text that has no offset, read or written. Default: UTC. */
  readonly timeZone?: string | undefined;
}

/** A date and time without an offset, which means something only in a zone. */
const LOCAL_TIME = /^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d(:[0-5]\d(\.\d+)?)?$/;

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
    const isLocal = !format && timeZone !== undefined && LOCAL_TIME.test(input);
    const time = format
      ? format.read(input, timeZone)
      : (isLocal ? readIso8601 : readRfc3339)(input, timeZone);
    return isWritable(time)
      ? new Date(time)
      : notADate(this, input, isLocal || (format?.pattern ?? RFC_3339).test(input), context);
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
    if (this.timeZone) {
      return { type: 'string', pattern: `${RFC_3339.source}|${LOCAL_TIME.source}` };
    }
    return {
      type: 'string',
      pattern: RFC_3339.source,
      anyOf: ['date-time', 'date'].map((format) => ({ type: 'string', format })),
    };
  }

  plan(): DatePlan {
    const { format, timeZone } = this;
    // For `2024-06-01`, the reader of RFC 3339 gives what the format would, far sooner.
    const isDay = format?.text === 'Y-m-d';
    const read: DatePlan['read'] = (input, options) => {
      let time = NaN;
      if (typeof input === 'string') {
        const zone = timeZone ?? options?.timeZone;
        time =
          !format || (isDay && input.length === 10)
            ? readRfc3339(input, zone)
            : format.read(input, zone);
      } else if (!format && input instanceof Date) time = input.getTime();
      return isWritable(time) ? new Date(time) : undefined;
    };
    return { form: 'date', isIso: !format, read };
  }
}
