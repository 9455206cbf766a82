import { readFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { readText } from '../read-text.js';

const DELIMITERS = [',', ';', '\t', '|'];
const ENCODING_ADVICE =
  'name its code page with --encoding, such as windows-1252, gbk or shift_jis';

/** One way to cut a file into cells. */
export interface Grid {
  readonly rows: unknown[][];
  /** The line of the file on which a row ends. */
  lineOf(index: number): number;
  /** The year from which a workbook counts its dates. */
  readonly serialDates?: 1900 | 1904;
}

function* readWorkbook(path: string): Generator<Grid> {
  const { Sheets, Workbook } = XLSX.read(readFileSync(path));
  for (const sheet of Object.values(Sheets)) {
    // SheetJS gives no value for a cell such as #DIV/0!, unless it is made to give the text.
    for (const cell of Object.values(sheet) as XLSX.CellObject[]) {
      if (cell?.t === 'e') Object.assign(cell, { t: 's', v: cell.w ?? '#VALUE!' });
    }
    yield {
      rows: XLSX.utils.sheet_to_json(sheet, { header: 1, range: 0 }),
      lineOf: (index) => index + 1,
      serialDates: Workbook?.WBProps?.date1904 ? 1904 : 1900,
    };
  }
}

function* readCsv(path: string, encoding?: string): Generator<Grid> {
  const lines = readText(path, encoding, ENCODING_ADVICE).split(/\r\n|\r|\n/);
  for (const delimiter of DELIMITERS) {
    // A title need not be valid CSV, so what stands above the first line of cells is left empty.
    const start = lines.findIndex((line) => line.split(delimiter).length > 2);
    if (start < 0) continue;
    const text = '\n'.repeat(start) + lines.slice(start).join('\n');
    const options = {
      delimiter,
      info: true,
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
    };
    const records = parse(text, options) as unknown as {
      record: string[];
      info: { lines: number };
    }[];
    yield {
      rows: records.map(({ record }) => record.map((cell) => cell.trim())),
      lineOf: (index) => records[index]!.info.lines,
    };
  }
}

/** Each sheet of a workbook, or a text file as each delimiter cuts it. */
export function readGrids(path: string, encoding?: string): Iterable<Grid> {
  return /\.xlsx$/i.test(path) ? readWorkbook(path) : readCsv(path, encoding);
}
