// Prints one item for each line of a CSV file, and the cause for each line that it refuses.
import { parseArgs } from 'node:util';
import { parse } from 'csv-parse';
import { AbstractItem } from 'modelwright';
import { readText } from '../read-text.js';
import { findHeader } from './find-header.js';
import { declareTables } from './items.js';

const USAGE =
  'npm run example:csv -- file.csv [--decimal ,] [--date-format d/m/Y] [--encoding windows-1250]';

async function main(): Promise<void> {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: {
      decimal: { type: 'string' },
      'date-format': { type: 'string', default: AbstractItem.DATE_FORMAT },
      encoding: { type: 'string', default: 'windows-1252' },
    },
  });
  if (positionals.length !== 1) throw new Error(`give one file: ${USAGE}`);

  const lines = readText(positionals[0]!, values.encoding).split(/\r\n|\r|\n/);
  const tables = declareTables(values['date-format']);
  const header = findHeader(
    lines,
    new Map(tables.map((table) => [table, Object.keys(new table().toRow())])),
  );

  let line = header.line;
  let refused = 0;
  function refuse(reason: string): void {
    console.error(`Line ${line}: ${reason}`);
    refused++;
  }

  async function* rows() {
    const body = lines.slice(header.line).join('\n');
    const records = parse(body, {
      delimiter: header.delimiter,
      relax_column_count: true,
      trim: true,
      info: true,
    });
    for await (const { record, info } of records as AsyncIterable<{
      record: string[];
      info: { lines: number };
    }>) {
      line = header.line + info.lines;
      // With a cell too many or too few, there is no telling which value belongs where.
      if (record.length !== header.headers.length && record.some(Boolean)) {
        refuse(`it has ${record.length} cells, but the header has ${header.headers.length}`);
      } else {
        yield Object.fromEntries(record.map((cell, index) => [header.headers[index] ?? '', cell]));
      }
    }
  }

  let imported = 0;
  const items = header.table.stream(rows(), {
    decimal: values.decimal as '.' | ',' | undefined,
    onError: ({ issues }) =>
      refuse(issues.map(({ path, message }) => `${path[1]}: ${message}`).join('; ')),
  });
  for await (const item of items) {
    console.log(JSON.stringify(item));
    imported++;
  }
  console.log(`${imported} imported, ${refused} refused.`);
  if (refused > 0) process.exitCode = 1;
}

await main().catch((error: Error) => {
  console.error(`Cannot import: ${error.message}`);
  process.exitCode = 2;
});
