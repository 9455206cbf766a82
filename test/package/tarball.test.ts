// The packed library, installed outside the checkout as a user would install it.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync, transformSync } from 'esbuild';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ROOT } from '../support/helpers.js';
import { blocks } from '../support/manual.js';
import { EXPECTED } from '../support/use-every-part.mjs';

const TYPESCRIPTS = ['5.4', '6', '7'];
const home = mkdtempSync(join(tmpdir(), 'modelwright-user-'));
const tarball = join(home, 'modelwright.tgz');

function run(command, args, cwd = home) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}
const evaluate = (script, ...flags) =>
  JSON.parse(run(process.execPath, [...flags, '--input-type=module', '-e', script]));

beforeAll(() => {
  const packed = execFileSync('npm', ['pack', '--silent', '--pack-destination', home], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  cpSync(join(home, packed.trim().split('\n').at(-1)), tarball);
  writeFileSync(join(home, 'package.json'), '{ "type": "module" }');
  run('npm', [
    'install',
    tarball,
    'tsx@4',
    '@octokit/webhooks-examples@7',
    ...TYPESCRIPTS.map((version) => `typescript-${version}@npm:typescript@${version}`),
  ]);
  cpSync(join(ROOT, 'examples'), join(home, 'examples'), {
    recursive: true,
    filter: (path) => !/(tsconfig\.json|accounts-api)$/.test(path),
  });
  cpSync(join(ROOT, 'test/support/use-every-part.mjs'), join(home, 'use-every-part.mjs'));
  cpSync(join(ROOT, 'test/package/consumer-application.ts'), join(home, 'application.ts'));
  for (const extension of ['mts', 'cts']) {
    cpSync(join(ROOT, 'test/package/consumer.ts'), join(home, `consumer.${extension}`));
  }
});
afterAll(() => rmSync(home, { recursive: true }));

it('satisfies publint and attw', () => {
  expect(run('npx', ['publint', '--strict', tarball], ROOT)).toContain('All good');
  expect(run('npx', ['attw', tarball], ROOT)).toContain('No problems found');
});

it('runs the example', () => {
  expect(run('npx', ['tsx', 'examples/github-issues/main.ts'])).toContain(
    '29 of 29 payloads parsed.',
  );
});

it.each([
  ['the tarball', () => tarball],
  ['a git URL', commitWorkingTree],
])("runs the guides' code, installed from %s", (_, locate) => {
  const project = mkdtempSync(join(home, 'guides-'));
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  const guides = blocks.filter(({ name }) => /guide|databases|README/.test(name));
  const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const peers = Object.keys(devDependencies).filter((name) =>
    guides.some(({ code }) => code.includes(`from '${name}`)),
  );
  const versions = [...peers, 'react', 'react-dom', 'react-hook-form'].map(
    (name) => `${name}@${devDependencies[name]}`,
  );
  run('npm', ['install', '--prefer-offline', locate(), ...versions], project);
  expect(guides.length).toBeGreaterThan(8);
  for (const { name, code } of guides) {
    writeFileSync(join(project, `${name}.js`), transformSync(code, { loader: 'ts' }).code);
    run(process.execPath, [`${name}.js`], project);
  }
});

/** The URL of a new repository that holds the project as it is now. */
function commitWorkingTree() {
  const repository = join(home, 'repository.git');
  const git = (...args) =>
    run('git', ['--git-dir', repository, '--work-tree', ROOT, ...args], ROOT);
  run('git', ['init', '--bare', repository]);
  git('add', '--all');
  git('-c', 'user.name=test', '-c', 'user.email=test@mail.example', 'commit', '--message', 'All');
  return `git+${pathToFileURL(repository)}`;
}

const BOTH_COPIES = `
  import { createRequire } from 'node:module';
  import * as esm from 'modelwright';
  import { useEveryPart } from './use-every-part.mjs';
  const cjs = createRequire(process.cwd() + '/')('modelwright');`;

it.each([[[]], [['--disallow-code-generation-from-strings']], [['--conditions=no-codegen']]])(
  'works as ESM and as CJS, with the flags %j',
  (flags) => {
    expect(
      evaluate(
        `${BOTH_COPIES} console.log(JSON.stringify([await useEveryPart(esm), await useEveryPart(cjs)]));`,
        ...flags,
      ),
    ).toEqual([EXPECTED, EXPECTED]);
  },
);

it.each([
  ['browser', true],
  ['edge-light', false],
  ['workerd', false],
  ['no-codegen', false],
])('bundles the generator under the condition %s: %s', (condition, hasGenerator) => {
  for (const contents of ["export * from 'modelwright'", "console.log(require('modelwright'))"]) {
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: home },
      bundle: true,
      write: false,
      conditions: [condition],
    });
    expect(/\bFunction\(|\beval\(/.test(outputFiles[0].text)).toBe(hasGenerator);
  }
});

it('lets the two copies know the errors, fields and classes of each other', () => {
  const verdicts = evaluate(`${BOTH_COPIES}
    const mixed = { ...esm, field: cjs.field, Email: cjs.Email, AbstractItem: cjs.AbstractItem, CallbackTask: cjs.CallbackTask };
    console.log(JSON.stringify([
      esm.ValidationError === cjs.ValidationError,
      new cjs.InvalidValue('') instanceof esm.ValidationError,
      new esm.InvalidValue('') instanceof cjs.InvalidValue,
      new esm.InvalidValue('') instanceof cjs.DuplicateValue,
      await useEveryPart(mixed),
    ]));`);
  expect(verdicts).toEqual([false, true, true, false, EXPECTED]);
});

it.each(TYPESCRIPTS)(
  "compiles a user's exported classes with TypeScript %s, and without bullmq",
  (version) => {
    expect(existsSync(join(home, 'node_modules/bullmq'))).toBe(false);
    const tsc = (...args) =>
      run(process.execPath, [
        `node_modules/typescript-${version}/bin/tsc`,
        '--strict',
        '--target',
        'es2022',
        '--module',
        'node16',
        ...args,
      ]);
    const outDir = `out-${version}`;
    expect(
      tsc('--declaration', '--outDir', outDir, 'consumer.mts', 'consumer.cts', 'application.ts'),
    ).toBe('');
    // What it emitted must be sound for the user's own users too.
    expect(tsc('--noEmit', `${outDir}/consumer.d.mts`, `${outDir}/application.d.ts`)).toBe('');
  },
);
