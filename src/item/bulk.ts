import { FAILED } from '../engine/fault-log.js';
import { findCodec } from '../engine/model-codec.js';
import {
  getData,
  isIterable,
  isObject,
  isPlainObject,
  isRecord,
  type Data,
} from '../engine/objects.js';
import { ROW_OPTIONS, TABLE_OPTIONS } from '../engine/options.js';
import type { Context } from '../engine/protocol.js';
import { demand, demandFunction } from '../errors/declaration.js';
import { quote } from '../errors/quote.js';
import { toolOf, type Tool } from '../sources/database/tools.js';
import { checkedConversion } from '../sources/written.js';
import { Headers } from './headers.js';
import type { ItemCodec } from './item-codec.js';
import { demandSynchronous, rowContext, rowError, type Origin } from './origin.js';
import { HEADER_ROWS, isFilled, refuseMissing, Table } from './table.js';
import { fromToolRow } from './tool-row.js';
import type { BulkOptions } from './types.js';
import { refuseExtraCells, shownIn } from './workbook-cells.js';

const CHOICES = {
  missingColumns: ['refuse', 'allow'],
  shortRows: ['refuse', 'allow'],
  blankRows: ['skip', 'keep'],
};

const BULK_OPTIONS = /* @__PURE__ */ TABLE_OPTIONS.concat(ROW_OPTIONS);

function demandTableOptions(options: BulkOptions<never>, place: string): void {
  checkedConversion(options, BULK_OPTIONS);
  const { onError, header } = options;
  if (onError !== undefined) demandFunction(onError, `${place}: onError`);
  const isHeader =
    header === undefined ||
    (Array.isArray(header) && header.every((name) => typeof name === 'string'));
  demand(isHeader, `${place}: header`, 'a list of names', header);
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = (options as Data)[name];
    demand(
      value === undefined || choices.includes(value as string),
      `${place}: ${name}`,
      choices.map(quote).join(' or '),
      value,
    );
  }
}

/** Builds the rows of one table in turn. */
class RowReader {
  context: Context;
  private readonly headers = new Headers();
  private readonly columns: Origin['columns'];
  private readonly tool: Tool;
  private index = -1;
  /** The first rows of a table of arrays, which wait until its header is known. */
  private backlog: unknown[] | undefined = undefined;
  private table: Table | undefined = undefined;
  private isStarted = false;
  private isHeaderChecked: boolean;

  constructor(
    private readonly codec: ItemCodec,
    private readonly options: BulkOptions<never>,
    place: string,
  ) {
    demand(isObject(options), place, 'an object of options', options);
    demandTableOptions(options, place);
    this.tool = toolOf(options);
    this.context = rowContext(options, BULK_OPTIONS);
    demandSynchronous(codec, this.context);
    this.columns = codec.built.flatMap(({ origin }) => origin!.columns);
    this.isHeaderChecked = options.missingColumns !== 'refuse';
  }

  /** Whether the row has to wait. If so, ask `release` next. */
  holdsBack(row: unknown): boolean {
    // ExcelJS counts rows from 1, so a sheet starts with a hole.
    if (!this.isStarted && (Array.isArray(row) || row === undefined)) this.backlog = [];
    const isKeyed = !this.isStarted && this.options.header && !this.backlog && isObject(row);
    demand(!isKeyed, 'header', 'rows that are arrays of cells', row);
    this.isStarted = true;
    return this.backlog?.push(row) !== undefined;
  }

  /** The rows that have waited and lie below the header, once there are enough, or no more will come. */
  release(isEnd: boolean): readonly unknown[] {
    const { backlog, context } = this;
    if (!backlog || (!isEnd && backlog.length < HEADER_ROWS + Number(backlog[0] === undefined))) {
      return [];
    }
    if (isEnd && backlog.every((row) => this.isBlank(row))) return [];
    this.backlog = undefined;
    if (!backlog.some(Array.isArray)) return backlog;
    this.codec.demandBuilders();
    this.table = new Table(backlog, this.columns, this.options, context);
    // A wrong header spoils every row, so it is no case for `onError`.
    this.throwIssues();
    this.index = this.table.start;
    return backlog.slice(this.table.start + 1);
  }

