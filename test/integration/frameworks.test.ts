import { once } from 'node:events';
import { FieldApi, FormApi } from '@tanstack/react-form';
import { createTRPCClient, httpLink } from '@trpc/client';
import { initTRPC } from '@trpc/server';
import { createHTTPServer } from '@trpc/server/adapters/standalone';
import { generateText, Output } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import Fastify from 'fastify';
import { Document, encoder, field, fromForm, fromJson } from 'modelwright';
import { expect, it, onTestFinished } from 'vitest';

class Account extends Document.with({ id: field.bigint(), pin: field.string().secret() }) {}
const input = { id: '9007199254740993', pin: '1234' };

it('serves a tRPC client', async () => {
  const t = initTRPC.create();
  const router = t.router({
    next: t.procedure
      .input(Account.schema(fromJson()))
      .output(encoder(Account))
      .mutation(({ input }) => input.setId(input.id + 1n)),
  });
  const server = createHTTPServer({ router }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const client = createTRPCClient({ links: [httpLink({ url })] });
  expect(await client.next.mutate(input)).toEqual({ id: '9007199254740994' });
  await expect(client.next.mutate({ id: '1' })).rejects.toThrow('is required');
});

it('validates and serialises for Fastify', async () => {
  const app = Fastify();
  app.setValidatorCompiler(({ schema }) => (data) => {
    const { success, data: value, error } = schema.safeParse(data);
    return success ? { value } : { error };
  });
  app.setSerializerCompiler(({ schema }) => encoder(schema).stringify);
  app.post('/', { schema: { body: Account, response: { 200: Account } } }, ({ body }) => body);
  const post = (payload) => app.inject({ method: 'POST', url: '/', payload });
  expect((await post(input)).body).toBe('{"id":"9007199254740993"}');
  expect((await post({ id: 'x' })).statusCode).toBe(400);
});

it('validates a TanStack form', async () => {
  const submitted = [];
  const form = new FormApi({
    defaultValues: { id: 'x', pin: '1234' },
    validators: { onSubmit: Account.schema(fromForm()) },
    onSubmit: ({ value }) => submitted.push(Account.parse(value, fromForm()).id),
  });
  form.mount();
  new FieldApi({ form, name: 'id' }).mount();
  await form.handleSubmit();
  expect(Object.keys(form.state.errorMap.onSubmit)).toEqual(['id']);
  form.setFieldValue('id', '7');
  await form.handleSubmit();
  expect(submitted).toEqual([7n]);
});

it("gives the AI SDK a schema, and makes an instance of the model's answer", async () => {
  const model = new MockLanguageModelV3({
    doGenerate: {
      content: [{ type: 'text', text: JSON.stringify(input) }],
      finishReason: { unified: 'stop' },
      usage: { inputTokens: {}, outputTokens: {} },
      warnings: [],
    },
  });
  const output = Output.object({ schema: Account.schema() });
  expect((await generateText({ model, output, prompt: '' })).output).toStrictEqual(
    Account.parse(input),
  );
  expect(model.doGenerateCalls[0].responseFormat.schema.required).toEqual(['id', 'pin']);
});
