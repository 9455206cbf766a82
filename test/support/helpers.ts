import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { Document, ValidationError } from 'modelwright';
import { expect, onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** What `action` throws. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected it to throw');
}

/** The `[path, code]` of each issue that `action` throws, with the path joined by dots. */
export function faultsOf(action) {
  const error = thrownBy(action);
  expect(error).toBeInstanceOf(ValidationError);
  return error.issues.map(({ path, code }) => [path.join('.'), code]);
}

/** A class with the one field `value`. */
export const holding = (spec) => class Holder extends Document.with({ value: spec }) {};

export const parseOne = (spec, value, options?) => holding(spec).parse({ value }, options).value;

/** `leaf`, wrapped `levels` times. */
export const nest = (levels, leaf, wrap) => Array.from({ length: levels }).reduce(wrap, leaf);

export const viaJson = (value) => JSON.parse(JSON.stringify(value));

/** Checks a property on a fixed seed. To search further, set SEED, or FACTOR for that many times the runs. */
export function check(property, numRuns = 200) {
  const { SEED = 20261220, FACTOR = 1 } = process.env;
  return fc.assert(property, { seed: Number(SEED), numRuns: numRuns * Number(FACTOR) });
}

export function tempFile(name, content) {
  const folder = mkdtempSync(join(tmpdir(), 'modelwright-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** The arguments and options that make Node.js run TypeScript with `modelwright` as the source. */
export const tsx = (args, env = {}) =>
  [
    process.execPath,
    ['--import', 'tsx', ...args],
    { cwd: ROOT, env: { ...process.env, TSX_TSCONFIG_PATH: 'examples/tsconfig.json', ...env } },
  ] as const;

export function runNode(args, env = {}) {
  const [command, argv, options] = tsx(args, env);
  return spawnSync(command, argv, { ...options, encoding: 'utf8', timeout: 120_000 });
}

/** What a browser sends for nested inputs. */
export function toFormData(values, name = '', form = new FormData()) {
  if (typeof values === 'object') {
    for (const [key, value] of Object.entries(values)) {
      toFormData(value, name ? `${name}[${key}]` : key, form);
    }
  } else if (values !== false) form.append(name, values === true ? 'on' : values);
  return form;
}
