// Values that only a database driver or an ORM gives. None of those packages is imported.
import { unconvertible } from '../../engine/conversion.js';
import type { Failed } from '../../engine/fault-log.js';
import { isBytes, isDate, isObject, type Data } from '../../engine/objects.js';
import type { Codec, Context } from '../../engine/protocol.js';
import { MAX_DIGITS } from '../../fields/digits.js';
import { toolOf, type DatabaseOptions } from './tools.js';

/** pg's interval as a duration of ISO 8601, without the zeros that it starts or ends with. */
function durationOf(interval: { toISOString(): string }): string {
  const trim = (parts = ''): string => parts.replace(/^(?:0[A-Z])+|(?<=[A-Z])(?:0[A-Z])+$/g, '');
  const [days, time] = interval.toISOString().slice(1).split('T').map(trim);
  return time ? `P${days}T${time}` : `P${days || '0D'}`;
}

/** The text of an object that stands for one value, if it is of a known kind. */
function textOf(object: Data): string | undefined {
  // bson, and so MongoDB's driver and Mongoose. Decimal128 writes its exponent with a capital.
  if (['ObjectId', 'ObjectID', 'Decimal128', 'Long'].includes(object._bsontype as string)) {
    return (object as { toString(): string }).toString().replace('E', 'e');
  }
  if (typeof object.toPostgres === 'function' && typeof object.toISOString === 'function') {
    return durationOf(object as { toISOString(): string });
  }
  // decimal.js, which Prisma gives for a Decimal column.
  if (typeof object.toFixed !== 'function' || !('s' in object && 'e' in object && 'd' in object)) {
    return undefined;
  }
  const decimal = object as unknown as { toFixed(): string; toString(): string };
  return Math.abs(object.e as number) < MAX_DIGITS ? decimal.toFixed() : decimal.toString();
}

/** The number of decimal text, unless a number would round it. */
export function toExactNumber(text: string): number | undefined {
  const digits = text.replace(/^[-0.]+|\./g, '').replace(/0+$/, '');
  return digits.length <= 15 || String(+text) === text ? +text : undefined;
}

/** The bytes in an `ArrayBuffer` or in bson's `Binary`. */
function bytesIn(object: object): Uint8Array | undefined {
  if (object instanceof ArrayBuffer) return new Uint8Array(object);
  const { _bsontype, buffer, position } = object as Data;
  return _bsontype === 'Binary' && isBytes(buffer)
    ? buffer.subarray(0, position as number)
    : undefined;
}

/** What a codec should read in place of an object that stands for one value. Any other input stays. */
export function toScalar(codec: Codec, input: unknown, context: Context): unknown {
  if (!isObject(input)) return input;
  const { kind } = codec;
  if (kind === 'bytes' || kind === 'other') {
    return codec.mayRead(input, context) ? input : (bytesIn(input) ?? input);
  }
  // mysql2 gives a BIT(1) as a buffer.
  if (kind === 'bool' && isBytes(input) && input.length === 1) return input[0];
  const isNumber = kind === 'int' || kind === 'float';
  if (!(isNumber || ['string', 'decimal', 'bigint'].includes(kind))) return input;
  const text = textOf(input as Data);
  return (isNumber && text !== undefined ? toExactNumber(text) : text) ?? input;
}

/** Whether a `Date` is what mysql2 makes of `0000-00-00`: 30 November 1899, in UTC or the machine's zone. */
export const isZeroDate = (input: unknown): boolean =>
  isDate(input) &&
  Date.prototype.getTime.call(input) < 0 &&
  [Date.UTC(1899, 10, 30), +new Date(1899, 10, 30)].includes(+input);

export function refuseZeroDate(codec: Codec, cell: unknown, context: Context): Failed {
  const hint =
    "mysql2's query() gives this for the zero date 0000-00-00: give it dateStrings, or name another tool with fromRow({ via })";
  return unconvertible(codec, 'a date', cell, context, hint);
}

/** What a codec should read in place of a driver's cell, or `FAILED`. */
export function fromDriver(codec: Codec, cell: unknown, context: Context): unknown {
  const isZero =
    (codec.kind === 'date' || codec.kind === 'day') &&
    isZeroDate(cell) &&
    toolOf(context.options as DatabaseOptions | undefined).hasZeroDates;
  return isZero ? refuseZeroDate(codec, cell, context) : toScalar(codec, cell, context);
}
