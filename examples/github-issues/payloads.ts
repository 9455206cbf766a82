import { createRequire } from 'node:module';
import { readText } from '../read-text.js';

/** The payloads in a JSON file, which holds one or a list; without a file, GitHub's own samples. */
export function loadPayloads(path?: string): unknown[] {
  if (path !== undefined) return [JSON.parse(readText(path))].flat();
  const webhooks: { name: string; examples: unknown[] }[] = createRequire(import.meta.url)(
    '@octokit/webhooks-examples',
  );
  return webhooks.find(({ name }) => name === 'issues')!.examples;
}
