import { McpServer } from '@modelcontextprotocol/server';
import { encoder } from 'modelwright';
import { findUser, Lookup, User } from './user.js';

const view = encoder(User);

export const server = new McpServer({ name: 'users', version: '1.0.0' });

server.registerTool('get-user', { inputSchema: Lookup.schema(), outputSchema: view }, (lookup) => {
  const user = findUser(lookup);
  return {
    content: [{ type: 'text', text: view.stringify(user) }],
    structuredContent: view.encode(user),
  };
});
