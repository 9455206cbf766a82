// An item as its row.
import { STORED_FORM } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { getOwn, isPlainObject, setOwn, type Data } from '../engine/objects.js';
import type { Context } from '../engine/protocol.js';
import { isFile, isSecret, transforms } from '../engine/traits.js';
import { ANY } from '../fields/unknown.js';
import { Column } from './column.js';
import type { Property } from './declaration.js';
import { LOOSE, type WriteCell } from './origin.js';

export function writeRow(
  properties: readonly Property[],
  item: Data,
  secrets: boolean | undefined,
  writeCell: WriteCell,
): Data {
  const row: Data = {};
  const shown = properties.filter(({ codec }) => (secrets || !isSecret(codec)) && !isFile(codec));
  // Columns come first: a condition needs them, and a property's own name gives way to them.
  const columns = shown.filter(({ origin }) => origin instanceof Column);
  const others = shown.filter(({ origin }) => !(origin instanceof Column));
  for (const { name, slot, origin, codec } of [...columns, ...others]) {
    if (origin?.write(item[slot], row, writeCell) || Object.hasOwn(row, name)) continue;
    setOwn(row, name, item[slot] == null ? item[slot] : writeCell(codec, item[slot]));
  }
  return row;
}

/** The row of a new item: `held` after a patch, or `FAILED`. A cell's own type says what `null` means in it. */
export function patchRow(
  properties: readonly Property[],
  held: Data,
  change: Data,
  context: Context,
  depth: number,
): unknown {
  const mark = context.count;
  const row = ANY.patch(held, change, context, depth);
  if (row === FAILED) return FAILED;
  for (const { origin } of properties) {
    if (!(origin instanceof Column) || transforms(origin.codec)) continue;
    const { key } = origin;
    if (!isPlainObject(getOwn(change, key))) continue;
    const state = { change, written: held, known: held };
    const patchCell = (): unknown => origin.patch(getOwn(held, key), state, context, depth);
    setOwn(row as Data, key, context.using('source', LOOSE, patchCell));
  }
  return context.count === mark ? row : FAILED;
}

/**
 * The values of an item's properties after a patch to its row, or `FAILED`. A property is built
 * anew only if the patch names its column, so no converter runs on what it has made itself.
 */
export function patchValues(
  properties: readonly Property[],
  item: Data,
  given: Data,
  context: Context,
  depth: number,
): unknown {
  const write = (chosen: readonly Property[]): Data =>
    context.using('form', STORED_FORM, () =>
      writeRow(chosen, item, true, (codec, value) => codec.write(value, context, depth + 1)),
    );
  const written = write(properties);
  const known = write(
    properties.filter(({ origin }) => origin instanceof Column && !transforms(origin.codec)),
  );
  const state = { change: given, written, known };
  const isColumn = (name: string): boolean =>
    properties.some(({ origin }) => origin?.columns.some(({ key }) => key === name));
  const values: unknown[] = [];
  for (const { name, slot, origin, codec } of properties) {
    const current = item[slot];
    const mark = context.count;
    let value = origin
      ? context.using('source', LOOSE, () => origin.patch(current, state, context, depth))
      : current;
    const own = isColumn(name) ? undefined : getOwn(given, name);
    // The row has such a property under its own name, but no builder reads it from there.
    if (
      value === current &&
      own !== undefined &&
      Object.hasOwn(written, name) &&
      !sameData(own, written[name], depth)
    ) {
      context.fail('immutable', 'cannot be patched, as no builder reads this key');
      value = context.locate(name, mark);
    } else if (value === current && current != null) {
      value = context.validateMember(codec, current, name, depth);
    }
    if (value === FAILED && context.stopped) return FAILED;
    values.push(value);
  }
  return values.includes(FAILED) ? FAILED : values;
}
