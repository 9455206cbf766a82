// npm run bench:redis: named tasks beside bare BullMQ, on a redis-server of its own.
import { startRedis } from '../test/support/redis-server.ts';
import { contest, printTable } from './processes.js';

const redis = await startRedis();
try {
  const results = contest(
    { file: 'queue', name: 'throughput', port: redis.connection.port },
    ['modelwright', 'BullMQ'],
    7,
  );
  const printRow = printTable('Through', 'Tasks per second', 'Share');
  for (const [name, { ns }] of Object.entries(results)) {
    printRow(name, Math.round(1e9 / ns).toLocaleString('en'), (results.BullMQ.ns / ns).toFixed(2));
  }
} finally {
  await redis.dispose();
}
