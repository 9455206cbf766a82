// What an import costs, minified and gzipped. docs/performance.md has the figures and the targets.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { rolldown } from 'rolldown';
import { expect, it } from 'vitest';
import { ROOT } from '../support/helpers.js';

async function sizeOf(names, use) {
  const code = `import { ${names} } from ${JSON.stringify(join(ROOT, 'dist/index.js'))}; console.log(${use});`;
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === 'entry' ? id : null),
    load: (id) => (id === 'entry' ? code : null),
  };
  const { output } = await (
    await rolldown({ input: 'entry', plugins: [entry] })
  ).generate({ minify: true });
  return gzipSync(output[0].code, { level: 9 }).length;
}

it.each([
  [
    'Document and one field type',
    'Document, field',
    'Document.with({ name: field.string() })',
    13_000,
  ],
  ['Document and all of field', 'Document, field', 'Document, field', 18_700],
  [
    'TaskController and CallbackTask',
    'TaskController, CallbackTask',
    'TaskController, CallbackTask',
    5000,
  ],
])('keeps %s within its budget', async (what, names, use, budget) => {
  const size = await sizeOf(names, use);
  console.log(`${what}: ${size} bytes`);
  expect(size).toBeLessThanOrEqual(budget);
});
