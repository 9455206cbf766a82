import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { expect, it, onTestFinished } from 'vitest';
import { server } from './guide/mcp.js';

it('describes and calls a tool whose class has a secret and a JSON key', async () => {
  const [near, far] = InMemoryTransport.createLinkedPair();
  const client = new Client({ name: 'test', version: '1.0.0' });
  await Promise.all([server.connect(far), client.connect(near)]);
  onTestFinished(() => client.close());

  const [{ inputSchema, outputSchema }] = (await client.listTools()).tools;
  expect([inputSchema.required, outputSchema.required]).toEqual([['id'], ['id', 'full_name']]);
  const call = (id) => client.callTool({ name: 'get-user', arguments: { id } });
  expect(await call(7)).toEqual({
    content: [{ type: 'text', text: '{"id":7,"full_name":"Ada"}' }],
    structuredContent: { id: 7, full_name: 'Ada' },
  });
  expect(await call('x')).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining('expected an integer') }],
  });
});
