import assert from 'node:assert/strict';
import * as bullmq from 'bullmq';
import { defineTask, DistributedTaskController, Document, field } from '../../dist/index.js';

const CONCURRENCY = 50;
const payloadOf = (id) => ({ id, customer: `Customer ${id}`, total: id + 0.5 });
class Invoice extends Document.with({
  id: field.int(),
  customer: field.string(),
  total: field.float(),
}) {}

const CONTENDERS = {
  modelwright(queue, connection, handler) {
    const send = defineTask('send', Invoice, handler);
    const tasks = new DistributedTaskController({
      bullmq,
      queue,
      connection,
      tasks: [send],
      concurrency: CONCURRENCY,
    });
    return { add: (payload) => tasks.add(send.after(0, payload)), stop: () => tasks.stop() };
  },
  BullMQ(name, connection, handler) {
    const queue = new bullmq.Queue(name, { connection });
    const worker = new bullmq.Worker(name, async ({ data }) => handler(data), {
      connection,
      concurrency: CONCURRENCY,
    });
    return {
      add: (payload) => queue.add('send', payload, { removeOnComplete: true }),
      stop: () => Promise.all([worker.close(), queue.close()]),
    };
  },
};

/** From the first `add` to the last handler, with 50 producers and 50 handlers at once. */
export async function throughput({ contender, port }) {
  let handle;
  const { add, stop } = CONTENDERS[contender](
    `bench-${process.pid}`,
    { host: '127.0.0.1', port },
    (payload) => handle(payload),
  );

  async function pass(count) {
    const seen = new Set();
    const done = new Promise(
      (resolve) => (handle = ({ id }) => void (seen.add(id).size === count && resolve())),
    );
    const start = performance.now();
    let next = 0;
    await Promise.all(
      Array.from({ length: CONCURRENCY }, async () => {
        while (next < count) await add(payloadOf(next++));
      }),
    );
    await done;
    assert.equal(seen.size, count);
    return ((performance.now() - start) * 1e6) / count;
  }

  const passes = [];
  for (let round = 0; round < 5; round++) passes.push(await pass(5000));
  await stop();
  return { ns: Math.min(...passes) };
}
