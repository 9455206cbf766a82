import { valuesIn, type Inside } from './storage.js';

// A reactive proxy gets a function of its own, which reads through that proxy and so is tracked.
const getters = /* @__PURE__ */ new WeakMap<Inside, () => readonly unknown[]>();

/** The bound `getSnapshot` of a collection. */
export function snapshotGetterOf(collection: Inside): () => readonly unknown[] {
  const known = getters.get(collection);
  if (known) return known;
  let latest: { readonly version: number; readonly values: readonly unknown[] } | undefined;
  const getSnapshot = (): readonly unknown[] => {
    const state = collection['~state'];
    const version = state.version + state.silentChanges;
    if (latest?.version !== version) {
      latest = { version, values: Object.freeze(valuesIn(collection)) };
    }
    return latest.values;
  };
  getters.set(collection, getSnapshot);
  return getSnapshot;
}
