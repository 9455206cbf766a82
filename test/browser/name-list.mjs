import { field, ValueCollection } from 'modelwright';
import { createElement, useSyncExternalStore } from 'react';

export const names = new (ValueCollection.of(field.string()))(['Mary', 'Ada']);

export function NameList() {
  const values = useSyncExternalStore(names.subscribe, names.getSnapshot, names.getSnapshot);
  return createElement('button', { onClick: () => names.sort() }, values.join());
}
