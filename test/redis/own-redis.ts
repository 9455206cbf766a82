import * as bullmq from 'bullmq';
import { Redis } from 'ioredis';
import { DistributedTaskController } from 'modelwright';
import { onTestFinished } from 'vitest';
import { startRedis } from '../support/redis-server.js';

/** A Redis for one test, with a client, a bare queue, and a way to start controllers on that. */
export async function ownRedis(options?) {
  const redis = await startRedis(options);
  const { connection } = redis;
  const client = new Redis(connection).on('error', () => {});
  const bare = new bullmq.Queue('q', { connection }).on('error', () => {});
  onTestFinished(async () => {
    client.disconnect();
    await bare.close();
    await redis.dispose();
  });
  function start(options = {}) {
    const producerOnly = !options.tasks;
    const tasks = new DistributedTaskController({
      bullmq,
      queue: 'q',
      connection,
      producerOnly,
      onError() {},
      ...options,
    });
    onTestFinished(() => tasks.stop({ timeout: 0 }));
    return tasks;
  }
  return { redis, client, bare, start };
}
