import { BASE, scalar } from '../engine/base-codec.js';
import type { Codec } from '../engine/codec.js';
import { FAILED, type Context, type Step, type TextType } from '../engine/context.js';
import { writeData } from '../engine/output.js';
import { demandOptions } from '../errors/declaration.js';
import { CONVERSION_FAILED } from '../errors/error-code.js';
import { quote } from '../errors/quote.js';
import { isBlank } from '../text/blank.js';
import { dateFormat } from '../text/date-format.js';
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

export function dateCodec(options: DateOptions = {}): Codec & TextType {
  demandOptions(options, 'field.date', ['format', 'timeZone']);
  const { format: letters, timeZone } = options;
  demandZone(timeZone);
  const format = letters === undefined ? undefined : dateFormat(letters);

  const validate: Step = (value, context) => {
    if (!(value instanceof Date) || isNaN(+value)) return context.mismatch('a date', value);
    const years = format
      ? format.yearsExcluding(value, timeZone)
      : !isWritable(+value) && '0 to 9999';
    return years ? context.refuse(`a date in the years ${years}`, value) : value;
  };

  function readText(text: string, context: Context, isLoose?: boolean): unknown {
    const zone = timeZone ?? context.options?.timeZone;
    const takesRfc3339 = !format || (text.length === 10 && letters === 'Y-m-d');
    const time = takesRfc3339 ? readRfc3339(text, zone) : NaN;
    return isWritable(time) ? new Date(time) : readOtherText(text, zone, context, isLoose);
  }

  function readOtherText(
    input: string,
    zone: string | undefined,
    context: Context,
    isLoose?: boolean,
  ): unknown {
    const text = isLoose ? input.trim() : input;
    const takesIso = isLoose && (!format || letters === DATE_FORMAT);
    let time = format?.read(text, zone) ?? NaN;
    if (takesIso && isNaN(time)) time = readIso8601(text, zone);
    if (isWritable(time)) return new Date(time);

    const hasShape = (format?.pattern ?? RFC_3339).test(text) || (takesIso && ISO_8601.test(text));
    const shape = format ? quote(letters) : '2024-06-01T12:00:00Z or 2024-06-01';
    const rule = hasShape ? 'a date, time and zone that exist' : `a date in the form ${shape}`;
    return context.refuse(rule, input, CONVERSION_FAILED);
  }

  return scalar(
    {
      validate,

      fromText: (input, context) =>
        typeof input === 'boolean' ? undefined : readText(String(input), context, true),

      write: (value, depth, form) =>
        value instanceof Date
          ? (format?.write(value, timeZone) ?? value.toISOString())
          : writeData(value, depth, form),

      // MySQL writes "no date" as zeros.
      isEmpty: (input) =>
        isBlank(input) ||
        (typeof input === 'string' &&
          input.includes('0000-') &&
          /^\s*0000-00-00[\sT:.0Z+]*$/.test(input)),

      describe: () => ({
        type: 'string',
        pattern: (format?.pattern ?? RFC_3339).source,
        anyOf: format ? undefined : [{ format: 'date-time' }, { format: 'date' }],
      }),

      emitRead: (input, constant, operation) => ({
        when: `typeof ${input} === "${operation === 'read' ? 'string' : 'object'}" && !context.source.convert`,
        then: `${constant(operation === 'read' ? readText : validate)}(${input}, context)`,
      }),

      emitWrite: BASE.emitWrite,
    },
    (input, context, depth) =>
      typeof input === 'string'
        ? readText(input, context)
        : validate(input, context, depth) === FAILED
          ? FAILED
          : new Date(+(input as Date)),
  );
}
