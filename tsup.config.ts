import { defineConfig } from 'tsup';

// CommonJS and the declarations. rolldown.config.js makes the ES modules.
export default defineConfig([
  { entry: ['src/index.ts'], format: 'cjs', keepNames: true },
  {
    entry: ['src/index.ts'],
    format: ['esm', 'cjs'],
    dts: { only: true, compilerOptions: { ignoreDeprecations: '6.0' } },
  },
]);
