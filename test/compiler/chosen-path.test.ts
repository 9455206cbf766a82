import { field } from 'modelwright';
import { expect, inject, it, onTestFinished, vi } from 'vitest';
import { parseOne } from '../support/helpers.js';

it('runs the suite on the path that its project names', () => {
  const construct = vi.fn((target, parameters) => Reflect.construct(target, parameters));
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(parseOne(field.int(), 1)).toBe(1);
  expect(construct.mock.calls.length > 0).toBe(inject('generates'));
});
