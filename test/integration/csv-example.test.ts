import * as XLSX from '@e965/xlsx';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { runNode, tempFile } from '../support/helpers.js';

const CLEAN =
  'zip_code,latitude,longitude,city,state,county\n00501,40.9,-72.6,Coeur d’Alène,NY,"A, B"\n';
const RESULT =
  '{"zipCode":"00501","latitude":40.9,"longitude":-72.6,"city":"Coeur d’Alène","state":"NY","county":"A, B"}\n1 imported, 0 refused.\n';
const SEMICOLONS =
  'Zip Code;Latitude;Longitude;City;State;County\n00501;40,9;-72,6;Coeur d’Alène;NY;A, B\n';
const run = (content, ...options) =>
  runNode(['examples/csv-import/main.ts', tempFile('table.csv', content), ...options]);

it.each([
  ['UTF-8', CLEAN],
  [
    'UTF-8 with a mark, CRLF, a title and blank rows',
    `\ufeffZip codes, "all\n\n${CLEAN.replace('\n', '\n,,,,,\n\n')}`.replaceAll('\n', '\r\n'),
  ],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16, big-endian and unmarked', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(CLEAN.replace('’', '\x92'), 'latin1'), '--encoding', 'windows-1252'],
  ['a German locale', SEMICOLONS, '--locale', 'de-DE'],
  ['semicolons and decimal commas', SEMICOLONS, '--decimal', ','],
])('gives the clean result for %s', (_, content, ...options) => {
  expect(run(content, ...options)).toMatchObject({ status: 0, stdout: RESULT });
});

it.each([
  ['windows-1251', 'Москва'],
  ['gbk', '北京'],
  ['shift_jis', '東京'],
])('reads %s when told so, and else names the flag', (encoding, city) => {
  const bytes = iconv.encode(CLEAN.replace('Coeur d’Alène', city), encoding);
  expect(run(bytes)).toMatchObject({ status: 2, stderr: expect.stringContaining('--encoding') });
  expect(run(bytes, '--encoding', encoding).stdout).toContain(city);
});

it('reads a workbook with a title and serial dates', () => {
  const sheet = XLSX.utils.aoa_to_sheet([
    ['Seattle'],
    ['date', 'precipitation', 'temp_max', 'temp_min', 'wind', 'weather'],
    [40919, 0, 6.1, -1.1, 5.1, 'sun'],
  ]);
  const bytes = XLSX.write(XLSX.utils.book_new(sheet, 'Weather'), { type: 'buffer' });
  expect(runNode(['examples/csv-import/main.ts', tempFile('table.xlsx', bytes)]).stdout).toContain(
    '{"date":"2012-01-11T00:00:00.000Z","precipitation":0,"tempMax":6.1,',
  );
});

it('has a flag for each option that a message may name', () => {
  const table = 'date,precipitation,temp_max,temp_min,wind,weather,note\n40919,2 mm,n/a,1,1,sun\n';
  const flags = ['--serial-dates', '1900', '--units', 'mm', '--no-value', 'n/a'];
  expect(run(table, ...flags, '--short-rows', 'allow').stdout).toContain(
    '{"date":"2012-01-11T00:00:00.000Z","precipitation":2,"tempMax":null,',
  );
});

it('names the line, the column and the cause of each refused row', () => {
  const { status, stderr } = run(`${SEMICOLONS}\n501;1;1;A;NY;B\n00501;1;1;A\n`);
  expect([status, ...stderr.trim().split('\n')]).toEqual([
    1,
    expect.stringMatching(
      /^Line 2: Latitude: expected a number, got "40,9" \(to read a comma, give the option "decimal"\); Longitude/,
    ),
    expect.stringMatching(/^Line 4: Zip Code: .*dropped its zeros/),
    expect.stringMatching(/^Line 5: has 4 cells, but the header has 6; .* shortRows/),
  ]);
});

it('says so if it finds no header', () => {
  expect(run('a,b\n1,2\n')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has all the columns of a known table'),
  });
});

it('says so if the file is empty', () => {
  expect(run('')).toMatchObject({ status: 2, stderr: 'Cannot import: it is empty\n' });
  const { stderr } = runNode(['examples/github-issues/main.ts', tempFile('empty.json', '')]);
  expect(stderr).toContain('it is empty');
});

it('refuses the error cell of a workbook', () => {
  const sheet = XLSX.utils.aoa_to_sheet([
    ['date', 'precipitation', 'temp_max', 'temp_min', 'wind', 'weather'],
    ['2024-06-01', { t: 'e', v: 7 }, 1, 1, 1, 'sun'],
  ]);
  const file = tempFile('days.xlsx', XLSX.write(XLSX.utils.book_new(sheet), { type: 'buffer' }));
  expect(runNode(['examples/csv-import/main.ts', file]).stderr).toContain(
    'precipitation: holds the spreadsheet error #DIV/0!',
  );
});
