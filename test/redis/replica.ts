// One process of an application: `replica.ts <role> <port> <queue>`. It prints what it does.
import { defineTask, DistributedTaskController, field } from 'modelwright';

const bullmq = await import(process.env.BULLMQ ?? 'bullmq');
const [role, port, queue] = process.argv.slice(2);
const QUICK_RECOVERY = { lockDuration: 1000, stalledInterval: 500 };
const { runMs = 2, workerOptions = {} } =
  {
    hanging: { runMs: 1e9, workerOptions: QUICK_RECOVERY },
    steady: { runMs: 20 },
    mortal: { runMs: 20, workerOptions: { ...QUICK_RECOVERY, maxStalledCount: 10 } },
  }[role] ?? {};

const count = defineTask('count', field.int(), async (n) => {
  console.log(`ran ${n}`);
  await new Promise((resolve) => setTimeout(resolve, runMs));
  console.log(`ended ${n}`);
});

const tasks = new DistributedTaskController({
  bullmq,
  queue,
  connection: { host: '127.0.0.1', port: Number(port) },
  tasks: [count],
  producerOnly: role === 'producer',
  concurrency: 4,
  workerOptions,
  onError() {},
});

if (role === 'producer') {
  const kept = count.after(0.5, 1);
  const removed = count.after(3600, 2);
  await Promise.all([tasks.add(kept), tasks.add(removed)]);
  console.log(removed.id);
  await tasks.stop();
} else {
  process.on('SIGTERM', () => tasks.stop().then(() => console.log('stopped')));
  await tasks.exists('count.once.none').catch(() => {});
  console.log('ready');
}
