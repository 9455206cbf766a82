// From text to what a codec reads, by the codec's kind.
import { ErrorCode } from '../errors/error-code.js';
import { expected, quote } from '../errors/quote.js';
import { readBoolean } from '../text/boolean-text.js';
import type { DateFormat } from '../text/date-format.js';
import { ISO_8601, isWritable, readIso8601, RFC_3339 } from '../text/iso-date.js';
import { readNumeral, toNumber, type Hint, type Numeral } from '../text/number-text.js';
import type { ConversionOptions } from '../text/options.js';
import type { Failed } from './fault-log.js';
import { isScalar } from './objects.js';
import type { Codec, Context } from './protocol.js';

/** The builders' default format. Like RFC 3339, it gives way to other spellings in conversion. */
export const DATE_FORMAT = 'Y-m-d H:i:s';

/** What a codec of the kind `date` tells a source. */
export interface DateRules {
  readonly format?: DateFormat | undefined;
  readonly timeZone?: string | undefined;
}

/** The ways of writing a number or a date that a source understands. */
export interface Spelling {
  numeral(text: string, options: ConversionOptions | undefined): Numeral | Hint;
  /** The same date in ISO 8601, or else a hint. Without it, only ISO 8601 itself is read. */
  date?(text: string, options: ConversionOptions | undefined): { iso: string } | Hint;
  /** The ISO 8601 that it reads even for a field that has a format of its own. */
  readonly alwaysIso?: RegExp;
}

export const PLAIN_SPELLING: Spelling = {
  numeral: (text, options) => readNumeral(text, options?.decimal),
};

export function unconvertible(
  { kind }: Codec,
  what: string,
  input: unknown,
  context: Context,
  hint?: Hint,
): Failed {
  return context.fail(
    kind === 'date' || kind === 'day' ? 'format' : 'type',
    (quotes) => expected(what, input, quotes) + (hint ? ` (${hint})` : ''),
    { type: kind },
    ErrorCode.conversionFailed,
  );
}

/** Logs text that is no date. The message tells a wrong shape from a day that does not exist. */
export function notADate(
  codec: Codec & DateRules,
  input: unknown,
  hasShape: boolean,
  context: Context,
  hint?: Hint,
): Failed {
  const usual = codec.kind === 'day' ? '2024-06-01' : '2024-06-01T12:00:00Z or 2024-06-01';
  const shape = codec.format ? quote(codec.format.text) : usual;
  const what = hasShape ? 'a date, time and zone that exist' : `a date in the form ${shape}`;
  return unconvertible(codec, what, input, context, hint);
}

function convertDate(
  codec: Codec & DateRules,
  input: string | number | bigint,
  context: Context,
  spelling: Spelling,
): unknown {
  const { format, timeZone = context.options?.timeZone } = codec;
  const text = String(input).trim();
  let time = format?.read(text, timeZone) ?? NaN;
  let hasShape = (format?.pattern ?? RFC_3339).test(text);
  let hint: Hint | undefined;
  if (Number.isNaN(time)) {
    // A spreadsheet's serial day is a number, to which no format applies.
    const isOpen = !format || format.text === DATE_FORMAT;
    const isIso = (isOpen ? ISO_8601 : spelling.alwaysIso)?.test(text);
    const other = isIso
      ? { iso: text }
      : isOpen || typeof input === 'number'
        ? spelling.date?.(text, context.options)
        : '';
    if (typeof other === 'object') {
      hasShape = true;
      time = readIso8601(other.iso, timeZone);
    } else hint = other;
  }
  return isWritable(time) ? new Date(time) : notADate(codec, input, hasShape, context, hint);
}

/** What `codec` should be given for an input that is not empty, or `FAILED`. */
export function convert(
  codec: Codec,
  input: unknown,
  context: Context,
  spelling: Spelling,
): unknown {
  if (!isScalar(input)) return input;
  const { kind } = codec;
  const text = String(input);
  const isText = typeof input === 'string' || typeof input === 'bigint';
  if (kind === 'string' && Number.isInteger(input) && !Number.isSafeInteger(input)) {
    return unconvertible(
      codec,
      'text',
      input,
      context,
      'a number this large may have been rounded',
    );
  }
  if (kind === 'string') return typeof input === 'number' && !isFinite(input) ? input : text;
  if (kind === 'bool') {
    const words = 'a boolean (true/false, yes/no, y/n, t/f, on/off, 1/0)';
    return readBoolean(text) ?? unconvertible(codec, words, input, context);
  }
  if (kind === 'date' && typeof input !== 'boolean') {
    return convertDate(codec, input, context, spelling);
  }
  if (kind === 'day') {
    const { format } = codec as DateRules;
    if (format?.pattern.test(text.trim())) return text.trim();
    // A format says how a day is spelt. A spreadsheet's serial day, and ISO 8601, have none.
    const isOpen = !format || typeof input === 'number' || ISO_8601.test(text.trim());
    const other =
      !isOpen || /^\s*\d{4}-\d\d-\d\d\s*$/.test(text)
        ? undefined
        : spelling.date?.(text, context.options);
    if (typeof other === 'string') return notADate(codec, input, false, context, other);
    if (!other) return isText ? text.trim() : input;
    // A spreadsheet may show a day with the time that it starts, and JSON has that time in UTC.
    const day = other.iso.replace(/[T ]00:00(?::00(?:\.0+)?)?(?:Z|\+00(?::?00)?)?$/, '');
    if (day.length > 10) {
      return notADate(codec, input, false, context, 'a day has no time but midnight');
    }
    return isWritable(readIso8601(day, undefined)) ? day : notADate(codec, input, true, context);
  }
  if (kind === 'enum') {
    const numeral = spelling.numeral(text, context.options);
    const number = typeof numeral === 'object' && toNumber(numeral, false);
    const readings = [
      input,
      text.trim(),
      typeof number === 'number' ? number : input,
      readBoolean(text),
    ];
    return readings.find((reading) => codec.mayRead(reading, context)) ?? input;
  }
  const isWhole = kind === 'int' || kind === 'bigint';
  if (!isText || !(isWhole || kind === 'float' || kind === 'decimal')) return input;
  let result: Numeral | number | Hint = spelling.numeral(text, context.options);
  if (typeof result === 'object') {
    if (kind === 'int' || kind === 'float') result = toNumber(result, isWhole);
    else {
      // Exact types get their digits, which never pass through a float.
      const { sign, whole, exponent } = result;
      const fraction = isWhole ? result.fraction.replace(/^0+$/, '') : result.fraction;
      // A spreadsheet shows a long number as `1.23457E+11`, without the digits that it dropped.
      if (exponent.startsWith('E+')) {
        return unconvertible(
          codec,
          'a number in full',
          text,
          context,
          'a spreadsheet has rounded it',
        );
      }
      return `${sign}${whole || 0}${fraction && '.'}${fraction}${exponent}`;
    }
  }
  return typeof result === 'number'
    ? result
    : unconvertible(codec, isWhole ? 'an integer' : 'a number', text, context, result);
}
