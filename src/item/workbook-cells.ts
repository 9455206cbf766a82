// Cells as the readers of workbooks give them.
import type { DateRules } from '../engine/conversion.js';
import { isDate, isObject, isPlainObject, type Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { ErrorCode } from '../errors/error-code.js';
import { isNoValue } from '../sources/written.js';
import { demandZone, toInstant } from '../text/time-zone.js';

// A workbook shows these in a cell whose formula has failed, and exports them to CSV.
const ERROR = /^#(?:DIV\/0!|N\/A|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|CALC!)$/;
// A workbook keeps this many digits of a number, and never shows more.
const SHOWN_DIGITS = 15;

const isFormula = (cell: Data): boolean => 'formula' in cell || 'sharedFormula' in cell;

/** What a cell shows. ExcelJS gives an object for a formula, a link, styled text and an error. */
export function shownIn(cell: unknown): unknown {
  if (!isPlainObject(cell)) return cell;
  if (Array.isArray(cell.richText)) {
    return (cell.richText as { text: string }[]).map(({ text }) => text).join('');
  }
  if ('hyperlink' in cell && 'text' in cell) return shownIn(cell.text);
  if (isFormula(cell) && 'result' in cell) return shownIn(cell.result);
  return typeof cell.error === 'string' && ERROR.test(cell.error) ? cell.error : cell;
}

/** What the codec of a column should read for what its cell shows, or `FAILED`. */
export function fromWorkbook(codec: Codec, cell: unknown, context: Context): unknown {
  if (typeof cell === 'string') {
    if (!cell.startsWith('#') || !ERROR.test(cell) || isNoValue(cell, context)) return cell;
    return context.fail(
      'type',
      `holds the spreadsheet error ${cell}`,
      {},
      ErrorCode.conversionFailed,
    );
  }
  if (isPlainObject(cell) && isFormula(cell)) {
    // ExcelJS also leaves out a result of 0, unless the cell is asked for its `result`.
    const text = 'holds a formula without its result: save the workbook again, or give the result';
    return context.fail('type', text, {}, ErrorCode.conversionFailed);
  }
  const { kind, timeZone = context.options?.timeZone } = codec.core as Codec & DateRules;
  if (kind === 'decimal' && typeof cell === 'number' && !Number.isInteger(cell)) {
    return +cell.toPrecision(SHOWN_DIGITS);
  }
  // A workbook has no zones. ExcelJS, and SheetJS with `UTC: true`, give a cell's time as if in UTC.
  const isWallClock = kind === 'date' && timeZone !== undefined && isDate(cell) && !isNaN(+cell);
  return isWallClock ? new Date(toInstant(+cell, demandZone(timeZone))) : cell;
}

/** Whether a row that is an object has more cells than its header. Papa Parse puts those under this key. */
export function refuseExtraCells(row: unknown, context: Context): boolean {
  if (!isObject(row) || !Array.isArray((row as Data).__parsed_extra)) return false;
  context.fail('format', 'has more cells than the header');
  return true;
}
