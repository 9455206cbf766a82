import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT, tempFile } from '../support/helpers.js';

const MISTAKES = {
  "User.rule(['nme'], () => true, '')": '"name" | "tier"',
  "User.pick('nme')": '"name" | "tier"',
  "new User().setTier('gold')": '"free" | "paid"',
  "new User().set('tier', 'gold')": '"free" | "paid"',
  "new User().set({ tier: 'gold' })": '"free" | "paid"',
  'Document.with({ address: { city: field.string() } })': 'FieldOrClassOrStandardSchema',
  'field.array({ city: field.string() })': 'FieldOrClassOrStandardSchema',
};

it('says what is allowed', () => {
  const opening = `import { Document, field } from 'modelwright'; class User extends Document.with({ name: field.string(), tier: field.enum(['free', 'paid']).nullable() }) {}`;
  const file = tempFile('mistakes.ts', [opening, ...Object.keys(MISTAKES)].join(';\n'));
  const program = ts.createProgram([file], {
    strict: true,
    types: [],
    paths: { modelwright: [join(ROOT, 'src/index.ts')] },
  });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(
    errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
  ).toEqual(Object.values(MISTAKES).map((words) => expect.stringContaining(words)));
});
