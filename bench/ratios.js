// npm run bench [-- pattern]: our time over the strongest peer's. The pattern picks rows by their work.
// PEERS=zod limits the peers to those that it lists.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { contest, printTable } from './processes.js';
import { WORK } from './work.js';

const wanted = new RegExp(process.argv[2] ?? '');
const libraries = new Map();
for (const file of readdirSync(new URL('libraries', import.meta.url))) {
  libraries.set(file.replace('.js', ''), await import(`./libraries/${file}`));
}
libraries.delete('modelwright');

const show = (number) =>
  number >= 100 ? Math.round(number).toLocaleString('en') : number.toPrecision(2);
const showRatio = (ratio) => (ratio < 0.1 ? `1/${Math.round(1 / ratio)}` : ratio.toFixed(2));

console.log(`Node.js ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
const printRow = printTable('Work', 'Ours', 'Strongest peer', 'Ratio', 'Over Zod', 'Target');

for (const [row, { work, job, peers, unit = 'ns', target }] of Object.entries(WORK)) {
  const rivals = (
    peers ?? [...libraries.keys()].filter((name) => row in libraries.get(name))
  ).filter((name) => process.env.PEERS?.split(',').includes(name) ?? true);
  if (!wanted.test(work) || rivals.length === 0) continue;
  const results = contest(job ?? { file: 'work', name: 'timeRow', row }, [
    'modelwright',
    ...rivals,
  ]);
  const timeOf = (name) => results[name][unit];
  const [strongest] = rivals.toSorted((left, right) => timeOf(left) - timeOf(right));
  const ours = timeOf('modelwright');
  // A target is set against Zod, in the rows where that takes part.
  const [over, under = 1] = target?.split('/') ?? [Infinity];
  const isMet = ours / timeOf(results.zod ? 'zod' : strongest) <= over / under;
  printRow(
    work,
    `${show(ours)} ${unit}`,
    `${libraries.get(strongest)?.NAME ?? strongest}, ${show(timeOf(strongest))} ${unit}`,
    showRatio(ours / timeOf(strongest)),
    results.zod ? showRatio(ours / timeOf('zod')) : '',
    isMet ? (target ?? '') : `${target} **missed**`,
  );
}
