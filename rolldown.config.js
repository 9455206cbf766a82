import { defineConfig } from 'rolldown';

// The ES modules. Node.js pays for each file that it loads, so there are few. A bundler drops only
// whole files that have classes with static blocks or import a dependency, so each part is one.
// A module goes into the first group that names it or needs it.
const GROUPS = {
  base: /src\/(?:errors\/(?:declaration|quote|wording)|engine\/(?:objects|inspect|is-equal-to|synchronous))\.ts/,
  tasks: /src\/tasks\/(?:task-controller|callback-task|repeatable-task|retry-task)\.ts/,
  engine:
    /src\/(?:errors|engine|patch|compiler)\/|src\/(?:schema\/model|fields\/(?:spec|field-class))\.ts/,
  fields: /src\/fields\/(?!field\.ts)/,
  document: /src\/document\//,
  sources: /src\/sources\/|src\/schema\//,
  item: /src\/item\//,
  values: /src\/values\//,
  collections: /src\/collections\//,
  'named-tasks': /src\/tasks\//,
};

/** Leaves out the generator: each routine is then the interpreter's, and no `new Function` remains. */
const withoutGenerator = {
  name: 'without-generator',
  transform: {
    filter: { id: /src\/compiler\/routines\.ts$/ },
    handler: (code) =>
      code
        .match(/\bcompile[A-Z]\w+/g)
        .map((name) => `export const ${name} = () => undefined;`)
        .join('\n'),
  },
};

const modules = (dir, plugins) => ({
  input: { index: 'src/index.ts', field: 'src/fields/field.ts' },
  // `field` stays a module namespace, from which a bundler can drop the types that are not used.
  external: ['croner', './fields/field.js'],
  makeAbsoluteExternalsRelative: false,
  preserveEntrySignatures: 'allow-extension',
  plugins,
  output: {
    dir,
    paths: { './fields/field.js': './field.js' },
    chunkFileNames: '[name].js',
    minifyInternalExports: false,
    comments: { jsdoc: false },
    codeSplitting: {
      groups: Object.entries(GROUPS).map(([name, test], index, all) => ({
        name,
        test: (path) => test.test(path.replaceAll('\\', '/')),
        priority: all.length - index,
      })),
    },
  },
});

const commonJs = (dir, plugins) => ({
  input: 'src/index.ts',
  external: ['croner'],
  plugins,
  output: {
    file: `${dir}/index.cjs`,
    format: 'cjs',
    esModule: true,
    strict: true,
    comments: { jsdoc: false },
  },
});

export default defineConfig(
  [modules, commonJs].flatMap((format) => [
    format('dist', []),
    format('dist/no-codegen', [withoutGenerator]),
  ]),
);
