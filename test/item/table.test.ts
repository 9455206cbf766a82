import * as XLSX from '@e965/xlsx';
import {
  AbstractItem,
  buildDateTimeGetter,
  buildFieldGetter,
  buildFloatGetter,
  buildGetterRequiredField,
  buildRequiredStringGetter,
  field,
} from 'modelwright';
import { expect, it } from 'vitest';

class Sale extends AbstractItem.with({
  sku: buildRequiredStringGetter('sku'),
  price: buildFloatGetter('price'),
}) {}
const read = (rows, options?) => Sale.buildAll(rows, options).map((sale) => sale.toJSON());
const HEADER = ['SKU', 'Price'];

it('finds the header below a title, in buildAll and in both kinds of stream', async () => {
  const rows = [['Price'], [], HEADER, ...Array(30).fill(['a', '1'])];
  const streamed = [];
  const later = (async function* () {
    yield* rows;
  })();
  for await (const sale of Sale.stream(later)) streamed.push(sale);
  expect(read(rows)).toEqual(Array(30).fill({ sku: 'a', price: 1 }));
  expect([streamed, [...Sale.stream(rows)]]).toEqual([Sale.buildAll(rows), Sale.buildAll(rows)]);
});

it('refuses a shifted row, but not one whose empty end a spreadsheet has cut off', () => {
  expect(() => read([HEADER, ['a', '1', '5']])).toThrow('[1]: has 3 cells');
  expect(() => read([HEADER, ['a']])).toThrow('[1]: has 1 cell');
  expect(read([HEADER, ['a', 1], ['b']])[1]).toEqual({ sku: 'b', price: null });
});

it('notices a renamed or doubled column', () => {
  const rows = [
    ['sku', 'cost'],
    ['a', '1'],
  ];
  expect(() => read(rows)).toThrow(/price.*"cost"/);
  expect(read(rows, { missingColumns: 'allow' })).toEqual([{ sku: 'a', price: null }]);
  expect(() => read([{ sku: 'a', cost: 1 }], { missingColumns: 'refuse' })).toThrow('"cost"');
  expect(() => read([['sku', 'price', 'price']])).toThrow('price');
});

it('keeps blank rows on request', () => {
  const Joined = AbstractItem.with({ price: buildFloatGetter('price') });
  const count = (options?) => Joined.buildAll([{ price: null }], options).length;
  expect([count(), count({ blankRows: 'keep' })]).toEqual([0, 1]);
});

it('reads a key behind a byte-order mark, and takes no promise from a converter', () => {
  expect(Sale.build({ '\ufeffsku': 'a' }).getSku()).toBe('a');
  expect(() => buildGetterRequiredField('a', async () => 1)({ a: 1 })).toThrow(TypeError);
});

it.each([true, false])('reads an .xlsx file, with raw: %s', (raw) => {
  const sheet = XLSX.utils.aoa_to_sheet([
    ['Sales'],
    ['Sold on', 'Total'],
    [
      { t: 'n', v: 40919, z: 'd mmm yyyy' },
      { t: 'n', v: -1234.5, z: '$#,##0.00;($#,##0.00)' },
    ],
  ]);
  const file = XLSX.write(XLSX.utils.book_new(sheet, 'Sales'), { type: 'buffer' });
  const rows = XLSX.utils.sheet_to_json(XLSX.read(file).Sheets.Sales, { header: 1, raw });
  const Total = AbstractItem.with({
    soldOn: buildDateTimeGetter('soldOn'),
    total: buildFieldGetter('total', field.decimal({ scale: 2 })),
  });
  const [total] = Total.buildAll(rows, { serialDates: 1900, locale: 'en-US', units: ['$'] });
  expect(total.toJSON()).toEqual({ soldOn: '2012-01-11T00:00:00.000Z', total: '-1234.50' });
});

it('writes a row that reads back in its locale', () => {
  const kg = field.decimal({ scale: 3 });
  const Part = AbstractItem.with({
    kg: buildFieldGetter('kg', kg),
    all: buildFieldGetter('all', field.array(kg)),
  });
  for (const options of [{ locale: 'de-DE' }, { decimal: ',' }]) {
    const part = Part.build({ kg: '1,25', all: ['1.25'] }, options);
    expect(Part.build(part.toRow(options), options)).toEqual(part);
  }
});

it('takes a blank cell for no value where the type refuses blank text', () => {
  const read = (options) => buildFieldGetter('x', field.string(options).optional())({ x: '' });
  expect([{ pattern: /\d/ }, { min: 1 }, {}].map(read)).toEqual([null, null, '']);
});

it('quotes a day that does not exist as the file has it', () => {
  expect(() =>
    buildFieldGetter('x', field.day())({ x: '31.04.2024' }, { locale: 'de-DE' }),
  ).toThrow('"31.04.2024"');
});
