// npm run bench [-- pattern]: our cost over theirs. The pattern picks rows by their work.
import { cpus } from 'node:os';
import { PATHS } from './paths.js';
import { contest, printTable } from './processes.js';
import { WORKLOADS } from './workloads.js';

const wanted = new RegExp(process.argv[2] ?? '');
console.log(`Node.js ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
const printRow = printTable('Work', 'Against', 'Ours', 'Theirs', 'Ratio', 'Target');

const show = (number) =>
  number >= 100 ? Math.round(number).toLocaleString('en') : number.toPrecision(2);

/** `rivals` are `[label, target, contenders, measure]`; of several contenders, the best counts. */
function compare(work, job, ours, rivals) {
  if (!wanted.test(work)) return;
  const results = contest(job, [
    ours,
    ...new Set(rivals.flatMap(([, , contenders]) => contenders)),
  ]);
  for (const [label, target, contenders, measure = 'ns'] of rivals) {
    const theirs = Math.min(...contenders.map((name) => results[name][measure]));
    const ratio = results[ours][measure] / theirs;
    const [over, under = 1] = target.split('/');
    const verdict = ratio <= over / under ? target : `${target} **missed**`;
    printRow(
      work,
      label,
      `${show(results[ours][measure])} ${measure}`,
      `${show(theirs)} ${measure}`,
      ratio < 0.1 ? `1/${Math.round(1 / ratio)}` : ratio.toFixed(2),
      verdict,
    );
  }
}

for (const workload of Object.keys(WORKLOADS)) {
  const job = { file: 'documents', name: 'parse', workload };
  compare(`parse, ${workload}`, job, 'modelwright', [
    ['Zod', '1.0', ['zod']],
    ['Zod compile or Sury', workload === 'nested' ? '1.1' : '1.3', ['zod-compile', 'sury']],
    ['hand-written', '1.3', ['by-hand']],
    ['Effect', '1/50', ['effect']],
    ['class-transformer', '1/100', ['class-transformer']],
  ]);
  compare(`no JIT, ${workload}`, job, 'modelwright-jitless', [
    ['Zod jitless', '1.0', ['zod-jitless']],
    ['Valibot', '1.0', ['valibot']],
  ]);
}
for (const [workload, { work, against, target, peers }] of Object.entries(PATHS)) {
  compare(work, { file: 'paths', name: 'path', workload }, 'modelwright', [
    [against, target, peers],
  ]);
}
for (const workload of ['flat', 'nested']) {
  compare(
    `bad input, ${workload}`,
    { file: 'documents', name: 'refuse', workload },
    'modelwright',
    [
      ['Zod', '1.0', ['zod']],
      ['Zod compile or Sury', '1.0', ['zod-compile', 'sury']],
    ],
  );
}
compare('setters and toJSON', { file: 'documents', name: 'chain' }, 'modelwright', [
  ['hand-written', '2.0', ['by-hand']],
]);
compare('ESM import', { file: 'paths', name: 'load' }, 'modelwright', [
  ['Zod', '0.4', ['zod'], 'ms'],
]);
compare(
  'declare and first parse 500 classes',
  { file: 'documents', name: 'startUp' },
  'modelwright',
  [['Zod', '1.0', ['zod'], 'ms']],
);
compare('item getter', { file: 'items', name: 'getter' }, 'modelwright', [
  ['plain method', '1.2', ['plain']],
]);
for (const workload of ['zipcodes', 'seattle-weather']) {
  compare(`buildAll, ${workload}`, { file: 'items', name: 'buildAll', workload }, 'modelwright', [
    ['Zod coerce', '1.0', ['zod']],
  ]);
}
for (const workload of ['map', 'set']) {
  compare(
    `${workload} operations`,
    { file: 'collections', name: 'operate', workload },
    'modelwright',
    [['native', '1.5', ['native']]],
  );
}
compare('add and cancel a task', { file: 'tasks', name: 'addAndCancel' }, 'modelwright', [
  ['setTimeout', '1/3', ['setTimeout']],
  ['setTimeout', '2/3', ['setTimeout'], 'bytes'],
]);
