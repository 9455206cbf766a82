// npm run bench [-- pattern]: our cost over theirs. The pattern picks rows by their work.
import { cpus } from 'node:os';
import { PATHS } from './paths.js';
import { contest, printTable } from './processes.js';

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
    const [over, under = 1] = target?.split('/') ?? [Infinity];
    const verdict = ratio <= over / under ? (target ?? '') : `${target} **missed**`;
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

const COMPILED = ['zod-compile', 'sury'];
const parsing = (workload) => ({ file: 'documents', name: 'parse', workload });

compare('parse, nested order', parsing('nested'), 'modelwright', [
  ['compiled Zod', '1.1', ['zod-compile']],
]);
compare('parse, GitHub webhook', parsing('github'), 'modelwright', [
  ['compiled Zod or Sury', '1.3', COMPILED],
]);
compare('parse without code generation', parsing('nested'), 'modelwright-jitless', [
  ['Valibot or Zod jitless', '1', ['valibot', 'zod-jitless']],
]);
for (const [workload, { work, against, target, peers }] of Object.entries(PATHS)) {
  compare(work, { file: 'paths', name: 'path', workload }, 'modelwright', [
    [against, target, peers],
  ]);
}
compare('bad input', { file: 'documents', name: 'refuse', workload: 'nested' }, 'modelwright', [
  ['compiled Zod or Sury', '1', COMPILED],
]);
compare('setters and toJSON', { file: 'documents', name: 'chain' }, 'modelwright', [
  ['hand-written', '2', ['by-hand']],
]);
compare('ESM import', { file: 'paths', name: 'load' }, 'modelwright', [
  ['Zod', '0.4', ['zod'], 'ms'],
]);
compare(
  'declare and first parse 500 classes',
  { file: 'documents', name: 'startUp' },
  'modelwright',
  [['Zod', '1', ['zod'], 'ms']],
);
compare(
  '`buildAll` of a CSV file',
  { file: 'items', name: 'buildAll', workload: 'seattle-weather' },
  'modelwright',
  [['Zod with coercion', '1', ['zod']]],
);
compare(
  'map operations',
  { file: 'collections', name: 'operate', workload: 'map' },
  'modelwright',
  [['`Map`', '1.5', ['native']]],
);
compare('add and cancel a task', { file: 'tasks', name: 'addAndCancel' }, 'modelwright', [
  ['setTimeout', '1/3', ['setTimeout']],
]);
