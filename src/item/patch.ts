import { FAILED, type Context } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import { getOwn, isPlainObject, setOwn, type Data } from '../engine/objects.js';
import { STORED_FORM } from '../engine/output.js';
import { ErrorCode } from '../errors/error-code.js';
import { ANY } from '../fields/unknown.js';
import { Column } from './column.js';
import type { Property } from './declaration.js';
import { writeRow } from './row.js';

const storedRow = (properties: readonly Property[], item: Data, depth: number): Data =>
  writeRow(properties, item, { row: {}, depth: depth + 1, form: STORED_FORM });

/** Those of an item's cells that no converter has made, and which so can be read again. */
export const knownCells = (properties: readonly Property[], item: Data, depth: number): Data =>
  storedRow(
    properties.filter(({ origin }) => origin instanceof Column && !origin.codec.foreign()),
    item,
    depth,
  );

/** The row of a new item: `held` after a patch, or `FAILED`. A cell's own type says what `null` means in it. */
export function patchRow(
  properties: readonly Property[],
  held: Data,
  change: Data,
  context: Context,
  depth: number,
): unknown {
  const row = ANY.patch(held, change, context, depth);
  if (row === FAILED) return FAILED;
  const { faults } = context;
  for (const { origin } of properties) {
    if (!(origin instanceof Column) || origin.codec.foreign()) continue;
    const { key } = origin;
    if (!isPlainObject(getOwn(change, key))) continue;
    const state = { change, written: held, known: held };
    setOwn(row as Data, key, origin.patch(getOwn(held, key), state, context, depth));
  }
  return context.faults === faults ? row : FAILED;
}

/**
 * The values of an item's properties after a patch to its row. A property is built anew only if
 * the patch names its column, so no converter runs on what it has made itself.
 */
export function patchValues(
  properties: readonly Property[],
  item: Data,
  change: Data,
  context: Context,
  depth: number,
): unknown[] {
  const written = storedRow(properties, item, depth);
  const state = { change, written, known: knownCells(properties, item, depth) };
  const columns = new Set(properties.flatMap(({ origin }) => origin?.columns ?? []));
  return properties.map(({ name, slot, origin }) => {
    const current = item[slot];
    const value = origin ? origin.patch(current, state, context, depth) : current;
    if (value !== current) return value;
    // The row has such a property under its own name, but no builder reads it from there.
    const own =
      columns.has(name) || !Object.hasOwn(written, name) ? undefined : getOwn(change, name);
    if (own === undefined || sameData(own, written[name], depth)) {
      return context.member(ANY.validate, current, name, depth);
    }
    context.fail(ErrorCode.disallowedValue, 'cannot be patched, as no builder reads this key');
    return context.locate(name, depth);
  });
}
