import { defineConfig, type Options } from 'tsup';

// A user's minifier cannot know that these properties of the engine are private, so the build
// shortens them. None of them may appear in generated code, in the API, or on another library's object.
const PRIVATE = `absorb adopt allDefaults allowsDrafts byKey byName calls checker checkpoint
  choices codec constantDefault defaultCode define draftDefault emitRead emitWrite fail fallback
  finish foreign fromText guard initialiser isCostly isExposed isLent isRequired isShaped members
  memory mismatch operation option outcomes owner parcel parser passed presence readDefault
  recursive refuse rejectsUnknownKeys runsCode serialiser setOnly shared subject touchesFields
  trial within write yearsExcluding`.split(/\s+/);

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$';

// The names are fixed, as the ESM and CJS copies use each other's codecs.
const shorten: Options['esbuildOptions'] = (options) => {
  options.mangleProps = new RegExp(`^(${PRIVATE.join('|')})$`);
  options.mangleCache = Object.fromEntries(PRIVATE.map((name, index) => [name, LETTERS[index]]));
};

export default defineConfig([
  // One ES module per source file, so that `sideEffects: false` lets a bundler drop whole parts
  // together with their dependencies, which do not declare themselves free of side effects.
  { entry: ['src/**/*.ts'], format: 'esm', bundle: false, esbuildOptions: shorten },
  { entry: ['src/index.ts'], format: 'cjs', esbuildOptions: shorten },
  {
    entry: ['src/index.ts'],
    format: ['esm', 'cjs'],
    dts: { only: true, compilerOptions: { ignoreDeprecations: '6.0' } },
  },
]);
