// The lists in the manual are complete.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Document, field } from 'modelwright';
import { expect, it } from 'vitest';
import { ROOT } from './support/helpers.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const found = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name);

it('has one line in the index for each export, and for nothing else', () => {
  const statements = found(read('src/index.ts'), /^export (?:type )?([^;]*) from '[^']*';/gm);
  const exported = statements.flatMap((names) => found(names, /(\w+)\s*(?:[,}]|$)/g));
  const listed = found(read('docs/reference/index.md'), /^\| \[`(\w+)`\]\(/gm);
  expect(exported).toEqual(expect.arrayContaining(['Document', 'field', 'Spec']));
  expect(listed.sort()).toEqual(exported.sort());
});

it('lists the names that a field cannot have', () => {
  const names = new Set();
  for (let owner = Document.prototype; owner; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) names.add(name);
  }
  const refused = [...names].filter((name) => {
    try {
      return !Document.with({ [name]: field.int() }).parse({ [name]: 1 });
    } catch (error) {
      return error instanceof TypeError;
    }
  });
  const [list] = /^- Public methods:.*?\n\n/ms.exec(read('docs/reference/documents.md'));
  expect(found(list, /`(\w+)`/g).sort()).toEqual(refused.sort());
});
