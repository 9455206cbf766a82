import { generateText, stepCountIs, tool } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { expect, it } from 'vitest';
import { getUser, getUserIfApproved } from './guide/ai-sdk.js';
import { findUser, Lookup, User } from './guide/user.js';

const answer = (part) => ({
  content: [part],
  finishReason: { unified: part.type === 'text' ? 'stop' : 'tool-calls' },
  usage: { inputTokens: {}, outputTokens: {} },
  warnings: [],
});

/** Two turns with a model that calls the tool once. Gives the results of tools that it sees at the end. */
async function converse(subject, input = '{"id":7}') {
  const call = { type: 'tool-call', toolCallId: '1', toolName: 'subject', input };
  let turn = 0;
  const model = new MockLanguageModelV3({
    doGenerate: async () => answer(turn++ === 0 ? call : { type: 'text', text: 'Done' }),
  });
  const settings = { model, tools: { subject }, stopWhen: stepCountIs(3) };
  const opening = { role: 'user', content: 'Who is 7?' };
  const { response, content } = await generateText({ ...settings, messages: [opening] });
  const request = content.find(({ type }) => type === 'tool-approval-request');
  const next = request
    ? {
        role: 'tool',
        content: [
          { type: 'tool-approval-response', approvalId: request.approvalId, approved: true },
        ],
      }
    : opening;
  await generateText({ ...settings, messages: [opening, ...response.messages, next] });
  const results = model.doGenerateCalls.at(-1).prompt.filter(({ role }) => role === 'tool');
  return JSON.parse(
    JSON.stringify(results.flatMap(({ content }) => content.map(({ output }) => output.value))),
  );
}

it.each([getUser, getUserIfApproved])(
  'shows the model just the JSON, and refuses bad input (%#)',
  async (subject) => {
    expect(await converse(subject)).toEqual([{ id: 7, full_name: 'Ada' }]);
    expect(await converse(subject, '{"id":"x"}')).toEqual([
      expect.stringContaining('expected an integer'),
    ]);
  },
);

// The guide warns of these. If one of them fails, the SDK has changed, and the warning can go.
it('copies the properties of a document that a tool returns, but no secret that is not enumerable', async () => {
  const returning = (execute) => converse(tool({ inputSchema: Lookup.schema(), execute }));
  expect(await returning(findUser)).toEqual([{ id: 7, name: 'Ada', token: 'tulip-9' }]);
  const Hiding = User.with({ token: User.fields.token.secret({ enumerable: false }) });
  expect(await returning((lookup) => Hiding.create(findUser(lookup)))).toEqual([
    { id: 7, name: 'Ada' },
  ]);
});

it('refuses an instance after approval', async () => {
  expect(await converse({ ...getUser, needsApproval: true })).toEqual([
    expect.stringContaining('does not match'),
  ]);
});
