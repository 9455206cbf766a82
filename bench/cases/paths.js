import assert from 'node:assert/strict';
import { timeEach } from '../measure.js';
import { PATHS } from '../paths.js';
import { decoy } from '../workloads.js';

const viaJson = (value) => JSON.parse(JSON.stringify(value));

export async function path({ contender, workload }) {
  const library = await import(`../paths/${contender}.js`);
  // A dozen other classes go through the library first, as they would in an application.
  for (let index = 0; index < 12; index++) {
    const { shape, input } = decoy(index);
    const use = library.useOther?.(shape);
    for (let round = 0; use && round < 1500; round++) use(input);
  }
  const { inputs, expected = (input) => input, unwrap = (result) => result } = PATHS[workload];
  const work = library[workload]();
  const { prepare = (input) => input, run = work } = work;
  const given = inputs();
  const { ns, results } = timeEach(given.map(prepare), run);
  given.forEach((input, index) =>
    assert.deepEqual(viaJson(unwrap(results[index])), viaJson(expected(input))),
  );
  return { ns };
}

export async function load({ contender }) {
  const start = performance.now();
  await import(contender === 'modelwright' ? '../../dist/index.js' : contender);
  return { ms: performance.now() - start };
}
