import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const entry = (path: string) => ({ modelwright: fileURLToPath(new URL(path, import.meta.url)) });

const SIZE = 'test/package/size.test.ts';

const SUITE = {
  include: ['test/**/*.test.ts'],
  exclude: ['test/redis/**', 'test/browser/**', 'test/package/**', 'test/application/**'],
  testTimeout: 30_000,
};

export default defineConfig({
  resolve: { alias: entry('./src/index.ts') },
  test: {
    coverage: {
      include: ['src/**'],
      reporter: ['text-summary', 'html'],
      thresholds: { branches: 95 },
    },
    projects: [
      { extends: true, test: { ...SUITE, name: 'generated' } },
      {
        extends: true,
        test: { ...SUITE, name: 'interpreted', setupFiles: 'test/support/no-jit.ts' },
      },
      {
        extends: true,
        test: {
          name: 'types',
          typecheck: { enabled: true, only: true, tsconfig: 'test/tsconfig.json' },
        },
      },
      { resolve: { alias: entry('./dist/index.js') }, test: { ...SUITE, name: 'built' } },
      {
        extends: true,
        test: {
          name: 'package',
          fileParallelism: false,
          include: ['test/package/*.test.ts'],
          exclude: [SIZE],
          testTimeout: 300_000,
          hookTimeout: 300_000,
        },
      },
      { test: { name: 'size', include: [SIZE] } },
      {
        extends: true,
        test: {
          name: 'browser',
          include: ['test/browser/*.test.ts'],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        extends: true,
        test: {
          name: 'application',
          include: ['test/application/*.test.ts'],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        extends: true,
        test: {
          name: 'redis',
          include: ['test/redis/*.test.ts'],
          testTimeout: 90_000,
          hookTimeout: 30_000,
        },
      },
    ],
  },
});
