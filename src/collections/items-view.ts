type Key = string | number;

/** What the view needs of a `Collection`. */
interface Offsets<T> {
  offsetExists(key: Key): boolean;
  offsetGet(key: Key): T | undefined;
  offsetSet(key: Key, value: never): unknown;
  offsetUnset(key: Key): unknown;
  keys(): Key[];
}

/** An object whose properties are a collection's keys. Every write to it validates. */
export function createItemsView<T>(collection: Offsets<T>): Record<string | number, T> {
  const has = (key: string | symbol): key is string =>
    typeof key === 'string' && collection.offsetExists(key);
  const set = (key: string | symbol, value: unknown): boolean =>
    typeof key === 'string' && Boolean(collection.offsetSet(key, value as never));

  return new Proxy(Object.create(null) as Record<string | number, T>, {
    has: (_, key) => has(key),
    get: (_, key) => (has(key) ? collection.offsetGet(key) : undefined),
    set: (_, key, value) => set(key, value),
    defineProperty: (_, key, descriptor) =>
      'value' in descriptor && descriptor.configurable !== false && set(key, descriptor.value),
    deleteProperty(_, key) {
      if (has(key)) collection.offsetUnset(key);
      return true;
    },
    ownKeys: () => collection.keys().map(String),
    getOwnPropertyDescriptor: (_, key) =>
      has(key)
        ? { value: collection.offsetGet(key), writable: true, enumerable: true, configurable: true }
        : undefined,
    preventExtensions: () => false,
  });
}
