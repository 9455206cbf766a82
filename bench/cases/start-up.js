import assert from 'node:assert/strict';
import { heapUsed } from '../measure.js';

export async function load({ contender }) {
  const start = performance.now();
  await import(contender === 'modelwright' ? '../../dist/index.js' : contender);
  return { ms: performance.now() - start };
}

export async function firstUse({ contender, scale, jit = true }) {
  const { decoy, expectedOf } = await import('../shapes.js');
  const library = await import(`../libraries/${contender}.js`);
  if (!jit) library.forbidCodeGeneration();
  const all = Array.from({ length: 500 * scale }, (_, index) => decoy(index, 10));
  const before = heapUsed();
  const start = performance.now();
  const parsers = all.map(({ shape }) => (library.seldomUsedParserOf ?? library.parserOf)(shape));
  const declared = performance.now();
  const results = all.map(({ input }, index) => parsers[index](input));
  const used = performance.now();
  const bytes = heapUsed() - before;
  all.forEach(({ shape, input }, index) =>
    assert.deepEqual(JSON.parse(JSON.stringify(results[index])), expectedOf(shape, input)),
  );
  return {
    declareMs: declared - start,
    firstUseMs: used - declared,
    ms: used - start,
    bytes: bytes / parsers.length,
  };
}
