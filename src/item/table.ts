// Tables that come as arrays of cells: finding the header, and giving each row its keys.
import { FAILED } from '../engine/fault-log.js';
import { isObject, isPlainObject, setOwn, type Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { quote } from '../errors/quote.js';
import { isBlank } from '../text/blank.js';
import { ambiguous, simplify } from './headers.js';
import type { Origin } from './origin.js';
import type { BulkOptions } from './types.js';
import { fromWorkbook, shownIn } from './workbook-cells.js';

type Columns = Origin['columns'];

/** The header is among this many rows. */
export const HEADER_ROWS = 20;
const MAX_LISTED_HEADERS = 20;

export const isFilled = (cell: unknown): boolean => cell !== undefined && !isBlank(cell);

const namesOf = (row: readonly unknown[]): string[] =>
  Array.from(row, shownIn).map((cell) => (isFilled(cell) && !isObject(cell) ? String(cell) : ''));

/** The places in a header of the names that stand for a key. More than one is ambiguous. */
function placesOf(names: readonly string[], key: string): number[] {
  const where = (test: (name: string) => boolean): number[] =>
    names.flatMap((name, place) => (test(name) ? place : []));
  const exact = where((name) => name === key);
  const wanted = simplify(key);
  return exact.length > 0 ? exact : where((name) => name !== '' && simplify(name) === wanted);
}

/** Logs each column that the header lacks, with the headers that no column uses. */
export function refuseMissing(
  columns: Columns,
  names: readonly string[],
  allowsOptional: boolean,
  context: Context,
  isTable = false,
): void {
  const used = new Set(columns.flatMap(({ key }) => placesOf(names, key)));
  const unused = names.filter((name, place) => name !== '' && !used.has(place));
  const listed =
    unused.slice(0, MAX_LISTED_HEADERS).map(quote).join(', ') +
    (unused.length > MAX_LISTED_HEADERS ? ', …' : '');
  for (const key of new Set(columns.map((column) => column.key))) {
    const isRequired = columns.some((column) => column.key === key && column.isRequired);
    if (placesOf(names, key).length > 0 || (allowsOptional && !isRequired && used.size > 0)) {
      continue;
    }
    const advice =
      used.size === 0 && isTable
        ? '; if the file has no header, name its columns with the option header'
        : isRequired || allowsOptional
          ? ''
          : `; to do without it, give missingColumns: 'allow'`;
    // Where no header was found, the row that stands in for it may be data.
    context.fail(
      'required',
      (quotes) =>
        `is not in the header${listed && quotes ? `, whose unused names are ${listed}` : ''}${advice}`,
    );
    context.locate(key, context.count - 1);
  }
}

/** The index of the row that names the most keys. */
function findHeader(rows: readonly unknown[], keys: readonly string[]): number {
  const candidates = rows.map((row) => (Array.isArray(row) ? namesOf(row) : []));
  const known = candidates.map(
    (names) => keys.filter((key) => placesOf(names, key).length > 0).length,
  );
  // Without any known name, the widest row is the likeliest.
  const scores =
    Math.max(...known) > 0 ? known : candidates.map((names) => names.filter(Boolean).length);
  return scores.indexOf(Math.max(...scores));
}

/** The header of one table. */
export class Table {
  /** The header's index among the rows, or -1 if it is given as an option. */
  readonly start: number;
  private readonly names: readonly string[];
  /** The key of each cell in a row's object: its column's, or else its header. */
  private readonly keys: (string | undefined)[];
  /** The codec of the column that reads each cell. */
  private readonly codecs: (Codec | undefined)[] = [];
  /** The length of the longest row that was accepted, or else of the header. */
  private widest: number;
  /** Up to the last name. */
  private readonly width: number;
  /** A reader of spreadsheets cuts off a row's empty cells. A reader of text does so only for a broken row. */
  private isText: boolean;
  private hasShorterRows = false;

  /** Finds the header among the first rows, of which one at least is filled. Its faults go to `context`. */
  constructor(
    rows: readonly unknown[],
    columns: Columns,
    private readonly options: Pick<BulkOptions, 'header' | 'missingColumns' | 'shortRows'>,
    context: Context,
  ) {
    const keys = [...new Set(columns.map(({ key }) => key))];
    const { header, missingColumns } = options;
    this.start = header ? -1 : findHeader(rows, keys);
    const names = (this.names =
      header ?? (Array.isArray(rows[this.start]) ? namesOf(rows[this.start] as unknown[]) : []));
    this.width = names.map(Boolean).lastIndexOf(true) + 1;
    this.widest = names.length;
    this.isText = rows
      .slice(Math.max(this.start, 0))
      .every((row) => !Array.isArray(row) || isAllText(row));
    this.keys = names.map((name) => name || undefined);
    refuseMissing(columns, names, missingColumns === 'allow', context, !header);
    const taken = new Set<number>();
    for (const key of keys) {
      const places = placesOf(names, key);
      if (places.length > 1) {
        context.fail('duplicate', ambiguous(places.map((place) => names[place]!)));
        context.locate(key, context.count - 1);
      } else if (places.length === 1 && !taken.has(places[0]!)) {
        taken.add(places[0]!);
        this.keys[places[0]!] = key;
        this.codecs[places[0]!] = columns.find((column) => column.key === key)!.codec;
      }
    }
  }

  /** Whether a row's cells stand under the right names, as far as their number shows. If not, it has logged that. */
  private linesUp(row: readonly unknown[], context: Context): boolean {
    const { names, width, isText } = this;
    const { length } = row;
    // Where the header ends with a delimiter and the rows do not, a cell after the last name is a stray one.
    this.hasShorterRows ||= isText && length >= width && length < names.length;
    if (length === width || (length === names.length && !this.hasShorterRows)) return true;
    const filled = row.map(isFilled).lastIndexOf(true) + 1;
    const isShort = isText && length < width && this.options.shortRows !== 'allow';
    // In text, a stray delimiter shifts the cells even if the last one is blank.
    if (filled <= width && !isShort && !(isText && length > this.widest)) {
      this.widest = Math.max(this.widest, length);
      return true;
    }
    const count = filled > width ? filled : length;
    const advice = isShort ? `; if the last ones are just left out, give shortRows: 'allow'` : '';
    const text = `has ${count} cell${count === 1 ? '' : 's'}, but the header has ${width}${advice}`;
    context.fail('format', text, { cells: width });
    return false;
  }

  /** The object of a row's cells, or `FAILED` if they do not line up with the header. */
  toObject(row: readonly unknown[], context: Context): unknown {
    const { keys, width } = this;
    this.isText &&= isAllText(row);
    if (!this.linesUp(row, context)) return FAILED;
    const object: Data = {};
    const start = context.count;
    for (let place = 0; place < width; place++) {
      const key = keys[place];
      if (key === undefined) continue;
      const codec = this.codecs[place];
      const shown = shownIn(row[place]) ?? null;
      const cell = codec ? fromWorkbook(codec, shown, context) : shown;
      if (cell === FAILED) context.locate(key, context.count - 1, codec);
      else setOwn(object, key, cell);
    }
    return context.count === start ? object : FAILED;
  }

  /** Whether a row repeats the header, as on each page of a report. One name alone may be data. */
  isHeader(row: readonly unknown[]): boolean {
    const { names, width } = this;
    const last = row[width - 1];
    if (
      typeof last === 'string' ? last.trim() !== names[width - 1]!.trim() : !isPlainObject(last)
    ) {
      return false;
    }
    const own = namesOf(row);
    const isSame = (name: string, place: number): boolean =>
      simplify(name) === simplify(own[place] ?? '');
    return names.filter(Boolean).length > 1 && names.every(isSame);
  }

  /** A key as the header spells it. */
  headerOf(key: string | number): string | number {
    return this.names[this.keys.indexOf(key as string)] ?? key;
  }
}

function isAllText(row: readonly unknown[]): boolean {
  for (let place = 0; place < row.length; place++) if (typeof row[place] !== 'string') return false;
  return true;
}
