import { expect, it } from 'vitest';
import { IssuesEvent } from '../../examples/github-issues/documents.js';
import { loadPayloads } from '../../examples/github-issues/payloads.js';
import { runNode, tempFile, viaJson } from '../support/helpers.js';

const payloads = loadPayloads();
const start = (...args) => runNode(['examples/github-issues/main.ts', ...args]);

it('parses all 29 real payloads, and its own JSON of each', () => {
  expect(payloads).toHaveLength(29);
  for (const payload of payloads) {
    const event = IssuesEvent.parse(payload);
    const again = IssuesEvent.parse(viaJson(event));
    expect([again, again.equals(event), event.issue.title]).toStrictEqual([
      event,
      true,
      payload.issue.title,
    ]);
  }
});

it('tells its story on one screen, and exits by itself', () => {
  const { status, stdout } = start();
  const lines = stdout.trim().split('\n');
  expect([status, stdout.match(/^\d\./gm)]).toEqual([0, ['1.', '2.', '3.', '4.', '5.']]);
  expect([lines.length <= 28, lines.filter(({ length }) => length > 100)]).toEqual([true, []]);
  expect(stdout).toContain('27 of 29 rows became items');
  expect(stdout).toContain('Row 19: state is required');
  expect(stdout).toContain('Issue: number: expected an integer, got "12,5"');
  expect(stdout).toContain('+ Spelling error in the manual (Codertocat)');
  expect(stdout.match(/Saving.*/g)).toEqual([
    'Saving #1: {"title":"Spelling error in the manual","locked":true}',
  ]);
});

it.each(['[]', 'null', '[7, { "issue": "text" }, { "issue": [1] }]'])(
  'reports that %s has no payload',
  (text) => {
    expect(start(tempFile('odd.json', text)).stdout).toMatch(/ 0 of \d payloads parsed/);
  },
);

it("reads a user's file, in UTF-16 too, and reports its bad payloads", () => {
  const text = `\ufeff${JSON.stringify([payloads[0], { ...payloads[1], sender: null }])}`;
  const { status, stdout, stderr } = start(tempFile('events.json', Buffer.from(text, 'utf16le')));
  expect([status, stderr]).toEqual([
    1,
    'Payload 1: IssuesEvent: sender: expected an object, got null\n',
  ]);
  expect(stdout).toContain('1 of 2 payloads parsed.');
});

it('names a file that is no JSON', () => {
  expect(start(tempFile('broken.json', '{'))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Cannot read .*broken\.json: .*JSON/),
  });
});
