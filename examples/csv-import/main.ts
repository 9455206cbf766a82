// Prints one item for each row of a CSV or .xlsx file, and the cause for each row that it refuses.
import { parseArgs } from 'node:util';
import { AbstractItem, ValidationError, type BulkOptions } from 'modelwright';
import { declareTables, type Table } from './items.js';
import { readGrids, type Grid } from './read-cells.js';

const USAGE = `npm run example:csv -- file [--encoding gbk] [--locale de-DE] [--decimal ,]
  [--date-format d/m/Y] [--serial-dates 1900] [--units mm] [--no-value n/a] [--short-rows allow]`;

/** Imports a grid, unless its header is another table's. Gives the numbers of good and bad rows. */
function importGrid(grid: Grid, table: Table, options: BulkOptions<unknown[]>): [number, number] {
  let [imported, refused] = [0, 0];
  const items = table.stream(grid.rows, {
    ...options,
    serialDates: options.serialDates ?? grid.serialDates,
    onError({ issues }, _, index) {
      const causes = issues.map(({ path, message }) => [...path.slice(1), message].join(': '));
      console.error(`Line ${grid.lineOf(index)}: ${causes.join('; ')}`);
      refused++;
    },
  });
  for (const item of items) {
    console.log(JSON.stringify(item));
    imported++;
  }
  return [imported, refused];
}

function main(): void {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: {
      encoding: { type: 'string' },
      locale: { type: 'string' },
      decimal: { type: 'string' },
      units: { type: 'string', multiple: true },
      'no-value': { type: 'string', multiple: true },
      'short-rows': { type: 'string' },
      'serial-dates': { type: 'string' },
      'date-format': { type: 'string', default: AbstractItem.DATE_FORMAT },
    },
  });
  if (positionals.length !== 1) throw new Error(`give one file: ${USAGE}`);
  // The library refuses an option that is not what it should be.
  const options = {
    locale: values.locale,
    decimal: values.decimal,
    units: values.units,
    noValue: values['no-value'],
    shortRows: values['short-rows'],
    serialDates: values['serial-dates'] && Number(values['serial-dates']),
  } as BulkOptions<unknown[]>;

  const misfits: ValidationError[] = [];
  for (const grid of readGrids(positionals[0]!, values.encoding)) {
    if (!grid.rows.some((row) => row.some(Boolean))) continue;
    for (const table of declareTables(values['date-format'])) {
      try {
        const [imported, refused] = importGrid(grid, table, options);
        console.log(`${imported} imported, ${refused} refused.`);
        process.exitCode = refused > 0 ? 1 : 0;
        return;
      } catch (error) {
        // With `onError`, only a header that does not fit is thrown.
        if (!(error instanceof ValidationError)) throw error;
        misfits.push(error);
      }
    }
  }
  const [closest] = misfits.sort((one, other) => one.issues.length - other.issues.length);
  throw new Error(
    `no row has all the columns of a known table\n${closest?.message ?? 'none has three cells'}`,
  );
}

try {
  main();
} catch (error) {
  console.error(`Cannot import: ${(error as Error).message}`);
  process.exitCode = 2;
}
