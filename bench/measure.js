const WARM_UP_MS = 400;
const SAMPLE_MS = 15;
const SAMPLES = 40;

function runFor(milliseconds, pass) {
  const start = performance.now();
  let passes = 0;
  do pass(passes++);
  while (performance.now() - start < milliseconds);
  return (performance.now() - start) / passes;
}

/**
 * Nanoseconds for each of the `operations` that one call of `pass` does. The best sample counts, as
 * other work on the machine only ever adds time. Each is long enough to hold garbage collections.
 */
export function time(operations, pass) {
  runFor(WARM_UP_MS, pass);
  const samples = [];
  const start = performance.now();
  while (samples.length < SAMPLES && (samples.length < 3 || performance.now() - start < 2000)) {
    samples.push(runFor(SAMPLE_MS, pass));
  }
  return (Math.min(...samples) * 1e6) / operations;
}

/** Live bytes, with those of typed arrays, which lie outside the heap. */
export function heapUsed() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Times `convert` over all inputs. Every result is kept until the next pass, and given back. */
export function timeEach(inputs, convert) {
  const results = new Array(inputs.length).fill(null);
  const ns = time(inputs.length, () => {
    for (let index = 0; index < inputs.length; index++) results[index] = convert(inputs[index]);
  });
  return { ns, results };
}

/** The heap that each result holds, beyond the strings that it shares with its input. */
export function bytesEach(inputs, convert) {
  const kept = new Array(Math.max(inputs.length, 20_000)).fill(null);
  const before = heapUsed();
  for (let index = 0; index < kept.length; index++) {
    kept[index] = convert(inputs[index % inputs.length]);
  }
  return (heapUsed() - before) / kept.length;
}
