// Tables as ExcelJS and Papa Parse give them.
import ExcelJS from 'exceljs';
import { AbstractItem, buildFieldGetter, field } from 'modelwright';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { faultsOf, viaJson } from '../support/helpers.js';

const tableOf = (specs) =>
  AbstractItem.with(
    Object.fromEntries(
      Object.entries(specs).map(([name, spec]) => [name, buildFieldGetter(name, spec)]),
    ),
  );

/** The first sheet of a workbook with these rows, after it was saved and opened again. */
async function sheetOf(...rows) {
  const workbook = new ExcelJS.Workbook();
  workbook.addWorksheet().addRows(rows);
  const opened = await new ExcelJS.Workbook().xlsx.load(await workbook.xlsx.writeBuffer());
  return opened.worksheets[0].getSheetValues();
}

it('reads what the cells of a sheet show, past its holes', async () => {
  const Line = tableOf({
    name: field.string(),
    mail: field.string(),
    total: field.decimal({ scale: 2 }),
    at: field.date(),
  });
  const bold = (text) => ({ richText: [{ font: { bold: true }, text }, { text: '' }] });
  const sheet = await sheetOf(
    [bold('name'), 'mail', 'total', 'at'],
    [],
    [
      bold('Ada'),
      { text: 'a@b.example', hyperlink: 'mailto:a@b.example' },
      { formula: '1.1*3', result: 1.1 * 3 },
      new Date('2024-06-01T12:00Z'),
    ],
  );
  const expected = [
    { name: 'Ada', mail: 'a@b.example', total: '3.30', at: '2024-06-01T10:00:00.000Z' },
  ];
  expect(viaJson(Line.buildAll(sheet, { timeZone: 'Europe/Berlin' }))).toEqual(expected);
  expect(viaJson([...Line.stream(sheet, { timeZone: 'Europe/Berlin' })])).toEqual(expected);
});

it.each([
  [{ error: '#DIV/0!' }, 'the spreadsheet error #DIV/0!'],
  [{ formula: '1/0', result: { error: '#DIV/0!' } }, 'the spreadsheet error #DIV/0!'],
  [{ formula: 'A1' }, 'a formula without its result'],
])('refuses the cell %j', async (cell, cause) => {
  const sheet = await sheetOf(['id', 'note'], [1, cell]);
  const Line = tableOf({ id: field.int(), note: field.string().optional() });
  expect(() => Line.buildAll(sheet)).toThrow(`[2].note: holds ${cause}`);
});

const Part = tableOf({ name: field.string(), note: field.string().optional() });

it('skips a header that is repeated', () => {
  const { data } = Papa.parse('name,note\nBolt,a\nname,note\nNut,b');
  expect(Part.buildAll(data).map((part) => part.getName())).toEqual(['Bolt', 'Nut']);
});

it.each([false, true])('refuses each row with a stray delimiter, with header: %s', (header) => {
  const { data } = Papa.parse('name,note\nNut,\nBolt, large,\nPin, small,', { header });
  expect(faultsOf(() => Part.buildAll(data)).map(([path]) => +path)).toEqual(
    header ? [1, 2] : [2, 3],
  );
});
