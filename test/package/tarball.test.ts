// The packed library, installed outside the checkout as a user would install it.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ROOT } from '../support/helpers.js';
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
    filter: (path) => !path.endsWith('tsconfig.json'),
  });
  cpSync(join(ROOT, 'test/support/use-every-part.mjs'), join(home, 'use-every-part.mjs'));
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

const BOTH_COPIES = `
  import { createRequire } from 'node:module';
  import * as esm from 'modelwright';
  import { useEveryPart } from './use-every-part.mjs';
  const cjs = createRequire(process.cwd() + '/')('modelwright');`;

it.each([[[]], [['--disallow-code-generation-from-strings']]])(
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
    expect(tsc('--declaration', '--outDir', outDir, 'consumer.mts', 'consumer.cts')).toBe('');
    // What it emitted must be sound for the user's own users too.
    expect(tsc('--noEmit', `${outDir}/consumer.d.mts`)).toBe('');
  },
);
