import assert from 'node:assert/strict';
import { spoilt } from '../inputs.js';
import { bytesEach, timeEach } from '../measure.js';
import { decoy, expectedOf, inputsOf, WORKLOADS } from '../shapes.js';
import { WORK } from '../work.js';

const viaJson = (value) => JSON.parse(JSON.stringify(value));
const same = (value) => value;

/** What an action gives, or `undefined` if it throws. */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Loads a library, and puts a dozen other classes through it, with bad input too, as an application would. */
async function inUse(name, jit = true) {
  const library = await import(`../libraries/${name}.js`);
  if (!jit) library.forbidCodeGeneration();
  for (let index = 0; library.useOther && index < 12; index++) {
    const { shape, input } = decoy(index);
    const use = library.useOther(shape);
    for (let round = 0; round < 1500; round++) {
      use(input);
      if (round % 500 === 100) for (const bad of spoilt(input)) attempt(() => use(bad));
    }
  }
  return library;
}

/** Times one row of `work.js`. Code that has never met a fault is faster, so it meets some first. */
export async function timeRow({ contender, row }) {
  const { inputs, expected = same, unwrap = same, bad = spoilt, jit } = WORK[row];
  const work = (await inUse(contender, jit))[row]();
  const { prepare = same, run = work } = work;
  const given = inputs();
  const prepared = given.map((input) => prepare(input));
  for (const input of prepared) run(input);
  // Fifty classes take turns in one row, and each of them must meet its faults.
  for (const input of given
    .slice(0, 50)
    .flatMap((each, n) => bad(each, n))
    .map((each) => prepare(each))) {
    const result = attempt(() => run(input));
    assert(!(result && unwrap(result)), `${contender} accepts ${JSON.stringify(input)}`);
  }
  const { ns, results } = timeEach(prepared, run);
  given.forEach((input, n) =>
    assert.deepEqual(viaJson(unwrap(results[n])), viaJson(expected(input, n))),
  );
  return { ns };
}

/** Time and memory of parsing one of the shapes, at any scale. */
export async function parse({ contender, workload, scale }) {
  const { shape } = WORKLOADS[workload];
  const inputs = inputsOf(workload, scale);
  const convert = (await inUse(contender)).parserOf(shape);
  const { ns, results } = timeEach(inputs, convert);
  inputs.forEach((input, n) => assert.deepEqual(viaJson(results[n]), expectedOf(shape, input)));
  return { ns, bytes: bytesEach(inputs, convert) };
}
