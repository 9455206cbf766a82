import { PrimitiveCodec } from '../engine/base-codec.js';
import { notADate } from '../engine/conversion.js';
import { isDate } from '../engine/objects.js';
import type { Plan } from '../engine/plan.js';
import type { Context, JsonSchema } from '../engine/protocol.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { isBlankDate } from '../text/blank.js';
import { dayOf } from '../text/calendar.js';
import { isWritable, readRfc3339 } from '../text/iso-date.js';
import { brokenBound, refuseBound, type Bounds } from './bounds.js';

const isDay = (text: unknown): text is string =>
  typeof text === 'string' && text.length === 10 && !Number.isNaN(readRfc3339(text, undefined));

/** A day of the calendar, held as `2024-06-01`, so that no zone can shift it. */
export class DayCodec extends PrimitiveCodec {
  readonly kind = 'day';
  private readonly bounds: Bounds<string>;

  constructor(options: Bounds<string> = {}) {
    super();
    demandOptions(options, 'field.day', ['min', 'max']);
    const { min, max } = (this.bounds = { ...options });
    for (const limit of [min, max]) {
      demand(limit === undefined || isDay(limit), 'field.day', 'a day such as "2024-06-01"', limit);
    }
    demand(!(min! > max!), 'field.day: max', `at least min (${min})`, max);
  }

  override read(input: unknown, context: Context): unknown {
    if (!isDate(input)) return this.validate(input, context);
    const time = dayOf(input);
    return isWritable(time)
      ? this.validate(new Date(time).toISOString().slice(0, 10), context)
      : context.refuse('format', "a Date at midnight, in UTC or the machine's zone", input);
  }

  validate(value: unknown, context: Context): unknown {
    if (typeof value !== 'string') return context.mismatch('a day', value, this.kind);
    if (!isDay(value)) return notADate(this, value, /^\d{4}-\d\d-\d\d$/.test(value), context);
    const broken = brokenBound(value, this.bounds);
    return broken ? refuseBound(broken, this.bounds, value, context) : value;
  }

  override mayRead(input: unknown): boolean {
    return typeof input === 'string' || isDate(input);
  }

  override isEmpty(input: unknown): boolean {
    return isBlankDate(input);
  }

  describe(): JsonSchema {
    return { type: 'string', format: 'date' };
  }

  plan(): Plan {
    const isValid = (value: unknown): boolean => isDay(value) && !brokenBound(value, this.bounds);
    return { form: 'leaf', test: (value, constant) => `${constant(isValid)}(${value})` };
  }
}
