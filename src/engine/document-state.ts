// What a document holds besides its fields.
import type { Data } from '../engine/objects.js';

/** One bit for each field that has a default. A class with many of them uses bigints instead. */
export type Bits = number;

/** The key under which a document keeps its `Marks`. Only classes with defaults have it. */
export const DEFAULTS: unique symbol = Symbol.for('modelwright.defaults');

/**
 * Which fields hold their default, and so are not "set". `toEqual` must not see this, but defining a
 * non-enumerable property on each document would cost more than parsing it. So the document has an
 * ordinary property with this object, and the object's `bits` are not enumerable.
 */
export interface Marks {
  readonly bits: Bits;
}

/** The key under which a class with `unknownKeys: 'keep'` holds the keys that it does not declare. */
export const EXTRAS: unique symbol = Symbol.for('modelwright.extras');

/** A document, as the library sees it from the inside. */
export type Instance = Data & { [DEFAULTS]?: Marks; [EXTRAS]?: unknown };

const MAX_NUMBER_BITS = 30;
const MAX_SHARED_BITS = 1024;
const shared = new Array<Marks | undefined>(MAX_SHARED_BITS);

const createMarks = (bits: Bits): Marks =>
  Object.freeze(Object.defineProperty({} as Marks, 'bits', { value: bits }));

export const marksOf = (bits: Bits): Marks =>
  typeof bits === 'number' && bits < MAX_SHARED_BITS
    ? (shared[bits] ??= createMarks(bits))
    : createMarks(bits);

/** The bit at `index` of `count`. The bitwise operators treat bigints alike, hence the cast. */
export const bitAt = (index: number, count: number): Bits =>
  count > MAX_NUMBER_BITS ? ((1n << BigInt(index)) as unknown as Bits) : 1 << index;

export const holdsDefault = (document: Instance, bit: Bits | undefined): boolean =>
  bit !== undefined && Boolean(document[DEFAULTS]!.bits & bit);

export function markDefault(document: Instance, bit: Bits | undefined, isDefault: boolean): void {
  if (bit === undefined || holdsDefault(document, bit) === isDefault) return;
  document[DEFAULTS] = marksOf(document[DEFAULTS]!.bits ^ bit);
}
