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
  ['Windows-1252', Buffer.from(CLEAN.replace('’', '\x92'), 'latin1')],
  ['semicolons and decimal commas', SEMICOLONS, '--decimal', ','],
])('gives the clean result for %s', (_, content, ...options) => {
  expect(run(content, ...options)).toMatchObject({ status: 0, stdout: RESULT });
});

it('names the line, the column and the cause of each refused row', () => {
  const { status, stderr } = run(`${SEMICOLONS}\n501;1;1;A;NY;B\n00501;1;1;A\n`);
  expect([status, ...stderr.trim().split('\n')]).toEqual([
    1,
    expect.stringMatching(
      /^Line 2: Latitude: expected a number, got "40,9" \(to read a comma, give the option "decimal"\); Longitude/,
    ),
    expect.stringMatching(/^Line 4: Zip Code: .*dropped its zeros/),
    'Line 5: it has 4 cells, but the header has 6',
  ]);
});

it('says so if it finds no header', () => {
  expect(run('a,b\n1,2\n')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has all the columns of a known table'),
  });
});
