// What an import costs, minified and gzipped. Each limit is the measured size plus about a tenth, to
// catch growth by accident. When a feature needs more, raise the limit in the same commit.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { rolldown } from 'rolldown';
import { expect, it } from 'vitest';
import { ROOT } from '../support/helpers.js';

async function sizeOf(names, use, build) {
  const code = `import { ${names} } from ${JSON.stringify(join(ROOT, build, 'index.js'))}; console.log(${use});`;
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
    54_000,
  ],
  [
    'the same without the generator',
    'Document, field',
    'Document.with({ name: field.string() })',
    44_000,
    'dist/no-codegen',
  ],
  ['Document and all of field', 'Document, field', 'Document, field', 67_000],
  [
    'TaskController and CallbackTask',
    'TaskController, CallbackTask',
    'TaskController, CallbackTask',
    10_000,
  ],
])('keeps %s within its limit', async (what, names, use, limit, build = 'dist') => {
  const size = await sizeOf(names, use, build);
  console.log(`${what}: ${size} bytes`);
  expect(size).toBeLessThanOrEqual(limit);
});
