// Tables that come as arrays of cells: finding the header, and giving each row its keys.
import { FAILED } from '../engine/fault-log.js';
import { isObject, isPlainObject, setOwn, type Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { quote } from '../errors/quote.js';
import { isBlank } from '../text/blank.js';
import { ambiguous, simplify } from './headers.js';
import type { Origin } from './origin.js';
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
      isRequired || allowsOptional ? '' : `; to do without it, give missingColumns: 'allow'`;
    // Where no header was found, the row that stands in for it may be data.
    context.fail(
      'required',
      (quotes) =>
        `is not in the header${listed && quotes ? `, whose unused names are ${listed}` : ''}${advice}`,
    );
    context.locate(key, context.count - 1);
  }
}

/** The header of one table. */
export class Table {
  /** The header's index among the rows. */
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

  /** Finds the header among the first rows, of which one at least is filled. Its faults go to `context`. */
  constructor(
    rows: readonly unknown[],
    columns: Columns,
    allowsOptional: boolean,
    context: Context,
  ) {
    const keys = [...new Set(columns.map(({ key }) => key))];
    const candidates = rows.map((row) => (Array.isArray(row) ? namesOf(row) : []));
    const countKnown = (names: string[]): number =>
      keys.filter((key) => placesOf(names, key).length > 0).length;
    const countFilled = (names: string[]): number => names.filter(Boolean).length;
    const known = candidates.map(countKnown);
    // Without any known name, the widest row is the likeliest.
    const scores = Math.max(...known) > 0 ? known : candidates.map(countFilled);
    this.start = scores.indexOf(Math.max(...scores));
    const names = (this.names = candidates[this.start]!);
    this.width = names.map(Boolean).lastIndexOf(true) + 1;
    this.widest = names.length;
    this.isText = rows.slice(this.start).every((row) => !Array.isArray(row) || isAllText(row));
    this.keys = names.map((name) => name || undefined);
    refuseMissing(columns, names, allowsOptional, context);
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

  /** The object of a row's cells, or `FAILED` if they do not line up with the header. */
  toObject(row: readonly unknown[], context: Context): unknown {
    const { keys, width } = this;
    this.isText &&= isAllText(row);
    if (row.length !== width) {
      const filled = row.map(isFilled).lastIndexOf(true) + 1;
      // In text, a stray delimiter shifts the cells even if the last one is blank.
      if (filled > width || (this.isText && (row.length < width || row.length > this.widest))) {
        const count = filled > width ? filled : row.length;
        const text = `has ${count} cell${count === 1 ? '' : 's'}, but the header has ${width}`;
        return context.fail('format', text, { cells: width });
      }
      this.widest = Math.max(this.widest, row.length);
    }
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
