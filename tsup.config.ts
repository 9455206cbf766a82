import { defineConfig } from 'tsup';

export default defineConfig([
  // One ES module per source file, so that `sideEffects: false` lets a bundler drop whole parts
  // together with their dependencies, which do not declare themselves free of side effects.
  { entry: ['src/**/*.ts'], format: 'esm', bundle: false },
  { entry: ['src/index.ts'], format: 'cjs' },
  {
    entry: ['src/index.ts'],
    format: ['esm', 'cjs'],
    dts: { only: true, compilerOptions: { ignoreDeprecations: '6.0' } },
  },
]);
