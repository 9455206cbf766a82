import { type ColumnPlan, compileRowWriter } from '../compiler/routines.js';
import { sameData } from '../engine/data.js';
import { findCodec, type ModelCodec } from '../engine/model-codec.js';
import { getOwn, isDate, setOwn, type Data } from '../engine/objects.js';
import { output } from '../engine/output.js';
import type { Codec, Context, FieldCodec, Strictness } from '../engine/protocol.js';
import { Routine } from '../engine/routine.js';
import { holdsDecimal } from '../engine/traits.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { quote } from '../errors/quote.js';
import { isSame } from '../patch/parts.js';
import type { ChangedColumns, OrmColumns } from '../schema/wire-types.js';
import { columnOf, peerOf, type DatabaseOptions, type Peer } from './column-types.js';
import { cellWriterOf, COLUMNS, writeCell } from './write-cell.js';

/** Options of `toColumns`. */
export interface ColumnOptions<T> extends DatabaseOptions {
  /** An earlier state of the same class. Only the columns that differ from it are given. */
  readonly since?: T | undefined;
}

type RowWriter = Routine<[Data, Context], Data>;

const writers = new WeakMap<Codec, Partial<Record<Peer, RowWriter>>>();

function createWriter(codec: ModelCodec, peer: Peer): RowWriter {
  const columns = codec.members!.map((member) => (peer === 'orm' ? member.name : columnOf(member)));
  const shared = columns.find((column, index) => columns.indexOf(column) !== index);
  demand(
    shared === undefined,
    `toColumns: ${codec.name}`,
    'a column for each field, but two share one',
    shared,
  );
  const interpret = (document: Data, context: Context): Data => {
    const row: Data = {};
    codec.entries!(document)!.forEach(({ key, codec: part, value }, index) => {
      const column = columns[index] ?? key;
      if (index >= columns.length && columns.includes(key)) {
        throw new TypeError(`toColumns: the undeclared key ${quote(key)} is the column of a field`);
      }
      if (value !== undefined) setOwn(row, column, writeCell(part, value, peer, context));
    });
    return row;
  };
  const planColumn = (member: FieldCodec, index: number): ColumnPlan => ({
    name: member.name,
    column: columns[index]!,
    write: cellWriterOf(member, peer),
  });
  return new Routine(interpret, () =>
    codec.keepsExtras ? undefined : compileRowWriter(codec.members!.map(planColumn)),
  );
}

function writeRowOf(codec: ModelCodec, instance: object, peer: Peer, context: Context): Data {
  if (codec.members) {
    const known = writers.get(codec) ?? {};
    if (!known[peer]) {
      writers.set(codec, Object.assign(known, { [peer]: createWriter(codec, peer) }));
    }
    return known[peer]!.run(instance as Data, context);
  }
  const write = (part: Codec, value: unknown): unknown => writeCell(part, value, peer, context);
  if (peer !== 'orm') return codec.writeColumns!(instance, context, write);
  const entries = codec.entries!(instance)!;
  return Object.fromEntries(
    entries.map(({ name, codec, value }) => [
      name,
      value == null || isDate(value) ? value : write(codec, value),
    ]),
  );
}

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

function isSameCell(left: unknown, right: unknown): boolean {
  if (!ArrayBuffer.isView(left) || !ArrayBuffer.isView(right)) return sameData(left, right, 0);
  const others = bytesOf(right);
  return (
    left.byteLength === right.byteLength &&
    bytesOf(left).every((byte, index) => byte === others[index])
  );
}

/** Takes out the columns whose decimals differ only in their zeros. */
function dropEqualDecimals(
  changes: Data,
  codec: ModelCodec,
  before: object,
  after: object,
  peer: Peer,
): void {
  const olds = codec.entries!(before)!;
  codec.entries!(after)!.forEach((entry, index) => {
    if (!holdsDecimal(entry.codec) || !isSame(olds[index], entry, 1)) return;
    const member = codec.members?.[index];
    delete changes[peer === 'orm' ? entry.name : member ? columnOf(member) : entry.key];
  });
}

const rowOf = (codec: ModelCodec, instance: object, peer: Peer, strictness: Strictness): Data =>
  output(codec, instance, COLUMNS, strictness, (_, context) =>
    writeRowOf(codec, instance, peer, context),
  ) as Data;

/** The columns that differ from an earlier state, for an ORM's `set` or `update`. */
export function toColumns<T extends object>(
  documentOrItem: T,
  options: { readonly orm: true; readonly since: NoInfer<T> },
): ChangedColumns<T>;
/** The values of a document or an item under their property names, for an ORM's `values` or `create`. */
export function toColumns<T extends object>(
  documentOrItem: T,
  options: { readonly orm: true; readonly since?: undefined },
): OrmColumns<T>;
/**
 * The values of a document or an item for a database driver, secrets included. A document's columns
 * are the snake case of its JSON keys. `fromRow()` reads them back.
 * @example toColumns(user.clone().applyPatch(body), { since: user }) // { display_name: 'Ada' }
 */
export function toColumns<T extends object>(
  documentOrItem: T,
  options?: ColumnOptions<T>,
): Record<string, unknown>;
export function toColumns(documentOrItem: object, options?: ColumnOptions<object>): Data {
  const codec = findCodec(documentOrItem);
  demand(
    codec?.kind === 'document' || codec?.kind === 'item',
    'toColumns',
    'a document or an item',
    documentOrItem,
  );
  if (options !== undefined) demandOptions(options, 'toColumns', ['since', 'primitives', 'orm']);
  const since = options?.since;
  const peer = peerOf(options);
  const row = rowOf(codec, documentOrItem, peer, 'full');
  if (since === undefined) return row;

  // If `since` were of a class with more fields, all of those would be set to NULL.
  if (findCodec(since) !== codec) {
    demand(false, 'toColumns: since', `an instance of ${codec.name}`, since);
  }
  const before = rowOf(codec, since, peer, 'draft');
  const changes: Data = {};
  for (const column of Object.keys(row)) {
    const [cell, old] = [row[column] ?? null, getOwn(before, column) ?? null];
    if (cell !== old && !isSameCell(cell, old)) setOwn(changes, column, cell);
  }
  for (const column of Object.keys(before)) {
    if (!Object.hasOwn(row, column) && before[column] != null) setOwn(changes, column, null);
  }
  if (holdsDecimal(codec)) dropEqualDecimals(changes, codec, since, documentOrItem, peer);
  return changes;
}
