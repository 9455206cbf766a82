// npm start [-- payloads.json]
import { CallbackTask, TaskController } from 'modelwright';
import { Inbox, IssuesEvent } from './documents.js';
import { loadPayloads } from './payloads.js';

function fail(place: string, error: unknown): void {
  console.error(`${place}: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}

async function main(payloads: unknown[]): Promise<void> {
  // A typed collection that reports its changes.
  const inbox = new Inbox().on('added', (events) => {
    for (const event of events) console.log(`+ ${event.summary}`);
  });

  // A scheduler feeds it, as webhooks would arrive.
  const tasks = new TaskController();
  payloads.forEach((payload, index) => {
    const receive = () => {
      const { data, error } = IssuesEvent.safeParse(payload);
      if (data) inbox.add(data);
      else fail(`Payload ${index}`, error);
    };
    tasks.add(new CallbackTask(receive, { milliseconds: (300 * index) / payloads.length }));
  });
  await tasks.idle();
  console.log(`\n${inbox.size} of ${payloads.length} payloads parsed.`);

  const first = inbox.at(0);
  if (!first) return;

  // An edit knows what it changed.
  const edited = first.issue.clone().setTitle('Spelling error in the manual').setMilestone(null);
  console.log('\nPATCH body:', JSON.stringify(edited.toPatch(first.issue)));

  // An error names every place and cause.
  const issue = { ...first.issue.toJSON(), number: '12,5', created_at: '2024-04-31T09:00:00Z' };
  const damaged = IssuesEvent.safeParse({ ...first.toJSON(), issue });
  console.log(`\nA damaged payload:\n${damaged.error?.message}`);
}

const [path] = process.argv.slice(2);
try {
  await main(loadPayloads(path));
} catch (error) {
  fail(`Cannot read ${path}`, error);
}
