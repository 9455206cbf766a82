import { FAILED, type Context } from '../engine/context.js';
import { isIterable, isObject, isRecord, type Data } from '../engine/objects.js';
import { demand, demandFunction } from '../errors/declaration.js';
import { isBlank } from '../text/blank.js';
import { Headers } from './headers.js';
import type { ItemCodec } from './item-codec.js';
import { rowContext, rowError } from './origin.js';
import type { BulkOptions, Row } from './types.js';

function isBlankRow(row: unknown): boolean {
  if (!isObject(row)) return false;
  for (const key in row) {
    const cell = (row as Data)[key];
    if (cell !== undefined && !isBlank(cell)) return false;
  }
  // A Map has no keys of that kind either, but it is a mistake and not a blank row.
  return isRecord(row);
}

/** Builds the rows of one table in turn. */
class RowReader {
  context: Context;
  private readonly headers = new Headers();
  private index = -1;

  constructor(
    private readonly codec: ItemCodec,
    private readonly options: BulkOptions,
    place: string,
  ) {
    demand(isObject(options), place, 'an object of options', options);
    if (options.onError !== undefined) demandFunction(options.onError, `${place}: onError`);
    this.context = rowContext(options);
  }

  /** The next row's item. Without `onError`, a bad row leaves its issues in the context. */
  read(row: unknown): unknown {
    const index = ++this.index;
    if (isBlankRow(row)) return undefined;
    this.headers.nextRow();
    const item = this.codec.builder.run(row, this.context, 1, this.headers);
    // Each row has the limits to itself, and a stream keeps nothing of it.
    this.context.memory = undefined;
    if (item !== FAILED) return item;
    this.context.locate(index, 0);
    if (this.options.onError) {
      const error = rowError(this.context, this.codec.owner.name);
      this.context = rowContext(this.options);
      this.options.onError(error, row as Row, index);
    }
    return undefined;
  }

  throwIssues(): void {
    if (this.context.faults > 0) throw rowError(this.context, this.codec.owner.name);
  }
}

export function buildAll(
  codec: ItemCodec,
  rows: Iterable<unknown>,
  options: BulkOptions,
): unknown[] {
  demand(isIterable(rows), 'buildAll', 'an iterable of rows (for an async one, use stream)', rows);
  const reader = new RowReader(codec, options, 'buildAll');
  // Growing a long array step by step would cost a tenth of the time.
  const items = new Array<unknown>(Array.isArray(rows) ? rows.length : 0);
  let count = 0;
  for (const row of rows) {
    const item = reader.read(row);
    if (item !== undefined) items[count++] = item;
    else if (!reader.context.maxDepth) break;
  }
  reader.throwIssues();
  items.length = count;
  return items;
}

export function stream(
  codec: ItemCodec,
  rows: Iterable<unknown> | AsyncIterable<unknown>,
  options: BulkOptions,
): Generator | AsyncGenerator {
  const isAsync = isObject(rows) && Symbol.asyncIterator in rows;
  demand(isAsync || isIterable(rows), 'stream', 'an iterable of rows', rows);
  const reader = new RowReader(codec, options, 'stream');
  return isAsync ? streamAsync(reader, rows) : streamSync(reader, rows);
}

function* streamSync(reader: RowReader, rows: Iterable<unknown>): Generator {
  for (const row of rows) {
    const item = reader.read(row);
    if (item === undefined) reader.throwIssues();
    else yield item;
  }
}

async function* streamAsync(reader: RowReader, rows: AsyncIterable<unknown>): AsyncGenerator {
  for await (const row of rows) {
    const item = reader.read(row);
    if (item === undefined) reader.throwIssues();
    else yield item;
  }
}
