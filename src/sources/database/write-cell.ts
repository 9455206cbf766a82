// One value as a database's cell.
import type { ColumnPlan } from '../../compiler/routines.js';
import { createContext, STORED_FORM } from '../../engine/context.js';
import { FAILED } from '../../engine/fault-log.js';
import { elementsIn, innermost } from '../../engine/held.js';
import { findCodec } from '../../engine/model-codec.js';
import { isDate, isIterable, isObject, isPlainObject } from '../../engine/objects.js';
import type { Codec, Context, Form, Held } from '../../engine/protocol.js';
import { holdsFile, isOpaque, isUntyped, transforms } from '../../engine/traits.js';
import { quote } from '../../errors/quote.js';
import { isMarkedNullable } from '../../fields/nullable.js';
import { DAY_MS } from '../../text/calendar.js';
import { startsJson, tryJson } from '../json-text.js';
import { asItIs } from './cell-writers.js';
import { cellsOf } from './cells.js';
import {
  isFlatList,
  isJsonColumn,
  jsonMarkOf,
  mayBeJson,
  mixesStructures,
  needsJson,
} from './column-types.js';
import { isDayFormat } from './tool-values.js';
import { perTool, PRIMITIVES, type Tool } from './tools.js';

/** A date in a column of its own stays a `Date`. */
export const COLUMNS: Form = {
  secrets: true,
  writeDate: (date, depth) => (depth === 1 ? new Date(+date) : undefined),
};

function refuse(codec: Codec, reason: string): never {
  const { place = 'a value' } = codec as { place?: string };
  throw new TypeError(`toColumns: ${place} ${reason}`);
}

const AMBIGUOUS = 'would be read back as another value: declare it with .column({ json: true })';

/** The cell of a single value for a driver that knows only text, numbers and bytes. */
function toPrimitive(codec: Codec, wire: unknown, context: Context): unknown {
  const { core } = codec;
  if (isObject(wire)) refuse(codec, `holds ${quote(wire)}, which is no primitive: use field.codec`);
  if (isUntyped(core) && !isJsonColumn(codec) && startsJson(wire) && tryJson(wire) !== undefined) {
    refuse(codec, AMBIGUOUS);
  }
  if (typeof wire !== 'boolean') return wire;
  if (!(core.kind === 'union' || core.kind === 'enum') || transforms(codec)) return Number(wire);
  // Among several types, `true` as 1 may come back as a number.
  const readsBack = (cell: unknown): boolean => {
    const reader = createContext(cellsOf(PRIMITIVES));
    const value = reader.read(core, cell, 1);
    return value !== FAILED && core.write(value, context, 1) === wire;
  };
  return [Number(wire), String(wire)].find(readsBack) ?? refuse(codec, AMBIGUOUS);
}

function isJsonCell(codec: Codec, value: unknown, tool: Tool): boolean {
  if (value === null && isMarkedNullable(codec)) return false;
  // A JSON column would not take `true` or a list for JSON, as it does a sub-document.
  const isMixed = tool.via !== undefined && mixesStructures(codec);
  return jsonMarkOf(codec) ?? (isMixed || needsJson(codec.core));
}

const isForeignInstance = ({ codec, value }: Held): boolean =>
  isOpaque(codec) &&
  isObject(value) &&
  !isPlainObject(value) &&
  !isIterable(value) &&
  !findCodec(value);

const elementsOf = /* @__PURE__ */ perTool((tool): Tool =>
  tool.elements && Object.keys(tool.elements).length > 0
    ? { ...tool, ...tool.elements, elements: {} }
    : tool,
);

function writeDate(type: Codec, date: Date, tool: Tool): unknown {
  return (isDayFormat(type) && +date % DAY_MS === 0 ? tool.midnight : tool.date)(date);
}

function writeStructure(
  held: Held,
  wire: object,
  tool: Tool,
  context: Context,
  field: Codec,
): unknown {
  if (!Array.isArray(wire) || !tool.elements) return (tool.structure ?? tool.json)(wire);
  const elements =
    held.codec.kind === 'list' && !holdsFile(held.codec)
      ? elementsIn(held.codec, held.value, context)
      : undefined;
  const cells = elements?.map(({ codec, value }) =>
    writeCell(codec, value, elementsOf(tool), context, field),
  );
  return (tool.array ?? asItIs)(cells ?? wire);
}

/** The cell of a value. `field` is named if an element of a list is refused. */
export function writeCell(
  codec: Codec,
  value: unknown,
  tool: Tool,
  context: Context,
  field = codec,
): unknown {
  const held = innermost(codec, value, context);
  const { kind } = held.codec;
  if (held.codec.isFile) return null;
  const isJson = isJsonCell(codec, value, tool);
  // Only `field.bytes` can read its bytes back from JSON.
  if (ArrayBuffer.isView(held.value) && !(isJson && kind === 'bytes')) {
    return (
      tool.bytes?.(held.value) ??
      refuse(
        field,
        `is a list of bytes, which ${tool.via} would store wrongly: declare it with .column({ json: true })`,
      )
    );
  }
  if (isJson) {
    return tool.json(context.using('form', STORED_FORM, () => codec.write(value, context, 1)));
  }
  if (held.value === null) return null;
  if (typeof held.value === 'bigint' && (kind === 'bigint' || tool.via)) {
    return tool.bigint(held.value);
  }
  if (kind === 'day') return tool.day(held.value as string);
  if (tool.takesInstances && isForeignInstance(held)) return held.value;
  const isDateCell = isDate(held.value) && tool.via !== undefined;
  const wire = isDateCell ? new Date(+held.value) : codec.write(value, context, 1);
  if (isDate(wire)) return writeDate(held.codec, wire, tool);
  if (Array.isArray(wire) || isPlainObject(wire)) {
    return writeStructure(held, wire, tool, context, field);
  }
  return tool.isPrimitive ? toPrimitive(codec, wire, context) : wire;
}

/** What `writeCell` does to the valid values of a type. `undefined` if each is its own cell. */
export function cellWriterOf(codec: Codec, tool: Tool): ColumnPlan['write'] {
  const general: ColumnPlan['write'] = (value, context) => writeCell(codec, value, tool, context);
  if (transforms(codec) !== false || isJsonColumn(codec)) return general;
  const { core } = codec;
  const { kind, choices } = core;
  const isOwnCell =
    ['string', 'int', 'float', 'decimal'].includes(kind) ||
    choices?.every((choice) => typeof choice === 'string') === true ||
    (kind === 'day' && tool.day === asItIs) ||
    (kind === 'bool' && !tool.isPrimitive);
  if (isOwnCell) return undefined;
  if (kind !== 'date' || isDayFormat(core)) return general;
  return (date) => (date === null ? null : tool.date(new Date((date as Date).getTime())));
}

/** Whether `nullFor` has something for a column. */
export const hasNull = (codec: Codec, dbNull: unknown): boolean =>
  !isFlatList(codec) && (dbNull != null || !mayBeJson(codec));

/** What stands for NULL with a tool that does not take `null` for every column. */
export function nullFor(codec: Codec, dbNull: unknown): unknown {
  if (isFlatList(codec)) {
    refuse(
      codec,
      'is a list, which Prisma cannot set to NULL: make it empty, or if it is JSON, say .column({ json: true })',
    );
  }
  if (!mayBeJson(codec)) return null;
  return (
    dbNull ??
    refuse(
      codec,
      'is a JSON column, which Prisma clears only with the option dbNull: Prisma.DbNull',
    )
  );
}
