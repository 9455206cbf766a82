// npm run bench:redis: named tasks beside bare BullMQ, on a redis-server of its own.
import { startRedis } from '../test/support/redis-server.ts';
import { contest, printTable } from './processes.js';

const ROUNDS = 21;
const show = (rate) => Math.round(rate).toLocaleString('en');

const redis = await startRedis();
try {
  // Two processes share the machine here, and their speed drifts. So each round is judged alone.
  const job = { file: 'queue', name: 'throughput', port: redis.connection.port };
  const rounds = Array.from({ length: ROUNDS }, () => contest(job, ['modelwright', 'BullMQ'], 1))
    .map(({ modelwright, BullMQ }) => ({ ours: 1e9 / modelwright.ns, bare: 1e9 / BullMQ.ns }))
    .sort((left, right) => left.ours / left.bare - right.ours / right.bare);
  const printRow = printTable('Round', 'Tasks per second', 'Bare BullMQ', 'Share');
  const places = { worst: 0, median: (ROUNDS - 1) / 2, best: ROUNDS - 1 };
  for (const [label, place] of Object.entries(places)) {
    const { ours, bare } = rounds[place];
    printRow(label, show(ours), show(bare), (ours / bare).toFixed(2));
  }
} finally {
  await redis.dispose();
}
