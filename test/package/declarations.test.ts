// What the compiler emits and says for a user's classes.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from '../support/helpers.js';

function compile(code) {
  // Inside the package, where `modelwright` resolves to its own build.
  const file = join(ROOT, '.scratch/declarations.ts');
  mkdirSync(join(ROOT, '.scratch'), { recursive: true });
  writeFileSync(file, `import { Document, field, type Spec } from 'modelwright';\n${code}`);
  const program = ts.createProgram([file], {
    strict: true,
    declaration: true,
    emitDeclarationOnly: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
  });
  let emitted = '';
  program.emit(undefined, (_, text) => (emitted += text));
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  return { emitted, errors };
}

it('emits under 30 kB for twelve levels that each hold the one below twice', () => {
  const levels = Array.from(
    { length: 12 },
    (_, n) =>
      `export class L${n + 1} extends Document.with({ one: L${n}, many: field.array(L${n}).optional() }) {}`,
  );
  const { emitted, errors } = compile(
    `export class L0 extends Document.with({ name: field.string() }) {}\n${levels.join('\n')}`,
  );
  expect([errors, emitted]).toEqual([[], expect.stringContaining('class L12')]);
  expect(emitted.length).toBeLessThan(30_000);
});

it("names the user's field in the common slips", () => {
  const { errors } = compile(`
    class Shop extends Document.with({ city: field.string(), seats: field.int() }) {}
    Shop.create({ city: 'Oslo' });
    Shop.create({ city: 'Oslo', seats: 1, sets: 1 });
    Shop.create({ city: 'Oslo', seats: '1' });
    Shop.pick('town');`);
  expect(errors).toEqual([
    expect.stringContaining("Property 'seats' is missing"),
    expect.stringContaining("'sets' does not exist"),
    "Type 'string' is not assignable to type 'number'.",
    expect.stringMatching(/"town".*"city" \| "seats"/),
  ]);
});

it('emits a generic class briefly, without an annotation', () => {
  const { emitted, errors } = compile(`
    export function Page<S extends Spec>(item: S) {
      return Document.with({ items: field.array(item), first: field.of(item).optional() });
    }
    export class Names extends Page(field.string()) {}
    export const name: string | undefined = Names.parse({}).items[0];`);
  expect(errors).toEqual([]);
  expect(emitted.length).toBeLessThan(2000);
});