  /** The next row's item. Without `onError`, a bad row leaves its issues in the context. */
  read(given: unknown): unknown {
    const { context, table, options, tool } = this;
    const row = tool.via ? fromToolRow(this.codec.properties, given, tool, context) : given;
    const index = ++this.index;
    const isBlank = this.isBlank(row);
    if (isBlank && options.blankRows !== 'keep') return undefined;
    const mark = context.count;
    let data = row;
    if (table && isBlank) data = {};
    else if (table && Array.isArray(row)) {
      if (table.isHeader(row)) return undefined;
      data = table.toObject(row, context);
    } else if (refuseExtraCells(row, context)) data = FAILED;
    else if (!this.isHeaderChecked && isRecord(row)) this.checkKeys(row);
    this.headers.nextRow();
    const item = data === FAILED ? data : this.codec.builder.read(data, context, 1, this.headers);
    if (context.hasSkippedRule) demandSynchronous(this.codec, context);
    if (item !== FAILED) {
      // Each row has the limits to itself, and a stream keeps nothing of it.
      context.memory = undefined;
      return item;
    }
    for (const { path } of table ? context.since(mark) : []) {
      if (path.length > 0) path[0] = table!.headerOf(path[0]!);
    }
    context.locate(index, mark);
    if (options.onError) {
      this.context = rowContext(options, BULK_OPTIONS);
      options.onError(rowError(context, this.codec), given as never, index);
    }
    return undefined;
  }

  throwIssues(): void {
    if (this.context.count > 0) throw rowError(this.context, this.codec);
  }

  /** For rows that are objects, the first one's keys are the header. */
  private checkKeys(row: Data): void {
    this.isHeaderChecked = true;
    const getters = this.columns.flatMap(({ key }) =>
      !Object.hasOwn(row, key) && key in row && !isPlainObject(row) ? key : [],
    );
    refuseMissing(this.columns, [...Object.keys(row), ...new Set(getters)], false, this.context);
    this.throwIssues();
  }

  private isBlank(row: unknown): boolean {
    if (row === undefined || Array.isArray(row)) {
      return (
        (this.table ?? this.backlog) !== undefined && !row?.some((cell) => isFilled(shownIn(cell)))
      );
    }
    if (!isObject(row)) return false;
    for (const key in row) if (isFilled((row as Data)[key])) return false;
    if (isPlainObject(row)) return true;
    // A Map has no keys of that kind either, but it is a mistake. An entity's columns may be getters.
    return (
      isRecord(row) &&
      !findCodec(row) &&
      this.columns.length > 0 &&
      !this.columns.some(({ key }) => isFilled(getData(row, key)))
    );
  }
}

export function buildAll(
  codec: ItemCodec,
  rows: Iterable<unknown>,
  options: BulkOptions<never>,
): unknown[] {
  demand(isIterable(rows), 'buildAll', 'an iterable of rows (for an async one, use stream)', rows);
  const reader = new RowReader(codec, options, 'buildAll');
  // Growing a long array step by step would cost a tenth of the time.
  const items = new Array<unknown>(Array.isArray(rows) ? rows.length : 0);
  let count = 0;
  const take = (row: unknown): void => {
    const item = reader.read(row);
    if (item !== undefined) items[count++] = item;
    else if (reader.context.stopped) reader.throwIssues();
  };
  for (const row of rows) {
    if (reader.holdsBack(row)) reader.release(false).forEach(take);
    else take(row);
  }
  reader.release(true).forEach(take);
  reader.throwIssues();
  items.length = count;
  return items;
}

export function stream(
  codec: ItemCodec,
  rows: Iterable<unknown> | AsyncIterable<unknown>,
  options: BulkOptions<never>,
): Generator | AsyncGenerator {
  const isAsync = isObject(rows) && Symbol.asyncIterator in rows;
  demand(isAsync || isIterable(rows), 'stream', 'an iterable of rows', rows);
  const reader = new RowReader(codec, options, 'stream');
  return isAsync ? streamAsync(reader, rows) : streamSync(reader, rows);
}

function* itemsOf(reader: RowReader, rows: Iterable<unknown>): Generator {
  for (const row of rows) {
    const item = reader.read(row);
    if (item === undefined) reader.throwIssues();
    else yield item;
  }
}

function* streamSync(reader: RowReader, rows: Iterable<unknown>): Generator {
  for (const row of rows) {
    yield* itemsOf(reader, reader.holdsBack(row) ? reader.release(false) : [row]);
  }
  yield* itemsOf(reader, reader.release(true));
}

async function* streamAsync(reader: RowReader, rows: AsyncIterable<unknown>): AsyncGenerator {
  for await (const row of rows) {
    for (const item of itemsOf(reader, reader.holdsBack(row) ? reader.release(false) : [row])) {
      yield item;
    }
  }
  yield* itemsOf(reader, reader.release(true));
}
