import { expect, it } from 'vitest';
import { runNode } from '../support/helpers.js';

it('starts and probes nothing on import', () => {
  const { stdout } = runNode(['test/support/watch-import.ts']);
  expect(JSON.parse(stdout)).toEqual({ calls: [], hasDocument: true });
});
