// Values that only a database driver or an ORM gives. None of those packages is imported.
import { unconvertible } from '../engine/conversion.js';
import { isDate, isObject, type Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { MAX_DIGITS } from '../fields/digits.js';

/** The text of an object that stands for one value, if it is of a known kind. */
function textOf(object: Data): string | undefined {
  // bson, and so MongoDB's driver and Mongoose. Decimal128 writes its exponent with a capital.
  if (['ObjectId', 'ObjectID', 'Decimal128', 'Long'].includes(object._bsontype as string)) {
    return (object as { toString(): string }).toString().replace('E', 'e');
  }
  // decimal.js, which Prisma gives for a Decimal column.
  if (typeof object.toFixed !== 'function' || !('s' in object && 'e' in object && 'd' in object)) {
    return undefined;
  }
  const decimal = object as unknown as { toFixed(): string; toString(): string };
  return Math.abs(object.e as number) < MAX_DIGITS ? decimal.toFixed() : decimal.toString();
}

/** What a codec should read in place of an object that stands for one value. Any other input stays. */
export function toScalar({ kind }: Codec, input: unknown): unknown {
  const isNumber = kind === 'int' || kind === 'float';
  if (!isObject(input) || !(isNumber || ['string', 'decimal', 'bigint'].includes(kind))) {
    return input;
  }
  const text = textOf(input as Data);
  if (text === undefined || !isNumber) return text ?? input;
  // One that a number would round is left to be refused.
  const digits = text.replace(/^[-0.]+|\./g, '').replace(/0+$/, '');
  return digits.length <= 15 || String(+text) === text ? +text : input;
}

/** Whether a `Date` is what mysql2 makes of `0000-00-00`: 30 November 1899, in UTC or the machine's zone. */
export const isZeroDate = (input: unknown): boolean =>
  isDate(input) &&
  Date.prototype.getTime.call(input) < 0 &&
  [Date.UTC(1899, 10, 30), +new Date(1899, 10, 30)].includes(+input);

/** What a codec should read in place of a driver's cell, or `FAILED`. */
export function fromDriver(codec: Codec, cell: unknown, context: Context): unknown {
  const { kind } = codec;
  if (!isObject(cell)) return cell;
  // mysql2 gives a BIT(1) as a buffer.
  if (kind === 'bool' && ArrayBuffer.isView(cell) && cell.byteLength === 1) {
    return (cell as Uint8Array)[0];
  }
  if ((kind === 'date' || kind === 'day') && isZeroDate(cell)) {
    const hint =
      'mysql2 gives this for the zero date 0000-00-00: with its option dateStrings, the two differ';
    return unconvertible(codec, 'a date', cell, context, hint);
  }
  return toScalar(codec, cell);
}
