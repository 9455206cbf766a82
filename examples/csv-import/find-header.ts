import { parse } from 'csv-parse/sync';

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_TITLE_LINES = 20;

const simplify = (header: string): string => header.toLowerCase().replace(/[\s_-]/g, '');

function cellsOf(line: string, delimiter: string): string[] {
  try {
    return parse(line, { delimiter, trim: true })[0] ?? [];
  } catch {
    return []; // A title need not be valid CSV.
  }
}

/** The first line that has all the columns of one table, with its delimiter. */
export function findHeader<Table>(lines: string[], columnsByTable: Map<Table, string[]>) {
  for (const [index, line] of lines.slice(0, MAX_TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const headers = cellsOf(line, delimiter);
      const found = headers.map(simplify);
      for (const [table, columns] of columnsByTable) {
        const counts = columns.map(
          (column) => found.filter((name) => name === simplify(column)).length,
        );
        if (counts.includes(0)) continue;
        const repeated = columns.find((_, place) => counts[place]! > 1);
        if (repeated) throw new Error(`line ${index + 1} has the column ${repeated} twice`);
        return { table, headers, delimiter, line: index + 1 };
      }
    }
  }
  const known = [...columnsByTable.values()].map((columns) => `\n  ${columns.join(', ')}`);
  throw new Error(
    `none of its first ${MAX_TITLE_LINES} lines has all the columns of a known table:${known.join('')}`,
  );
}
