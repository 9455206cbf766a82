// One value as a database's cell.
import type { ColumnPlan } from '../compiler/routines.js';
import { createContext, STORED_FORM } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { innermost } from '../engine/held.js';
import { findCodec } from '../engine/model-codec.js';
import { isDate, isIterable, isObject, isPlainObject } from '../engine/objects.js';
import type { Codec, Context, Form } from '../engine/protocol.js';
import { isOpaque, isUntyped, transforms } from '../engine/traits.js';
import { quote } from '../errors/quote.js';
import { isMarkedNullable } from '../fields/nullable.js';
import { CELLS } from './cells.js';
import { isJsonColumn, type Peer } from './column-types.js';
import { startsJson, tryJson } from './json-text.js';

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

/** The cell for a driver that knows only text, numbers and bytes. */
function toPrimitive(codec: Codec, wire: unknown, context: Context): unknown {
  const { core } = codec;
  if (isDate(wire)) return wire.toISOString();
  if (Array.isArray(wire) || isPlainObject(wire)) return JSON.stringify(wire);
  if (isObject(wire)) refuse(codec, `holds ${quote(wire)}, which is no primitive: use field.codec`);
  if (isUntyped(core) && !isJsonColumn(codec) && startsJson(wire) && tryJson(wire) !== undefined) {
    refuse(codec, AMBIGUOUS);
  }
  if (typeof wire !== 'boolean') return wire;
  if (!(core.kind === 'union' || core.kind === 'enum') || transforms(codec)) return Number(wire);
  // Among several types, `true` as 1 may come back as a number.
  const readsBack = (cell: unknown): boolean => {
    const reader = createContext(CELLS.primitives);
    const value = reader.read(core, cell, 1);
    return value !== FAILED && core.write(value, context, 1) === wire;
  };
  return [Number(wire), String(wire)].find(readsBack) ?? refuse(codec, AMBIGUOUS);
}

export function writeCell(codec: Codec, value: unknown, peer: Peer, context: Context): unknown {
  const { codec: type, value: held } = innermost(codec, value, context);
  if (ArrayBuffer.isView(held)) return held;
  if (isJsonColumn(codec) && !(value === null && isMarkedNullable(codec))) {
    const data = context.using('form', STORED_FORM, () => codec.write(value, context, 1));
    return peer === 'orm' ? data : JSON.stringify(data);
  }
  // An ORM takes a bigint, and its own classes, as they are.
  const isInstance = isOpaque(type) && isObject(held) && !isPlainObject(held) && !isIterable(held);
  if (peer === 'orm' && (typeof held === 'bigint' || (isInstance && !findCodec(held)))) return held;
  const wire = codec.write(value, context, 1);
  return peer === 'primitives' ? toPrimitive(codec, wire, context) : wire;
}

const copyDate = (date: unknown): unknown =>
  date === null ? null : new Date((date as Date).getTime());

/** What `writeCell` does to the valid values of a type. `undefined` if each is its own cell. */
export function cellWriterOf(codec: Codec, peer: Peer): ColumnPlan['write'] {
  const general: ColumnPlan['write'] = (value, context) => writeCell(codec, value, peer, context);
  if (transforms(codec) !== false || isJsonColumn(codec)) return general;
  const { kind, choices } = codec.core;
  const isText = choices?.every((choice) => typeof choice === 'string');
  if (isText === true || ['string', 'int', 'float', 'decimal', 'day'].includes(kind)) {
    return undefined;
  }
  if (peer === 'primitives') return general;
  return kind === 'date' ? copyDate : kind === 'bool' ? undefined : general;
}
