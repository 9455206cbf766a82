// The manual's pages, and each TypeScript block as a module of its own.
// A line `expression; // => value` asserts the value, and `statement; // throws text` the error.
// A block after the comment `<!-- goes on -->` is part of the module before it.
// A block whose fence names a file is a copy of that file, and is tested there.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './helpers.js';

export const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map((path) => ({ path, text: readFileSync(join(ROOT, path), 'utf8') }));

const withAssertions = (code) =>
  `import assert from 'node:assert';\n${code}`
    .replace(/^(\s*)(\S.*);\s+\/\/ => (.*)$/gm, '$1assert.deepStrictEqual($2, $3);')
    .replace(
      /^(\s*)(\S.*);\s+\/\/ throws (.*)$/gm,
      (_, indent, statement, text) =>
        `${indent}assert.throws(() => ${statement}, (error) => String(error).includes(${JSON.stringify(text)}));`,
    );

function modulesIn(text) {
  const modules = [];
  for (const [, goesOn, code] of text.matchAll(
    /^(<!-- goes on -->\n\n)?```(?:ts|typescript)\n(.*?)^```/gms,
  )) {
    modules.push(goesOn ? modules.pop() + code : code);
  }
  return modules;
}

export const blocks = pages.flatMap(({ path, text }) =>
  modulesIn(text).map((code, index) => ({
    name: `${path.replace(/\W/g, '-')}-${index + 1}`,
    code: withAssertions(code),
  })),
);
