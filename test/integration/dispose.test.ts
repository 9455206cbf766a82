import { expect, it } from 'vitest';
import { runNode } from '../support/helpers.js';

it('has a controller be disposable where the platform lacks Symbol.asyncDispose', () => {
  const program = `
    const hidden = (target, key) => (key === 'asyncDispose' ? undefined : target[key]);
    const Real = Symbol;
    globalThis.Symbol = new Proxy((name) => Real(name), { get: (_, key) => hidden(Real, key) });
    const { DistributedTaskController, TaskController } = await import('./src/index.ts');
    for (const { prototype } of [TaskController, DistributedTaskController]) {
      console.log(typeof prototype[Real.for('Symbol.asyncDispose')]);
    }`;
  expect(runNode(['--input-type=module', '--eval', program]).stdout).toBe('function\nfunction\n');
});
