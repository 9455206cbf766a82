import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from '../support/helpers.js';

// After a change that is meant: npm run test:package -- --update
it('matches the committed report of the public API', async () => {
  const source = ts.createSourceFile(
    'index.d.ts',
    readFileSync(join(ROOT, 'dist/index.d.ts'), 'utf8'),
    ts.ScriptTarget.Latest,
  );
  const report = ts.createPrinter({ removeComments: true }).printFile(source);
  await expect(
    report.replace(/^export \{.*/m, (line) => line.replaceAll(', ', ',\n  ')),
  ).toMatchFileSnapshot('../../api/modelwright.d.ts');
});
