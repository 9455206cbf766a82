// Stores what a release writes: npx tsx test/compatibility/record.mjs <its dist/index.js> <its commit>
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as bullmq from 'bullmq';
import { Redis } from 'ioredis';
import { startRedis } from '../support/redis-server.js';
import {
  declareAttachment,
  declareColumnModels,
  MODES,
  TOOLS,
  toStored,
} from './column-models.mjs';
import { declareModels } from './models.mjs';
import { dump } from './redis-dump.mjs';

const [entry, commit] = process.argv.slice(2);
const library = await import(pathToFileURL(entry));
const { order, changedOrder, draft, line, jobs, replacements, schedules } = declareModels(library);

const redis = await startRedis();
const { connection } = redis;
const options = { bullmq, queue: 'stored', connection, producerOnly: true };
const producer = new library.DistributedTaskController(options);
const tasks = { jobs: jobs(), replacements: replacements(), schedules: schedules() };
for (const task of Object.values(tasks).flat()) await producer.add(task);
await producer.stop();
const client = new Redis(connection);
const keys = await dump(client);
client.disconnect();
await redis.dispose();

const { account, payment } = declareColumnModels(library);
const rowsOf = (instance) =>
  Object.fromEntries(
    Object.entries(MODES).map(([mode, options]) => [
      mode,
      toStored(library.toColumns(instance, options)),
    ]),
  );

const { attachment } = declareAttachment(library);
const rowsByTool = (instance) =>
  Object.fromEntries(TOOLS.map((via) => [via, toStored(library.toColumns(instance, { via }))]));

const stored = {
  json: order(),
  patch: changedOrder().toPatch(order()),
  setFields: draft().toPatch(),
  row: line().toRow(),
  rowInTokyo: line().toRow({ timeZone: 'Asia/Tokyo' }),
  itemJson: line(),
  columns: { account: rowsOf(account()), payment: rowsOf(payment()) },
  columnsByTool: {
    account: rowsByTool(account()),
    payment: rowsByTool(payment()),
    attachment: rowsByTool(attachment()),
  },
  bytesJson: attachment().dataArray({ secrets: true }),
  replacedId: tasks.replacements[0].id,
  jobIds: tasks.jobs.map(({ id }) => id),
  scheduleIds: tasks.schedules.map(({ id }) => id),
  redis: keys,
};
writeFileSync(new URL(`stored/${commit}.json`, import.meta.url), JSON.stringify(stored, null, 2));
