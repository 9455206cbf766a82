// Compiles and runs every TypeScript block of the manual.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ROOT } from '../support/helpers.js';
import { blocks, pages } from '../support/manual.js';
import { startRedis } from '../support/redis-server.js';

// Inside the package, where `modelwright` resolves to its own build.
const FOLDER = join(ROOT, '.scratch/docs');

let redis;
beforeAll(async () => {
  redis = await startRedis();
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const { name, code } of blocks) writeFileSync(join(FOLDER, `${name}.ts`), code);
  const compilerOptions = {
    strict: true,
    noImplicitOverride: true,
    target: 'es2022',
    module: 'nodenext',
    types: ['node'],
    skipLibCheck: true,
    rootDir: '.',
  };
  writeFileSync(join(FOLDER, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
});
afterAll(() => redis.dispose());

it('compiles every block', () => {
  expect(blocks.length).toBeGreaterThan(20);
  expect(
    spawnSync('npx', ['tsc', '--project', FOLDER], { cwd: ROOT, encoding: 'utf8' }),
  ).toMatchObject({ stdout: '', status: 0 });
});

it.each(blocks)('runs $name', ({ name }) => {
  const env = { ...process.env, REDIS_URL: `redis://127.0.0.1:${redis.connection.port}` };
  const result = spawnSync(process.execPath, [join(FOLDER, `${name}.js`)], {
    env,
    encoding: 'utf8',
    timeout: 30_000,
  });
  expect(result).toMatchObject({ stderr: '', status: 0 });
});

it('quotes files as they are', () => {
  const quotes = pages.flatMap(({ text }) => [...text.matchAll(/^```\w+ (\S+)\n(.*?)^```/gms)]);
  expect(quotes.length).toBeGreaterThan(0);
  for (const [, file, code] of quotes) expect(code).toBe(readFileSync(join(ROOT, file), 'utf8'));
});

it('links only to files and headings that exist', () => {
  const anchorsOf = (text) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? readFileSync(resolve(ROOT, dirname(path), file), 'utf8') : text;
        return anchor && !anchorsOf(target).includes(anchor);
      })
      .map(([link]) => `${path}: ${link}`),
  );
  expect(broken).toEqual([]);
});
