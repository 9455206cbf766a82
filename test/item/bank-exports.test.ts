// The shapes in which banks export statements.
import {
  AbstractItem,
  buildDateTimeGetter,
  buildFieldGetter,
  buildStringGetter,
  field,
} from 'modelwright';
import { expect, it } from 'vitest';

const entryWith = (day = field.day()) =>
  AbstractItem.with({
    day: buildFieldGetter('day', day),
    amount: buildFieldGetter('amount', field.decimal({ scale: 2 })),
    note: buildStringGetter('note'),
  });
const HEADER = ['Day', 'Amount', 'Note'];
const read = (rows, options, day?) =>
  entryWith(day)
    .buildAll(rows, options)
    .map((entry) => [entry.getDay(), entry.getAmount()]);

it.each([
  [
    'short rows',
    [HEADER, ['2024-06-01', '1100']],
    {},
    { shortRows: 'allow' },
    "shortRows: 'allow'",
  ],
  ['no header', [['2024-06-01', '1100', 'rent']], {}, { header: HEADER }, 'the option header'],
  [
    'no header and a column to skip',
    [['7', '2024-06-01', '1100', '']],
    {},
    { header: ['', ...HEADER] },
    'the option header',
  ],
  [
    'a sign before the currency',
    [HEADER, ['2024-06-01', '+ £1,100.00', '']],
    { locale: 'en-GB' },
    { units: ['£'] },
    '"units"',
  ],
  [
    'groups of digits',
    [HEADER, ['2024-06-01', '+ £1,100.00', '']],
    { units: ['£'] },
    { decimal: '.' },
    '"decimal"',
  ],
])(
  'imports a file with %s, and otherwise names the option',
  async (_, rows, usual, needed, words) => {
    expect(() => read(rows, usual)).toThrow(words);
    expect(read(rows, { ...usual, ...needed })).toEqual([['2024-06-01', '1100.00']]);
    expect([...entryWith().stream(rows, { ...usual, ...needed })]).toHaveLength(1);
  },
);

it.each([
  ['01.06.24', 'd.m.y', { locale: 'de' }],
  ['6/1/24', 'n/j/y', {}],
  ['01 Jun 24', 'd M y', {}],
])('imports the day %s with a format, and otherwise names that', (text, format, options) => {
  const rows = [HEADER, [text, '- 1', '']];
  expect(() => read(rows, options)).toThrow('a format has the letter y');
  expect(read(rows, options, field.day({ format }))).toEqual([['2024-06-01', '-1.00']]);
  expect(() => buildDateTimeGetter('day')({ day: text }, options)).toThrow(
    'a format has the letter y',
  );
});

it('reads a cell under a last column without a name, unless other rows end before it', () => {
  const [header, row] = [
    [...HEADER, ''],
    ['2024-06-01', '1', 'a', 'CR'],
  ];
  expect(read([header, row])).toHaveLength(1);
  expect(() => read([header, row.slice(0, 3), row])).toThrow(
    '[2]: has 4 cells, but the header has 3',
  );
});

it.each([
  [[{ day: '2024-06-01' }], { header: HEADER }],
  [[], { header: 'day' }],
  [[], { shortRows: true }],
])('refuses wrong options %#', (rows, options) => {
  expect(() => read(rows, options)).toThrow(TypeError);
});
