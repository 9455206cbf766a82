// npm run bench:size: what a program costs, minified and gzipped, by two bundlers.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { rolldown } from 'rolldown';
import { printTable } from './processes.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const using = (names, use, build = 'dist') =>
  `import { ${names} } from ${JSON.stringify(`${ROOT}${build}/index.js`)}; console.log(${use});`;
const DOCUMENT = [
  'Document, field',
  'Document.with({ a: field.string(), b: field.int(), c: field.bool() })',
];

const PROGRAMS = {
  '`Document` and three field types': using(...DOCUMENT),
  'the same without the generator': using(...DOCUMENT, 'dist/no-codegen'),
  'the same in Zod, with its compiler': `import * as z from 'zod';
    console.log(z.compile(z.object({ a: z.string(), b: z.int(), c: z.boolean() })));`,
  '`TaskController` and `CallbackTask`': using(
    'TaskController, CallbackTask',
    'TaskController, CallbackTask',
  ),
};

async function byEsbuild(contents) {
  const options = { bundle: true, minify: true, write: false, format: 'esm', logLevel: 'error' };
  const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir: ROOT } });
  return outputFiles[0].text;
}

async function byRolldown(code) {
  const input = `${ROOT}entry.js`;
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? code : null),
  };
  const bundle = await rolldown({ input, plugins: [entry] });
  return (await bundle.generate({ minify: true })).output[0].code;
}

const sizeOf = (code) => `${(gzipSync(code, { level: 9 }).length / 1000).toFixed(1)} kB`;

const printRow = printTable('Program', 'Rolldown', 'esbuild');
for (const [name, code] of Object.entries(PROGRAMS)) {
  printRow(name, sizeOf(await byRolldown(code)), sizeOf(await byEsbuild(code)));
}
