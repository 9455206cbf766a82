// Reading the cells of one row.
import { FAILED } from '../engine/fault-log.js';
import { isObject } from '../engine/objects.js';
import type { Codec, Context, Shortcut, Source } from '../engine/protocol.js';
import { readText, textShortcut } from '../engine/text-source.js';
import { isOpaque } from '../engine/traits.js';
import { isMarkedNullable } from '../fields/nullable.js';
import { isBlank } from '../text/blank.js';
import { columnOf, isOpenType, needsJson, type Peer } from './column-types.js';
import { fromDriver, isZeroDate } from './driver-values.js';
import { either, readExactly } from './exactly.js';
import { isStructured, parseJson, readJson, startsJson, tryJson } from './json-text.js';
import { readPostgresArray } from './postgres-array.js';
import { isNoValue, splitList, WRITTEN } from './written.js';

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
  peer: Peer,
): unknown {
  const converted = (input = cell): unknown => readText(codec, input, context, depth, WRITTEN);
  const exactly = (input = cell): unknown => readExactly(codec, input, context, depth)();
  // A type that is not marked nullable may still take `null`. If not, NULL is no value.
  if (cell === null) return either(context, exactly, () => converted(undefined));
  const isUnion = codec.kind === 'union';
  const plain = (): unknown => {
    if (isUnion) {
      return isObject(cell)
        ? readJson(codec, cell, context, depth)
        : either(context, exactly, converted);
    }
    const mayBeBoolean = peer === 'primitives' && (cell === 0 || cell === 1);
    return mayBeBoolean ? either(context, exactly, () => exactly(cell === 1)) : converted();
  };
  const data =
    startsJson(cell) && (isUnion || isOpaque(codec) || peer === 'primitives') && tryJson(cell);
  if (!data) return plain();
  const inside = (): unknown => readJson(codec, data, context, depth);
  return peer === 'primitives' ? either(context, inside, plain) : either(context, plain, inside);
}

function readCell(
  codec: Codec,
  cell: unknown,
  context: Context,
  depth: number,
  peer: Peer,
): unknown {
  if (codec.isJsonColumn === false) {
    return context.using('source', CELLS.driver, () => codec.read(cell, context, depth));
  }
  if (cell != null && (codec.isJsonColumn ?? needsJson(codec))) {
    // Text is JSON where the driver parses none, or where the type itself is never text.
    const isText =
      typeof cell === 'string' &&
      (peer === 'primitives' || (isStructured(codec.core) && startsJson(cell)));
    const data = isText ? parseJson(cell, codec, context) : cell;
    return data === FAILED ? data : readJson(codec, data, context, depth);
  }
  if (isOpenType(codec)) return readOpenCell(codec, cell, context, depth, peer);
  if (isStructured(codec)) {
    const list = listInCell(codec, cell, context);
    if (list) return codec.read(list, context, depth);
    const data = startsJson(cell) ? parseJson(cell, codec, context) : cell;
    return data === FAILED
      ? data
      : readJson(codec, isNoValue(cell, context) ? undefined : data, context, depth);
  }
  const input = fromDriver(codec, cell, context);
  return input === FAILED ? input : readText(codec, input, context, depth, WRITTEN);
}

/** Blank text is a value only for a type of text that accepts it. */
const isRefusedBlank = ({ core }: Codec, cell: unknown, context: Context): boolean =>
  typeof cell === 'string' &&
  isBlank(cell) &&
  (core.kind === 'string' || core.kind === 'value') &&
  !context.passes(readExactly(core, cell, context, 0));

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

const cellsOf = (peer: Peer): Source => ({
  name: `cells for ${peer}`,
  keysOf: (field) =>
    peer === 'orm' ? [field.name] : field.column ? [field.column] : [field.key, columnOf(field)],
  isEmpty: isEmptyCell,
  read: (codec, cell, context, depth) => readCell(codec, cell, context, depth, peer),
  shortcut: cellShortcut,
});

/** The source of a row's cells, by what is at the other end. */
export const CELLS: Record<Peer, Source> = {
  driver: /* @__PURE__ */ cellsOf('driver'),
  primitives: /* @__PURE__ */ cellsOf('primitives'),
  orm: /* @__PURE__ */ cellsOf('orm'),
};
