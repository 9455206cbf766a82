// npm run bench:scaling: memory, start-up, and everything again at ten times the size.
import { BULK_CALLS, EDIT_CALLS } from './cases/collections.js';
import { contest, printTable, ROUNDS } from './processes.js';
import { WORKLOADS } from './shapes.js';

const show = (number) =>
  number === undefined
    ? ''
    : number.toLocaleString('en', { maximumFractionDigits: number < 10 ? 1 : 0 });
const ours = (job, scale) =>
  contest({ ...job, scale }, ['modelwright'], Math.min(ROUNDS, 3)).modelwright;

let printRow = printTable('Bytes per result', 'modelwright', 'Zod', 'hand-written');
for (const workload of ['flat', 'nested', 'optional', 'github', 'zipcodes', 'weather']) {
  const results = contest(
    { file: 'work', name: 'parse', workload },
    ['modelwright', 'zod', 'by-hand'],
    1,
  );
  printRow(workload, ...Object.values(results).map(({ bytes }) => show(bytes)));
}

printRow = printTable(
  'Classes of 10 fields',
  'Declaring, ms',
  'First parse of each, ms',
  'kB per class',
);
for (const [contender, scale, jit] of [
  ['modelwright', 1, true],
  ['modelwright', 1, false],
  ['zod', 1, true],
  ['modelwright', 10, true],
]) {
  const job = { file: 'start-up', name: 'firstUse', scale, jit };
  const { declareMs, firstUseMs, bytes } = contest(job, [contender])[contender];
  printRow(
    `${show(500 * scale)}, ${contender}${jit ? '' : ' without code generation'}`,
    ...[declareMs, firstUseMs, bytes / 1000].map(show),
  );
}

const JOBS = {
  ...Object.fromEntries(
    Object.keys(WORKLOADS).map((workload) => [
      `parse, ${workload}`,
      { file: 'work', name: 'parse', workload },
    ]),
  ),
  'item getter': { file: 'items', name: 'getter' },
  'buildAll, zipcodes': { file: 'items', name: 'buildAll', workload: 'zipcodes' },
  'buildAll, seattle-weather': { file: 'items', name: 'buildAll', workload: 'seattle-weather' },
  'map operations': { file: 'collections', name: 'operate', workload: 'map' },
  'set operations': { file: 'collections', name: 'operate', workload: 'set' },
  ...Object.fromEntries(
    Object.keys(BULK_CALLS).map((workload) => [
      `list, ${workload}`,
      { file: 'collections', name: 'bulk', workload },
    ]),
  ),
  ...Object.fromEntries(
    Object.keys(EDIT_CALLS).map((workload) => [
      `list, ${workload} near the end`,
      { file: 'collections', name: 'edit', workload },
    ]),
  ),
  'subscribe and unsubscribe': { file: 'collections', name: 'unsubscribe' },
  'add and cancel a task': { file: 'tasks', name: 'addAndCancel' },
};
printRow = printTable(
  'Work',
  'ns each',
  'at ten times the size',
  'bytes each',
  'at ten times the size',
);
for (const [work, job] of Object.entries(JOBS)) {
  const [small, large] = [ours(job, 1), ours(job, 10)];
  printRow(work, ...[small.ns, large.ns, small.bytes, large.bytes].map(show));
}

printRow = printTable('Rows streamed', 'ns each', 'Heap after a tenth, MB', 'Highest heap, MB');
for (const [workload, scale] of [
  ['objects', 1],
  ['arrays', 1],
  ['arrays', 10],
]) {
  const { ns, firstHeap, peakHeap } = ours({ file: 'items', name: 'stream', workload }, scale);
  printRow(
    `${show(1e6 * scale)} ${workload}`,
    show(ns),
    (firstHeap / 1e6).toFixed(2),
    (peakHeap / 1e6).toFixed(2),
  );
}
