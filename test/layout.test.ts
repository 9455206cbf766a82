import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

import { expect, it } from 'vitest';
import { ROOT } from './support/helpers.js';

const importsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']*)\.js'/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  );

it('has no import cycle, of types either, and no file that nothing imports', () => {
  const [done, cycles] = [new Set(), []];
  const visit = (file, path) => {
    if (path.includes(file)) {
      cycles.push([...path.slice(path.indexOf(file)), file].map((name) => relative(ROOT, name)));
    } else if (!done.has(file)) {
      for (const next of importsOf(file)) visit(next, [...path, file]);
      done.add(file);
    }
  };
  visit(join(ROOT, 'src/index.ts'), []);
  expect(cycles).toEqual([]);
  const files = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' });
  expect(
    files.filter((name) => name.endsWith('.ts') && !done.has(join(ROOT, 'src', name))),
  ).toEqual([]);
});
