import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const PARTS = ['document', 'item', 'values', 'collections', 'tasks'];
const LAYERS = ['errors', 'text', 'engine', 'patch', 'compiler', 'schema', 'fields', 'sources'];

/** Imports run one way: through the layers in this order, then the five parts, which ignore each other. */
const layer = (folder, forbidden) => ({
  files: [`src/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          'node:*',
          'bullmq',
          '**/index.js',
          // The build without a generator replaces this one file.
          '../**/compiler/*.js',
          '!../**/compiler/routines.js',
          ...forbidden.map((name) => `../**/${name}/*`),
        ],
      },
    ],
  },
});

export default defineConfig(
  globalIgnores([
    '**/dist',
    '**/generated',
    '**/.next',
    '**/next-env.d.ts',
    'coverage',
    'api',
    '.scratch',
  ]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { curly: ['error', 'multi-line'] } },
  { ignores: ['src/**'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.svelte.js'],
    languageOptions: { globals: { $state: 'readonly', $derived: 'readonly' } },
  },
  {
    files: ['src/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  LAYERS.map((name, index) => layer(name, [...LAYERS.slice(index + 1), ...PARTS])),
  PARTS.map((part) => layer(part, PARTS)),
);
