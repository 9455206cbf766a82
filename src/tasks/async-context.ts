type Run = <T>(work: () => T) => T;

interface AsyncHooks {
  readonly AsyncResource: new (type: string) => { runInAsyncScope: Run };
}

/**
 * Gives a function that runs work in the asynchronous context of this call. A timer belongs to
 * whoever happened to set it, so without this a task would see that caller's `AsyncLocalStorage`.
 * The module is asked for, not imported, so that a browser needs none.
 */
export function captureContext(): Run {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const hooks = process?.getBuiltinModule?.('node:async_hooks') as AsyncHooks | undefined;
  if (!hooks) return (work) => work();
  const home = new hooks.AsyncResource('modelwright');
  // Each run has a resource of its own, so that what one task enters does not reach the next.
  return (work) =>
    home.runInAsyncScope(() => new hooks.AsyncResource('modelwright').runInAsyncScope(work));
}
