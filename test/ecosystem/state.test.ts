import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { configureStore } from '@reduxjs/toolkit';
import { QueryClient, QueryObserver } from '@tanstack/query-core';
import { compileModule } from 'svelte/compiler';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ROOT } from '../support/helpers.js';
import { Profile, profileQuery } from './guide/query.js';
import { cart, selectCart } from './guide/redux.js';

it('keeps JSON in Redux Toolkit without a warning, and selects one instance for each state', () => {
  const warn = vi.spyOn(console, 'error');
  onTestFinished(() => warn.mockRestore());
  const store = configureStore({ reducer: { cart: cart.reducer } });
  store.dispatch(cart.actions.counted(3));
  expect(() => store.dispatch(cart.actions.counted(0))).toThrow('count: expected at least 1');
  expect({ ...selectCart(store.getState()) }).toEqual({ count: 3, until: new Date('2030-01-01') });
  expect(selectCart(store.getState())).toBe(selectCart(store.getState()));
  expect(warn.mock.calls).toEqual([]);
});

it('is state in Svelte', async () => {
  const source = readFileSync(join(import.meta.dirname, 'guide/cart.svelte.js'), 'utf8');
  const compiled = join(import.meta.dirname, 'generated/cart.js');
  mkdirSync(join(compiled, '..'), { recursive: true });
  writeFileSync(compiled, compileModule(source, { generate: 'client' }).js.code);
  const { getTotal, setCount } = await import(compiled);
  expect([getTotal(), setCount(3).count, getTotal()]).toEqual([250, 3, 750]);
});

it('stays the same instance in TanStack Query until its JSON changes', async () => {
  const names = ['Ada', 'Ada', 'Mary'];
  const observer = new QueryObserver(
    new QueryClient(),
    profileQuery(async () => ({ name: names.shift() })),
  );
  const [first, same, other] = [
    await observer.refetch(),
    await observer.refetch(),
    await observer.refetch(),
  ];
  expect([first.data instanceof Profile, same.data === first.data, other.data.name]).toEqual([
    true,
    true,
    'Mary',
  ]);
});

it("compiles the manual's files", () => {
  const result = spawnSync('npx', ['tsc', '--project', 'test/ecosystem'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(result).toMatchObject({ stdout: '', status: 0 });
});
