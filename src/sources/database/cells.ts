// Reading the cells of one row.
import { either, passes } from '../../engine/backtrack.js';
import type { DateRules } from '../../engine/conversion.js';
import { FAILED } from '../../engine/fault-log.js';
import { isObject } from '../../engine/objects.js';
import type { Codec, Context, Shortcut } from '../../engine/protocol.js';
import { readExactly, readText, textShortcut } from '../../engine/text-source.js';
import { isOpaque } from '../../engine/traits.js';
import { isMarkedNullable } from '../../fields/nullable.js';
import { isBlank } from '../../text/blank.js';
import { isStructured, parseJson, readJson, startsJson, tryJson } from '../json-text.js';
import { isNoValue, readElements, splitList, WRITTEN } from '../written.js';
import { JSON_NULL } from './cell-writers.js';
import { columnOf, isOpenType, mixesStructures, needsJson } from './column-types.js';
import { fromDriver, isZeroDate, toScalar } from './driver-values.js';
import { nestedOf, type ToolSource } from './nested.js';
import { readPostgresArray } from './postgres-array.js';
import { fromTool } from './tool-values.js';
import { ANY_DRIVER, perTool, type Tool } from './tools.js';

/** Reads the text of a list that is no JSON, or gives `undefined` if it is not such text. */
export function listInCell(codec: Codec, cell: unknown, context: Context): unknown[] | undefined {
  if (
    codec.kind !== 'list' ||
    typeof cell !== 'string' ||
    isBlank(cell) ||
    isNoValue(cell, context)
  ) {
    return undefined;
  }
  const separator = context.options?.separator;
  const isJson = startsJson(cell) && cell !== '{}' && tryJson(cell) !== undefined;
  return isJson
    ? undefined
    : (readPostgresArray(cell) ?? (separator ? splitList(cell, separator) : undefined));
}

/** A cell whose type is a union, or is not declared, in a column that is not JSON. */
function readOpenCell(
  codec: Codec,
  cell: unknown,
  context: Context,
  depth: number,
  tool: Tool,
): unknown {
  const converted = (input = cell): unknown => readText(codec, input, context, depth, WRITTEN);
  const exactly = (input = cell): unknown => readExactly(codec, input, context, depth)();
  // A type that is not marked nullable may still take `null`. If not, NULL is no value.
  if (cell === null) return either(context, exactly, () => converted(undefined));
  const isUnion = codec.kind === 'union';
  const plain = (): unknown => {
    if (isUnion) {
      return isObject(cell)
        ? readJson(codec, cell, context, depth, nestedOf(tool))
        : either(context, exactly, converted);
    }
    const mayBeBoolean = tool.isPrimitive && (cell === 0 || cell === 1);
    return mayBeBoolean ? either(context, exactly, () => exactly(cell === 1)) : converted();
  };
  const data =
    startsJson(cell) && (isUnion || isOpaque(codec) || tool.isPrimitive) && tryJson(cell);
  if (!data) return plain();
  const inside = (): unknown => readJson(codec, data, context, depth);
  return tool.isPrimitive ? either(context, inside, plain) : either(context, plain, inside);
}

/** With `via`, a union of structures and other values is written as JSON, which SQLite gives back as text. */
const isMixedText = (codec: Codec, cell: unknown, tool: Tool): boolean =>
  tool.via !== undefined &&
  tool.isPrimitive === true &&
  typeof cell === 'string' &&
  codec.kind === 'union' &&
  mixesStructures(codec);

