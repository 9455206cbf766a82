import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from '../support/helpers.js';

const DECLARATIONS = join(ROOT, 'dist/index.d.ts');

// After a change that is meant: npm run test:package -- --update
it('matches the committed report of the public API', async () => {
  const source = ts.createSourceFile(
    'index.d.ts',
    readFileSync(DECLARATIONS, 'utf8'),
    ts.ScriptTarget.Latest,
  );
  const report = ts.createPrinter({ removeComments: true }).printFile(source);
  await expect(
    report.replace(/^export \{.*/m, (line) => line.replaceAll(', ', ',\n  ')),
  ).toMatchFileSnapshot('../../api/modelwright.d.ts');
});

// The bundler of declarations forgets the `type` of a class that is exported as a type only.
it('declares as values exactly what it exports at run time', async () => {
  const program = ts.createProgram([DECLARATIONS], { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const values = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(DECLARATIONS)))
    .filter((symbol) => checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value)
    .map(({ name }) => name);
  expect(values.sort()).toEqual(Object.keys(await import(join(ROOT, 'dist/index.js'))).sort());
});
