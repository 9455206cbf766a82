import { sameData } from '../../engine/data.js';
import { DEFAULTS, type Instance } from '../../engine/document-state.js';
import { findCodec, type Entry, type ModelCodec } from '../../engine/model-codec.js';
import { getOwn, isObject, setOwn, type Data } from '../../engine/objects.js';
import { output } from '../../engine/output.js';
import type { Strictness } from '../../engine/protocol.js';
import { holdsDecimal } from '../../engine/traits.js';
import { demand, demandOptions } from '../../errors/declaration.js';
import { anInstanceOf } from '../../errors/quote.js';
import { isSame } from '../../patch/parts.js';
import type {
  Cells,
  ChangedCells,
  ChangedColumns,
  OrmColumns,
  Via,
} from '../../schema/cell-types.js';
import { startsJson } from '../json-text.js';
import { toolOf, type DatabaseOptions, type Tool } from './tools.js';
import { COLUMNS, hasNull, nullFor } from './write-cell.js';
import { columnsIn, writeColumns } from './write-row.js';

/** Options of `toColumns`. */
export interface ColumnOptions<T> extends DatabaseOptions {
  /** An earlier state of the same class. Only the columns that differ from it are given. */
  readonly since?: T | undefined;
}

const rowOf = (codec: ModelCodec, instance: object, tool: Tool, strictness: Strictness): Data =>
  output(codec, instance, COLUMNS, strictness, (_, context) =>
    writeColumns(codec, instance, tool, context),
  ) as Data;

/** The cells of `row` that differ from those of an earlier state. */
function changesSince(
  row: Data,
  codec: ModelCodec,
  since: object,
  after: object,
  tool: Tool,
): Data {
  const before = rowOf(codec, since, tool, 'draft');
  const changes: Data = {};
  let maySpellOtherwise = false;
  for (const column of Object.keys(row)) {
    const [cell, old] = [row[column] ?? null, getOwn(before, column) ?? null];
    if (sameData(cell, old, 0)) continue;
    setOwn(changes, column, cell);
    maySpellOtherwise ||= holdsDecimal(codec) !== false || isObject(cell) || startsJson(cell);
  }
  for (const column of Object.keys(before)) {
    if (!Object.hasOwn(row, column) && before[column] != null) setOwn(changes, column, null);
  }
  if (!maySpellOtherwise) return changes;
  // Equal values may differ in the order of their keys, or in a decimal's zeros.
  const [olds, news] = [columnsIn(codec, since, tool), columnsIn(codec, after, tool)];
  for (const column of Object.keys(changes)) {
    const [from, to] = [olds, news].map((all) => all.filter(([key]) => key === column));
    const isEqual =
      to!.length > 0 && to!.every(([, entry], index) => isSame(from![index]?.[1], entry, 1));
    if (isEqual) delete changes[column];
  }
  return changes;
}

/** The columns of the fields that have been set since an earlier state. That state may show a default where the table has NULL, or anything if the column was not selected. */
function newlySet(codec: ModelCodec, since: object, after: object, tool: Tool): [string, Entry][] {
  const [before, now] = [since as Instance, after as Instance];
  // Most changes set no field anew, and then need no list of the columns.
  const isAnyNew =
    before[DEFAULTS]?.bits !== now[DEFAULTS]?.bits ||
    codec.members?.some(({ name }) => before[name] === undefined && now[name] !== undefined);
  if (!isAnyNew) return [];
  const isSet = ([, { value, isDefault }]: [string, Entry]): boolean =>
    value !== undefined && !isDefault;
  const olds = columnsIn(codec, since, tool);
  return columnsIn(codec, after, tool).filter((column, at) => isSet(column) && !isSet(olds[at]!));
}

/** The columns that differ from an earlier state, for the tool's `update` or `set`. It may be empty. */
export function toColumns<T extends object, Name extends Via, DbNull = never>(
  documentOrItem: T,
  options: { readonly via: Name; readonly dbNull?: DbNull; readonly since: NoInfer<T> },
): ChangedCells<T, Name, NoInfer<DbNull>>;
/**
 * The values of a document or an item, secrets included, as a driver or an ORM needs them.
 * `fromRow` with the same `via` reads them back.
 * @example prisma.user.create({ data: toColumns(user, { via: 'prisma' }) })
 */
export function toColumns<T extends object, Name extends Via, DbNull = never>(
  documentOrItem: T,
  options: { readonly via: Name; readonly dbNull?: DbNull; readonly since?: undefined },
): Cells<T, Name, NoInfer<DbNull>>;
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
  if (options !== undefined) {
    demandOptions(options, 'toColumns', ['via', 'since', 'dbNull', 'primitives', 'orm']);
  }
  const since = options?.since;
  // If `since` were of a class with more fields, all of those would be set to NULL.
  if (since !== undefined && findCodec(since) !== codec) {
    demand(false, 'toColumns: since', anInstanceOf(codec.owner, since), since);
  }
  const tool = toolOf(options);
  const whole = rowOf(codec, documentOrItem, tool, 'full');
  const row = since === undefined ? whole : changesSince(whole, codec, since, documentOrItem, tool);
  for (const [column, entry] of since ? newlySet(codec, since, documentOrItem, tool) : []) {
    const cell = getOwn(whole, column) ?? null;
    // A `null` that the tool cannot write is no reason to refuse the rest, as the value is the same.
    if (cell !== null || !tool.refusesNull || hasNull(entry.codec, options!.dbNull)) {
      setOwn(row, column, cell);
    }
  }
  for (const [column, entry] of tool.refusesNull ? columnsIn(codec, documentOrItem, tool) : []) {
    if (getOwn(row, column) === null) setOwn(row, column, nullFor(entry.codec, options!.dbNull));
  }
  return row;
}
