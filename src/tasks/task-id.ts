import { isPlainObject } from '../engine/objects.js';
import { demand } from '../errors/declaration.js';

// An id says by its second part whether it names one run or a schedule, so that another process
// needs nothing else to find it: `send-invoice.once.<key>` or `send-invoice.repeat.<key>`.

export const isScheduleId = (id: string): boolean => /^[\w-]+\.repeat\./.test(id);

/** Whether an id may be one that was derived from a schedule's timing and payload. */
export const isDerivedId = (id: string): boolean => /\.repeat\.[\da-f]{16}$/.test(id);

export function demandId(id: unknown, place: string, given: unknown): asserts id is string {
  const isId = typeof id === 'string' && /^[\w-]+\.(?:once|repeat)\.[\w%-]+$/.test(id);
  demand(isId, place, 'a task made with defineTask, or its id', given);
}

/** A key as part of an id. Ids become Redis keys, in which BullMQ reserves the colon, so all but letters, digits, `_` and `-` is percent-encoded. */
export function encodeKey(key: unknown, place: string): string {
  const isKey = typeof key === 'string' && key !== '' && !/\p{Surrogate}/u.test(key);
  demand(isKey, place, 'well-formed text that is not empty', key);
  return encodeURIComponent(key).replace(
    /[.!~*'()]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** The id of a schedule that has no key. */
export const scheduleId = (name: string, repeat: unknown, payload: unknown): string =>
  `${name}.repeat.${stableKey([repeat, payload])}`;

const hex = (word: number): string => (word >>> 0).toString(16).padStart(8, '0');

let prefix: string | undefined;
let count = 0;

/** A key that no other process makes: 96 random bits for this one, and a counter. */
export function uniqueKey(): string {
  prefix ??= Array.from(crypto.getRandomValues(new Uint32Array(3)), hex).join('');
  return prefix + (count++).toString(16);
}

const sortKeys = (_: string, value: unknown): unknown =>
  isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** A key that every process derives alike from the same data: 64-bit FNV-1a of its sorted JSON. */
function stableKey(data: unknown): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(data, sortKeys))) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(16).padStart(16, '0');
}
