// npm start [-- payloads.json]: GitHub's webhook payloads go through each part of the library.
import { changesOf, defineTask, TaskController, toColumns, type Row } from 'modelwright';
import { Board, Issue, IssuesEvent } from './documents.js';
import { IssueRow } from './items.js';
import { loadPayloads } from './payloads.js';

const MOST_LINES = 3;

const heading = (text: string): void => console.log(`\n${text}`);
const say = (text: string): void => console.log(`   ${text}`);

function list(lines: readonly string[]): void {
  lines.slice(0, MOST_LINES).forEach(say);
  if (lines.length > MOST_LINES) say(`… and ${lines.length - MOST_LINES} more`);
}

function fail(place: string, error: unknown): void {
  console.error(`${place}: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}

function readRows(payloads: unknown[]): void {
  heading('1. Builders turn rows into items, and report the bad ones');
  const rows = payloads.map((payload) => (payload as { issue?: Row } | null)?.issue ?? {});
  const refusals: string[] = [];
  const items = IssueRow.buildAll(rows, {
    blankRows: 'keep',
    onError: ({ issues }, _, index) =>
      refusals.push(`Row ${index}: ${issues[0]!.path.at(-1)} ${issues[0]!.message}`),
  });
  say(`${items.length} of ${rows.length} rows became items.`);
  const [first] = items;
  if (first) say(`#${first.getNumber()} was opened on ${first.getCreatedAt().toUTCString()}.`);
  list(refusals);
}

function parseIssues(payloads: unknown[]): Issue[] {
  heading('2. Documents validate whole payloads');
  const issues = payloads.flatMap((payload, index) => {
    const { data, error } = IssuesEvent.safeParse(payload);
    if (error) fail(`Payload ${index}`, error);
    return data?.issue ?? [];
  });
  say(`${issues.length} of ${payloads.length} payloads parsed.`);
  const damaged = issues[0] && Issue.safeParse({ ...issues[0].toJSON(), number: '12,5' });
  if (damaged) say(`A damaged copy is refused: ${damaged.error?.message}`);
  return issues;
}

async function edit(issues: Issue[]): Promise<void> {
  heading('3. A typed collection keeps each issue once, and its listener hears of it');
  const board = new Board().on('added', (added) =>
    list(added.map(({ summary }) => `+ ${summary}`)),
  );
  board.addAll(issues);

  const stored = board.at(0)!;
  const tasks = new TaskController();
  const save = defineTask('save', Issue, (issue) => {
    const columns = toColumns(issue, { via: 'pg', since: stored });
    say(`Saving #${issue.number}: ${JSON.stringify(columns)}`);
  });
  board.on('added', (added) => {
    for (const issue of added) {
      tasks.add(save.after({ milliseconds: 50 }, issue, { key: `${issue.id}`, replace: true }));
    }
  });

  heading('4. Two patches change an issue on the board');
  for (const patch of [{ title: 'Spelling error in the manual' }, { locked: !stored.locked }]) {
    const before = board.get(stored.id)!;
    const after = before.clone().applyPatch(patch);
    for (const { path, from, to } of changesOf(before, after)) {
      say(`${path.join('.')}: ${JSON.stringify(from)} → ${JSON.stringify(to)}`);
    }
    board.replaceAt(0, after);
  }

  heading('5. A task saves both edits at once, and only the columns that changed');
  await tasks.idle();
}

const [path] = process.argv.slice(2);
try {
  const payloads = loadPayloads(path);
  readRows(payloads);
  const issues = parseIssues(payloads);
  if (issues.length > 0) await edit(issues);
} catch (error) {
  fail(`Cannot read ${path}`, error);
}
