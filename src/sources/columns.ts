import { createContext } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { CodeGenerator, literal } from '../engine/generator.js';
import { findCodec, type ModelCodec } from '../engine/model-codec.js';
import { getOwn, isDate, isObject, setOwn, type Data } from '../engine/objects.js';
import { output } from '../engine/output.js';
import type { Codec, Context, Form, Strictness } from '../engine/protocol.js';
import { Routine } from '../engine/routine.js';
import { transforms } from '../engine/traits.js';
import { demand, demandOptions } from '../errors/declaration.js';
import { quote } from '../errors/quote.js';
import { CELLS, columnOf, dataInCell, isOpenType } from './row.js';

/** Options of `toColumns`. */
export interface ColumnOptions<T> {
  /** An earlier state of the same class. Only the columns that differ from it are given. */
  readonly since?: T | undefined;
  /** For SQLite: dates as ISO text, structured values as JSON text, booleans as 0 and 1. */
  readonly primitives?: boolean | undefined;
}

const COLUMNS: Form = {
  secrets: true,
  writeDate: (date, depth) => (depth === 1 ? new Date(+date) : undefined),
};

function toPrimitive(cell: unknown): unknown {
  if (typeof cell === 'boolean') return Number(cell);
  if (!isObject(cell) || ArrayBuffer.isView(cell)) return cell;
  return isDate(cell) ? cell.toISOString() : JSON.stringify(cell);
}

/** The cell of one value. */
function cellOf(codec: Codec, value: unknown, primitives: boolean, context: Context): unknown {
  const wire = codec.write(value, context, 1);
  const cell = primitives ? toPrimitive(wire) : wire;
  const { core } = codec;
  if (isObject(wire) || typeof wire === 'number' || !(isOpenType(core) || core.kind === 'enum')) {
    return cell;
  }
  // Among several types, `true` as 1, or text that looks like JSON, would come back as another value.
  const reader = createContext(CELLS);
  const isEmpty = CELLS.isEmpty!(codec, cell, reader);
  const marked = ` ${JSON.stringify(wire)}`;
  if (transforms(codec)) {
    // Reading it back to see would run the user's conversion.
    const isMistaken =
      (isEmpty && wire !== null) || dataInCell(cell) !== undefined || cell !== wire;
    return isMistaken ? marked : cell;
  }
  const again = isEmpty ? FAILED : reader.read(core, cell, 1);
  const isLost =
    again === FAILED ? wire !== null || isEmpty : !sameData(core.write(again, context, 1), wire, 1);
  return isLost ? marked : cell;
}

type RowWriter = Routine<[Data, boolean, Context], Data>;

const writers = new WeakMap<Codec, RowWriter>();

function createWriter(codec: ModelCodec): RowWriter {
  const members = codec.members!;
  const columns = members.map(({ key }) => columnOf(key));
  const shared = columns.find((column, index) => columns.indexOf(column) !== index);
  demand(
    shared === undefined,
    `toColumns: ${codec.name}`,
    'a column for each field, but two share one',
    shared,
  );
  const interpret = (document: Data, primitives: boolean, context: Context): Data => {
    const row: Data = {};
    codec.entries!(document)!.forEach(({ key, codec: part, value }, index) => {
      const column = columns[index] ?? key;
      if (index >= columns.length && columns.includes(key)) {
        throw new TypeError(`toColumns: the undeclared key ${quote(key)} is the column of a field`);
      }
      if (value !== undefined) setOwn(row, column, cellOf(part, value, primitives, context));
    });
    return row;
  };
  return new Routine(interpret, () => emitWriter(codec, columns));
}

/** Twin of the interpreter above, for a class that keeps no undeclared keys. */
function emitWriter(
  codec: ModelCodec,
  columns: readonly string[],
): RowWriter['interpret'] | undefined {
  if (
    codec.codecAt!(Symbol() as never, createContext({ name: '' })) ||
    columns.includes('__proto__')
  ) {
    return undefined;
  }
  const generator = new CodeGenerator();
  const cells = codec.members!.map((member, index) => {
    const { kind, choices } = member.core;
    const isOwnCell =
      transforms(member) === false &&
      (['string', 'int', 'float', 'decimal', 'day'].includes(kind) ||
        choices?.every((choice) => typeof choice === 'string'));
    const general = `${generator.constant(cellOf)}(${generator.constant(member)}, value, primitives, context)`;
    const isPlain = (type: string): boolean => kind === type && transforms(member) === false;
    const cell = isOwnCell
      ? 'value'
      : isPlain('bool')
        ? `primitives ? ${general} : value`
        : isPlain('date')
          ? `primitives || value === null ? ${general} : new Date(value.getTime())`
          : general;
    return `value = document[${literal(member.name)}]; if (value !== undefined) row[${literal(columns[index])}] = ${cell};`;
  });
  return generator.compile(
    'toColumns',
    'document, primitives, context',
    `const row = {}; let value; ${cells.join('\n')} return row;`,
  );
}

function rowOf(
  codec: ModelCodec,
  instance: object,
  primitives: boolean,
  strictness: Strictness,
): Data {
  if (codec.members && !writers.has(codec)) writers.set(codec, createWriter(codec));
  const write = (_: unknown, context: Context): unknown =>
    codec.members
      ? writers.get(codec)!.run(instance as Data, primitives, context)
      : codec.writeColumns!(instance, context, (part, value) =>
          cellOf(part, value, primitives, context),
        );
  return output(codec, instance, COLUMNS, strictness, write) as Data;
}

/**
 * The values of a document or an item for a database driver, secrets included. A document's columns
 * are the snake case of its wire keys. `fromRow()` reads them back.
 * @example toColumns(user.clone().applyPatch(body), { since: user }) // { display_name: 'Ada' }
 */
export function toColumns<T extends object>(
  documentOrItem: T,
  options?: ColumnOptions<T>,
): Record<string, unknown> {
  const codec = findCodec(documentOrItem);
  demand(
    codec?.kind === 'document' || codec?.kind === 'item',
    'toColumns',
    'a document or an item',
    documentOrItem,
  );
  if (options !== undefined) demandOptions(options, 'toColumns', ['since', 'primitives']);
  const { since, primitives = false } = options ?? {};
  const row = rowOf(codec, documentOrItem, primitives, 'full');
  if (since === undefined) return row;

  // A class with more fields would have all of those set to NULL.
  demand(findCodec(since) === codec, 'toColumns: since', `an instance of ${codec.name}`, since);
  const before = rowOf(codec, since, primitives, 'draft');
  const changes: Data = {};
  for (const column of Object.keys({ ...row, ...before })) {
    const cell = getOwn(row, column) ?? null;
    if (!sameData(cell, getOwn(before, column) ?? null, 0)) setOwn(changes, column, cell);
  }
  return changes;
}
