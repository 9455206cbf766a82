import assert from 'node:assert/strict';
import { bytesEach, heapUsed, timeEach } from '../measure.js';
import { decoy, expectedOf, inputsOf, WORKLOADS } from '../workloads.js';

const viaJson = (value) => JSON.parse(JSON.stringify(value));

/** Loads a library, and puts a dozen other classes through it, as an application would. */
async function inUse(name, alsoUse = () => {}) {
  const library = await import(`../parsers/${name}.js`);
  const others = Array.from({ length: 12 }, (_, index) => ({
    ...decoy(index),
    schema: library.declare(decoy(index).shape),
  }));
  for (let round = 0; round < 3000; round++) {
    for (const { schema, input } of others) alsoUse(library.parse(schema, input), schema, input);
  }
  return library;
}

export async function parse({ contender, workload, scale, withBytes }) {
  const { declare, bind } = await inUse(contender);
  const { shape } = WORKLOADS[workload];
  const inputs = inputsOf(workload, scale);
  const convert = bind(declare(shape));
  const { ns, results } = timeEach(inputs, convert);
  inputs.forEach((input, index) =>
    assert.deepEqual(viaJson(results[index]), expectedOf(shape, input)),
  );
  for (const key of Object.keys(shape.fields)) {
    assert.throws(
      () =>
        convert({ ...inputs[0], [key]: [[1], 'x'].at(shape.fields[key].kind === 'array' ? 1 : 0) }),
      key,
    );
  }
  return { ns, bytes: withBytes && bytesEach(inputs, convert) };
}

export async function refuse({ contender, workload }) {
  const { declare, bindIssues } = await inUse(
    contender,
    (_, schema) => schema.safeParse?.({}).error.issues,
  );
  const { shape } = WORKLOADS[workload];
  const keys = Object.keys(shape.fields);
  const inputs = inputsOf(workload, 1).map((input, index) => ({
    ...input,
    [keys[index % keys.length]]: null,
  }));
  const { ns, results } = timeEach(inputs, bindIssues(declare(shape)));
  results.forEach((issues, index) =>
    assert.deepEqual(
      issues.map(({ path }) => path),
      [[keys[index % keys.length]]],
    ),
  );
  return { ns };
}

export async function chain({ contender, scale }) {
  const library = await inUse(
    contender,
    (document, Class) => document && new Class().set({ ...document.toJSON() }),
  );
  const Draft = library.FlatDraft ?? library.declare(WORKLOADS.flat.shape);
  const inputs = inputsOf('flat', scale);
  const { ns, results } = timeEach(inputs, ({ id, name, email, age, score, active, role }) =>
    new Draft()
      .setId(id)
      .setName(name)
      .setEmail(email)
      .setAge(age)
      .setScore(score)
      .setActive(active)
      .setRole(role)
      .toJSON(),
  );
  assert.deepEqual(results, inputs);
  return { ns };
}

export async function startUp({ contender, scale }) {
  const library = await import(`../parsers/${contender}.js`);
  const all = Array.from({ length: 500 * scale }, (_, index) => decoy(index, 10));
  const before = heapUsed();
  const start = performance.now();
  const schemas = all.map(({ shape }) => library.declare(shape));
  const declared = performance.now();
  const results = all.map(({ input }, index) => library.parse(schemas[index], input));
  const used = performance.now();
  const bytes = heapUsed() - before;
  all.forEach(({ shape, input }, index) =>
    assert.deepEqual(viaJson(results[index]), expectedOf(shape, input)),
  );
  return {
    declareMs: declared - start,
    firstUseMs: used - declared,
    ms: used - start,
    bytes: bytes / schemas.length,
  };
}
