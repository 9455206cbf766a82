import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const CONTEND = fileURLToPath(new URL('contend.js', import.meta.url));
export const ROUNDS = Number(process.env.ROUNDS ?? 5);

const runOnce = (job) =>
  JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', CONTEND, JSON.stringify(job)], {
      encoding: 'utf8',
    }),
  );

/** Each contender's results, by name: the best of several fresh processes, which take turns. */
export function contest(job, contenders, rounds = ROUNDS) {
  const runs = Array.from({ length: rounds }, () =>
    contenders.map((contender) => runOnce({ ...job, contender })),
  );
  const bestOf = (place) =>
    Object.fromEntries(
      Object.keys(runs[0][place]).map((key) => [
        key,
        Math.min(...runs.map((run) => run[place][key])),
      ]),
    );
  return Object.fromEntries(contenders.map((contender, place) => [contender, bestOf(place)]));
}

export function printTable(...columns) {
  const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log();
  printRow(...columns);
  printRow(...columns.map(() => '---'));
  return printRow;
}
