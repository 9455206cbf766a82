// The forms in which a database tool may want a value. `tools.ts` says which tool wants which.
import { bytesOf, defineHidden } from '../../engine/objects.js';
import { LOCAL } from '../../text/time-zone.js';
import { writePostgresArray } from './postgres-array.js';

export const asItIs = <T>(value: T): T => value;

export const toIso = (date: Date): string => date.toISOString();

export const toDayText = (date: Date): string => toIso(date).slice(0, 10);

export const toMidnight = (day: string): Date => new Date(day);

/**
 * A value on which a tool finds these methods in place of the usual ones. Some tools make a value's
 * text by asking it, and take no text in its place. To all other code it is the same value.
 */
function answering<T extends object>(value: T, answers: Record<string, unknown>): T {
  for (const [method, answer] of Object.entries(answers)) defineHidden(value, method, () => answer);
  return value;
}

/** For a tool that writes `toISOString()`, but reads text without an offset on the clock of the process. */
export function onLocalClock(date: Date): Date {
  const offset = LOCAL(+date);
  if (offset === 0) return date;
  const clock = toIso(new Date(+date + offset)).slice(0, -1);
  const zone = (offset < 0 ? '-' : '+') + toIso(new Date(Math.abs(offset))).slice(11, 16);
  return answering(date, { toISOString: clock + zone });
}

/** A midnight of UTC, for a tool that writes the local parts of a date. West of Greenwich they name the day before. */
export const onUtcClock = (midnight: Date): Date =>
  answering(midnight, {
    getFullYear: midnight.getUTCFullYear(),
    getMonth: midnight.getUTCMonth(),
    getDate: midnight.getUTCDate(),
    getHours: 0,
    getMinutes: 0,
    getSeconds: 0,
    getTimezoneOffset: 0,
  });

/** For a tool that writes `String(array)` if it does not know the type of the column, such as a list of an enum. */
export const withLiteral = (cells: unknown[]): unknown[] =>
  cells.every((cell) => cell === null || typeof cell === 'string')
    ? answering(cells, { toString: writePostgresArray(cells) })
    : cells;

export const toUint8Array = (bytes: ArrayBufferView): Uint8Array => bytesOf(bytes).slice();

/** A `Buffer`, on a platform that has them. */
export function toBuffer(bytes: ArrayBufferView): Uint8Array {
  const { Buffer } = globalThis as { Buffer?: { from(bytes: Uint8Array): Uint8Array } };
  return Buffer ? Buffer.from(bytesOf(bytes)) : toUint8Array(bytes);
}

/** For a tool that puts `String(element)` into the literal of an array. */
export function toBytesElement(bytes: ArrayBufferView): Uint8Array {
  const hex = Array.from(bytesOf(bytes), (byte) => byte.toString(16).padStart(2, '0')).join('');
  const buffer = toBuffer(bytes);
  // Only a template asks this, so `toString('hex')` in a column's own `toDriver` still works.
  defineHidden(buffer, Symbol.toPrimitive, () => `"\\\\x${hex}"`);
  return buffer;
}

export const toJsonText = (data: unknown): string => JSON.stringify(data);

/** For a tool that encodes JSON itself, and would take `null` for SQL's NULL. */
export const JSON_NULL = /* @__PURE__ */ Object.freeze({ toJSON: () => null });

export const toJsonData = (data: unknown): unknown => data ?? JSON_NULL;

/** The same inside an array, where an array would be taken for a further dimension. */
export const toJsonElement = (data: unknown): unknown =>
  Array.isArray(data) ? { toJSON: () => data as unknown } : toJsonData(data);
