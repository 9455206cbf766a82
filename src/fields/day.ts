import { PrimitiveCodec } from '../engine/base-codec.js';
import { notADate } from '../engine/conversion.js';
import { isDate } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Context, JsonSchema } from '../engine/protocol.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { isBlankDate } from '../text/blank.js';
import { dayOf } from '../text/calendar.js';
import { DateFormat } from '../text/date-format.js';
import { isWritable, readRfc3339 } from '../text/iso-date.js';
import { brokenBound, refuseBound, type Bounds } from './bounds.js';

/** Options of `field.day`. The limits are days such as `'2024-06-01'`. */
export interface DayOptions extends Bounds<string> {
  /** PHP's date letters, such as `'d.m.y'`, for reading and writing. The field still holds `2024-06-01`. */
  readonly format?: string | undefined;
}

const toDay = (time: number): string => new Date(time).toISOString().slice(0, 10);

function demandFormat(text: string): DateFormat {
  const format = new DateFormat(text);
  const sample = new Date('2024-01-02');
  // A database gives `2024-01-02` whatever the format, so that text must not name another day.
  const isUsable =
    format.isDay &&
    format.read(format.write(sample), undefined) === +sample &&
    [NaN, +sample].includes(format.read(toDay(+sample), undefined));
  demand(
    isUsable,
    'field.day: format',
    'letters for a day, a month and a year, but not Y-d-m',
    text,
  );
  return format;
}

const isDay = (text: unknown): text is string =>
  typeof text === 'string' && text.length === 10 && !Number.isNaN(readRfc3339(text, undefined));

/** A day of the calendar, held as `2024-06-01`, so that no zone can shift it. */
export class DayCodec extends PrimitiveCodec {
  readonly kind = 'day';
  readonly format: DateFormat | undefined;
  private readonly bounds: Bounds<string>;

  constructor(options: DayOptions = {}) {
    super();
    demandOptions(options, 'field.day', ['format', 'min', 'max']);
    this.format = options.format === undefined ? undefined : demandFormat(options.format);
    const { min, max } = (this.bounds = { ...options });
    for (const limit of [min, max]) {
      demand(limit === undefined || isDay(limit), 'field.day', 'a day such as "2024-06-01"', limit);
    }
    demand(!(min! > max!), 'field.day: max', `at least min (${min})`, max);
  }

  override read(input: unknown, context: Context): unknown {
    const { format } = this;
    if (format && typeof input === 'string') {
      const time = format.read(input, undefined);
      if (isWritable(time)) return this.validate(toDay(time), context);
      // Only JSON is bound to the format. A program, a form and a database have the day as it is held.
      const { byName, read } = context.source;
      if (!(byName ?? read) || !isDay(input)) {
        return notADate(this, input, format.pattern.test(input), context);
      }
    }
    if (!isDate(input)) return this.validate(input, context);
    const time = dayOf(input);
    return isWritable(time)
      ? this.validate(toDay(time), context)
      : context.refuse('format', "a Date at midnight, in UTC or the machine's zone", input);
  }

  validate(value: unknown, context: Context): unknown {
    if (typeof value !== 'string') return context.mismatch('a day', value, this.kind);
    if (!isDay(value)) return notADate(this, value, /^\d{4}-\d\d-\d\d$/.test(value), context);
    const years = this.format?.yearsExcluding(new Date(value), undefined);
    if (years) return context.refuse('format', `a day in the years ${years}`, value);
    const broken = brokenBound(value, this.bounds);
    return broken ? refuseBound(broken, this.bounds, value, context) : value;
  }

  override write(value: unknown): unknown {
    return this.format && isDay(value) ? this.format.write(new Date(value)) : value;
  }

  override mayRead(input: unknown): boolean {
    return typeof input === 'string' || isDate(input);
  }

  override isEmpty(input: unknown): boolean {
    return isBlankDate(input);
  }

  describe(): JsonSchema {
    return this.format
      ? { type: 'string', pattern: this.format.pattern.source }
      : { type: 'string', format: 'date' };
  }

  plan(): Plan {
    const { format, bounds } = this;
    const isValid = (value: unknown): boolean =>
      isDay(value) &&
      !brokenBound(value, bounds) &&
      !format?.yearsExcluding(new Date(value), undefined);
    const convert = (input: unknown): unknown => {
      const time = typeof input === 'string' ? format!.read(input, undefined) : NaN;
      return isWritable(time) ? toDay(time) : undefined;
    };
    return {
      form: 'leaf',
      needsCodec: format !== undefined,
      convert: format && convert,
      test: (value, constant) => `${constant(isValid)}(${value})`,
    };
  }
}
