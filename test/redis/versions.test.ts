import { createRequire } from 'node:module';
import * as bullmq from 'bullmq';
import { expect, it } from 'vitest';

const require = createRequire(import.meta.url);

it('runs on the BullMQ that its project names, and one of the two is the lowest that users may have', async () => {
  const { Queue } = await import(process.env.BULLMQ ?? 'bullmq');
  expect(bullmq.Queue).toBe(Queue);
  const { version } = require('bullmq-lowest/package.json');
  expect(require('../../package.json').peerDependencies.bullmq).toBe(`^${version}`);
});
