// An item's values, as its row and under their names.
import type { Form } from '../engine/codec.js';
import { demandDepth } from '../engine/limits.js';
import { setOwn, type Data } from '../engine/objects.js';
import { writeData } from '../engine/output.js';
import { Column } from './column.js';
import type { Property } from './declaration.js';
import type { RowOutput } from './origin.js';

export function writeProperties(
  properties: readonly Property[],
  item: Data,
  depth: number,
  form: Form,
): Data {
  demandDepth(depth);
  const result: Data = {};
  for (const { name, slot } of properties) {
    setOwn(result, name, writeData(item[slot], depth + 1, form));
  }
  return result;
}

export function writeRow(properties: readonly Property[], item: Data, output: RowOutput): Data {
  const { row, depth, form } = output;
  demandDepth(depth - 1);
  // Columns come first: a condition needs them, and a property's own name gives way to them.
  const columns = properties.filter(({ origin }) => origin instanceof Column);
  const others = properties.filter(({ origin }) => !(origin instanceof Column));
  for (const { name, slot, origin } of [...columns, ...others]) {
    if (origin?.write(item[slot], output) || Object.hasOwn(row, name)) continue;
    setOwn(row, name, writeData(item[slot], depth, form));
  }
  return row;
}
