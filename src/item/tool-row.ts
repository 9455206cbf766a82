// Builders know columns and text, but no database tool. So a tool's row is put into their terms first.
import { isInputObject } from '../engine/model-codec.js';
import { getOwn, isPlainObject, propertiesOf, setOwn } from '../engine/objects.js';
import type { Context } from '../engine/protocol.js';
import { isJsonColumn } from '../sources/database/column-types.js';
import { fromTool } from '../sources/database/tool-values.js';
import type { Tool } from '../sources/database/tools.js';
import { Column } from './column.js';
import type { Property } from './declaration.js';

/** The row that builders should read. `mayBeJson` is for one that `toRow` may have written. */
export function fromToolRow(
  properties: readonly Property[],
  row: unknown,
  tool: Tool | undefined,
  context: Context,
  mayBeJson = false,
): unknown {
  if (tool?.via === undefined || !isInputObject(row)) return row;
  const given = isPlainObject(row) ? row : propertiesOf(row);
  const result = { ...given };
  for (const { name, origin } of properties) {
    for (const { key, codec } of origin?.columns ?? []) {
      const named =
        tool.keys === 'properties' && origin instanceof Column ? getOwn(given, name) : undefined;
      const cell = named === undefined ? getOwn(given, key) : named;
      if (cell === undefined) continue;
      setOwn(
        result,
        key,
        isJsonColumn(codec) ? cell : fromTool(codec.core, cell, tool, context, mayBeJson),
      );
    }
  }
  return result;
}
