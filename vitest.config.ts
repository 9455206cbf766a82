import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const entry = (path: string) => ({ modelwright: fileURLToPath(new URL(path, import.meta.url)) });

/** Folders whose tests need more than the library: a process, a server, a compiler or a browser. */
const APART = [
  'integration',
  'redis',
  'databases',
  'ecosystem',
  'browser',
  'application',
  'package',
];
const SIZE = 'test/package/size.test.ts';
/** These generate no code, or compare both paths themselves. */
const ONE_PATH = ['test/tasks/!(named-tasks).test.ts', 'test/compiler/both-paths.test.ts'];

// A time limit is there to end a hang. It is long, so that a slow or busy machine passes.
const LIMITS = { testTimeout: 300_000, hookTimeout: 300_000 };

/** The tests that mirror `src`. They put back what they change, so the files share their workers. */
const suite = (name: string, generates: boolean) => ({
  ...LIMITS,
  name,
  include: ['test/**/*.test.ts'],
  exclude: [...APART.map((folder) => `test/${folder}/**`), ...(generates ? [] : ONE_PATH)],
  isolate: false,
  provide: { generates },
  setupFiles: 'test/support/choose-path.ts',
});

const apart = (name: string) => ({
  extends: true as const,
  test: {
    ...LIMITS,
    name,
    include: [`test/${name}/*.test.ts`],
    exclude: [SIZE],
    // The tests of the package build into one folder, and those of databases share their tables.
    fileParallelism: name !== 'package' && name !== 'databases',
    globalSetup: name === 'databases' ? 'test/databases/servers.ts' : [],
  },
});

export default defineConfig({
  resolve: { alias: entry('./src/index.ts') },
  test: {
    maxWorkers: '100%',
    coverage: {
      include: ['src/**'],
      reporter: ['text-summary', 'html'],
      thresholds: { branches: 95 },
    },
    projects: [
      { extends: true, test: suite('generated', true) },
      { extends: true, test: suite('interpreted', false) },
      {
        extends: true,
        test: {
          name: 'types',
          typecheck: { enabled: true, only: true, tsconfig: 'test/tsconfig.json' },
        },
      },
      { resolve: { alias: entry('./dist/index.js') }, test: suite('built', true) },
      { test: { ...LIMITS, name: 'size', include: [SIZE] } },
      ...APART.map(apart),
      // The same on the lowest version of BullMQ that the peer dependency allows.
      {
        extends: true,
        resolve: { alias: { bullmq: 'bullmq-lowest' } },
        test: { ...apart('redis').test, name: 'redis-lowest', env: { BULLMQ: 'bullmq-lowest' } },
      },
    ],
  },
});