function readCell(
  codec: Codec,
  cell: unknown,
  context: Context,
  depth: number,
  tool: Tool,
): unknown {
  if (codec.isRelation) {
    const rows =
      isStructured(codec.core) && startsJson(cell) ? parseJson(cell, codec, context) : cell;
    return rows === FAILED
      ? rows
      : context.using('source', rowsOf(tool), () => codec.read(rows, context, depth));
  }
  if (codec.isJsonColumn === false) {
    // Text stays text there.
    const source = cellsOf(tool.isPrimitive ? ANY_DRIVER : tool);
    return context.using('source', source, () => codec.read(cell, context, depth));
  }
  if (
    cell != null &&
    (codec.isJsonColumn ?? (needsJson(codec) || isMixedText(codec, cell, tool)))
  ) {
    // Text is JSON where the driver parses none, or where the type itself is never text.
    const isText =
      typeof cell === 'string' &&
      (tool.isPrimitive || (isStructured(codec.core) && startsJson(cell)));
    const data = isText ? parseJson(cell, codec, context) : cell === JSON_NULL ? null : cell;
    return data === FAILED ? data : readJson(codec, data, context, depth);
  }
  if (codec.input) return codec.read(cell, context, depth);
  if (isOpenType(codec)) {
    return readOpenCell(codec, toScalar(codec, cell, context), context, depth, tool);
  }
  if (isStructured(codec)) {
    const list = listInCell(codec, cell, context);
    if (list) return readElements(codec, list, context, depth);
    const data = startsJson(cell) ? parseJson(cell, codec, context) : cell;
    return data === FAILED
      ? data
      : readJson(
          codec,
          isNoValue(cell, context) ? undefined : data,
          context,
          depth,
          nestedOf(tool),
        );
  }
  const input = fromDriver(codec, fromTool(codec, cell, tool, context), context);
  return input === FAILED ? input : readText(codec, input, context, depth, WRITTEN);
}

/** Blank text is a value only for a type of text that accepts it. */
const isRefusedBlank = ({ core }: Codec, cell: unknown, context: Context): boolean =>
  typeof cell === 'string' &&
  isBlank(cell) &&
  (core.kind === 'string' || core.kind === 'value') &&
  !passes(context, readExactly(core, cell, context, 0));

const isEmptyCell = (codec: Codec, cell: unknown, context: Context): boolean =>
  codec.isEmpty(cell) ||
  isNoValue(cell, context) ||
  isRefusedBlank(codec, cell, context) ||
  (cell === null &&
    codec.core.kind !== 'union' &&
    isOpenType(codec.core) &&
    !isMarkedNullable(codec));

const DATE_CELL: Shortcut = { other: (cell) => (isZeroDate(cell) ? undefined : cell) };

/** The shortcut for a cell that holds one value. */
export function cellShortcut(codec: Codec): Shortcut | undefined {
  if (codec.kind === 'date') return DATE_CELL;
  return isStructured(codec) ? undefined : textShortcut(codec);
}

/** The source of a row's cells. */
export const cellsOf: (tool: Tool) => ToolSource = /* @__PURE__ */ perTool((tool) => ({
  name: `cells for ${tool.via ?? 'a database'}`,
  tool,
  keysOf: (field) =>
    tool.keys === 'properties'
      ? [field.name]
      : field.column
        ? [field.column]
        : [field.key, columnOf(field)],
  isEmpty: isEmptyCell,
  read: (codec, cell, context, depth) => readCell(codec, cell, context, depth, tool),
  // A date's format may also fit the server's own text, which is in another zone.
  shortcut: (codec) => (tool.via && (codec as DateRules).format ? undefined : cellShortcut(codec)),
}));

/** The source of a row, or of whatever leads to rows: a list of them, or a union of their classes. */
export const rowsOf: (tool: Tool) => ToolSource = /* @__PURE__ */ perTool((tool) => {
  const cells = cellsOf(tool);
  return {
    name: `rows for ${tool.via ?? 'a database'}`,
    tool,
    keysOf: cells.keysOf!,
    forFields: cells,
    read(codec, input, context, depth) {
      const { kind } = codec;
      const leadsToRows =
        kind === 'wrapper' || (isObject(input) && (isStructured(codec) || kind === 'union'));
      if (leadsToRows && kind !== 'document') return codec.read(input, context, depth);
      return context.using('source', cells, () =>
        leadsToRows ? codec.read(input, context, depth) : context.read(codec, input, depth),
      );
    },
  };
});
