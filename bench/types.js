// npm run bench:types: how long tsc takes for 200 exported classes of 20 fields, and the same in Zod.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { printTable } from './processes.js';

const FOLDER = fileURLToPath(new URL('../.scratch/types/', import.meta.url));
const TSC = fileURLToPath(new URL('../node_modules/typescript/bin/tsc', import.meta.url));

const KINDS = [
  ['field.string({ min: 1 })', 'z.string().min(1)'],
  ['field.int().optional()', 'z.int().optional()'],
  ['field.bool().default(false)', 'z.boolean().default(false)'],
  ['field.date().nullable()', 'z.date().nullable()'],
  ['field.array(field.float())', 'z.array(z.number())'],
  ["field.enum(['a#', 'b#'])", "z.enum(['a#', 'b#'])"],
];

/** Nineteen plain fields, and one that holds an earlier class. */
const fieldsOf = (index, side) =>
  Array.from(
    { length: 19 },
    (_, place) => `f${index}x${place}: ${KINDS[place % KINDS.length][side].replaceAll('#', index)}`,
  )
    .concat(`parent: ${index % 5 ? `Model${index - 1}` : KINDS[0][side]}`)
    .join(',\n');

const use = (index) =>
  `export const read${index} = (input: unknown): string => Model${index}.parse(input).f${index}x0;`;
const repeat = (write) =>
  Array.from({ length: 200 }, (_, index) => `${write(index)}\n${use(index)}`).join('\n');

const SOURCES = {
  modelwright: `import { Document, field } from 'modelwright';
    ${repeat((index) => `export class Model${index} extends Document.with({ ${fieldsOf(index, 0)} }) {}`)}`,
  Zod: `import * as z from 'zod';
    ${repeat((index) => `export const Model${index} = z.object({ ${fieldsOf(index, 1)} });\nexport type Model${index} = z.infer<typeof Model${index}>;`)}`,
};

function check(name) {
  const options = [
    '--ignoreConfig',
    '--strict',
    '--skipLibCheck',
    '--noEmit',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--extendedDiagnostics',
  ];
  const report = execFileSync(process.execPath, [TSC, ...options, `${FOLDER}${name}.ts`], {
    encoding: 'utf8',
  });
  return ['Check time', 'Total time', 'Instantiations'].map((label) =>
    Number(new RegExp(`${label}: +([\\d.]+)`).exec(report)[1]),
  );
}

mkdirSync(FOLDER, { recursive: true });
for (const [name, source] of Object.entries(SOURCES)) writeFileSync(`${FOLDER}${name}.ts`, source);
const rounds = Array.from({ length: Number(process.env.ROUNDS ?? 5) }, () =>
  Object.keys(SOURCES).map(check),
);
const printRow = printTable('Library', 'Checking, s', 'In all, s', 'Instantiations');
Object.keys(SOURCES).forEach((name, place) =>
  printRow(
    name,
    ...[0, 1, 2].map((figure) =>
      Math.min(...rounds.map((round) => round[place][figure])).toLocaleString('en'),
    ),
  ),
);
rmSync(FOLDER, { recursive: true });
