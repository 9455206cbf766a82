// The row of a document or an item, as one tool needs it.
import { type ColumnPlan, compileRowWriter } from '../../compiler/routines.js';
import type { Entry, ModelCodec } from '../../engine/model-codec.js';
import { isDate, setOwn, type Data } from '../../engine/objects.js';
import type { Codec, Context, FieldCodec } from '../../engine/protocol.js';
import { Routine } from '../../engine/routine.js';
import { isFile } from '../../engine/traits.js';
import { demand } from '../../errors/declaration.js';
import { columnOf, isRelation } from './column-types.js';
import { perTool, type Tool } from './tools.js';
import { cellWriterOf, writeCell } from './write-cell.js';

type RowWriter = Routine<[Data, Context], Data>;

const hasColumn = (codec: Codec): boolean => !isRelation(codec) && !isFile(codec);

const keyOf = (member: FieldCodec, tool: Tool): string =>
  tool.keys === 'properties' ? member.name : columnOf(member);

function createWriter(codec: ModelCodec, tool: Tool): RowWriter {
  const members = codec.members!.filter((member) => hasColumn(member));
  const columns = members.map((member) => keyOf(member, tool));
  const shared = columns.find((column, index) => columns.indexOf(column) !== index);
  demand(
    shared === undefined,
    `toColumns: ${codec.name}`,
    'a column for each field, but two share one',
    shared,
  );
  const interpret = (document: Data, context: Context): Data => {
    const row: Data = {};
    for (const [column, { codec: part, value }] of columnsIn(codec, document, tool)) {
      if (value !== undefined) setOwn(row, column, writeCell(part, value, tool, context));
    }
    return row;
  };
  const planColumn = (member: FieldCodec, index: number): ColumnPlan => ({
    name: member.name,
    column: columns[index]!,
    write: cellWriterOf(member, tool),
  });
  return new Routine(interpret, () => compileRowWriter(members.map(planColumn)));
}

/** The values of an instance that have a column, each with its key in a row. Two of an item may share one. */
export function columnsIn(codec: ModelCodec, instance: object, tool: Tool): [string, Entry][] {
  return codec.entries!(instance)!.flatMap((entry, index): [string, Entry][] => {
    const member = codec.members?.[index];
    // Statements are built from these keys, so none may be an undeclared one, which a sender has chosen.
    if (codec.members && !member) return [];
    const key = member ? keyOf(member, tool) : tool.keys === 'properties' ? entry.name : entry.key;
    return hasColumn(entry.codec) ? [[key, entry]] : [];
  });
}

const writersOf = /* @__PURE__ */ perTool(() => new WeakMap<Codec, RowWriter>());

export function writeColumns(
  codec: ModelCodec,
  instance: object,
  tool: Tool,
  context: Context,
): Data {
  if (codec.members) {
    const writers = writersOf(tool);
    const writer = writers.get(codec) ?? writers.set(codec, createWriter(codec, tool)).get(codec)!;
    return writer.run(instance as Data, context);
  }
  const write = (part: Codec, value: unknown): unknown => writeCell(part, value, tool, context);
  if (tool.keys === 'columns') return codec.writeColumns!(instance, context, write);
  return Object.fromEntries(
    columnsIn(codec, instance, tool).map(([name, { codec, value }]) => [
      name,
      value == null || (isDate(value) && !tool.via) ? value : write(codec, value),
    ]),
  );
}
