import { defineConfig } from 'tsup';

// The declarations. rolldown.config.js makes the code.
export default defineConfig({
  entry: ['src/index.ts'],
  format: ['esm', 'cjs'],
  dts: { only: true, compilerOptions: { ignoreDeprecations: '6.0' } },
});
