import assert from 'node:assert/strict';
import { MapCollection, ValueCollection, ValueSet } from '../../dist/index.js';
import { heapUsed, time } from '../measure.js';

// Each pass fills a collection, reads every key, and empties it.
const PASSES = {
  'map modelwright'(keys, whenFull) {
    const map = new MapCollection();
    let hits = 0;
    for (let index = 0; index < keys.length; index++) map.set(keys[index], index);
    whenFull?.();
    for (let index = 0; index < keys.length; index++) {
      if (map.has(keys[index]) && map.get(keys[index]) === index) hits++;
    }
    for (let index = 0; index < keys.length; index++) map.remove(keys[index]);
    return hits - map.size;
  },
  'map native'(keys, whenFull) {
    const map = new Map();
    let hits = 0;
    for (let index = 0; index < keys.length; index++) map.set(keys[index], index);
    whenFull?.();
    for (let index = 0; index < keys.length; index++) {
      if (map.has(keys[index]) && map.get(keys[index]) === index) hits++;
    }
    for (let index = 0; index < keys.length; index++) map.delete(keys[index]);
    return hits - map.size;
  },
  'set modelwright'(keys, whenFull) {
    const set = new ValueSet();
    let hits = 0;
    for (let index = 0; index < keys.length; index++) set.add(keys[index]);
    whenFull?.();
    for (let index = 0; index < keys.length; index++) if (set.contain(keys[index])) hits++;
    for (let index = 0; index < keys.length; index++) set.remove(keys[index]);
    return hits - set.size;
  },
  'set native'(keys, whenFull) {
    const set = new Set();
    let hits = 0;
    for (let index = 0; index < keys.length; index++) set.add(keys[index]);
    whenFull?.();
    for (let index = 0; index < keys.length; index++) if (set.has(keys[index])) hits++;
    for (let index = 0; index < keys.length; index++) set.delete(keys[index]);
    return hits - set.size;
  },
};

export function operate({ contender, workload, scale }) {
  for (let index = 0; index < 12; index++) {
    const [map, set] = [new (class extends MapCollection {})(), new (class extends ValueSet {})()];
    for (let key = 0; key < 5000; key++) {
      assert(
        map.set(key, key).has(key) &&
          map.get(key) === map.remove(key) &&
          set.add(key).contain(key) &&
          set.remove(key) === key,
      );
    }
  }
  const keys = Array.from({ length: 10_000 * scale }, (_, index) => `key-${index}`);
  const pass = PASSES[`${workload} ${contender}`];
  const ns = time(keys.length, () => assert.equal(pass(keys), keys.length));
  const before = heapUsed();
  let full;
  pass(keys, () => (full = heapUsed()));
  return { ns, bytes: (full - before) / keys.length };
}

/** Each gives the number of values that it has covered. The list holds each value twice. */
export const BULK_CALLS = {
  replaceAll: (list) => list.replaceAll(list.toArray().reverse()).size,
  sort: (list) => new ValueCollection(list).sort().size,
  reverse: (list) => list.reverse().size,
  unique: (list) => list.unique().size * 2,
  duplicates: (list) => list.duplicates().size * 2,
  diff: (list) => list.size - list.diff(list).size,
  groupBy: (list) => list.groupBy((value) => value % 10).get(0).size * 10,
  chunk: (list) => list.chunk(100).length * 100,
};

export function bulk({ workload, scale }) {
  const size = 10_000 * scale;
  const list = new ValueCollection(Array.from({ length: size }, (_, n) => (n * 7919) % (size / 2)));
  return { ns: time(size, () => assert.equal(BULK_CALLS[workload](list), size)) };
}

const EDITS = 200;

/** Each makes `EDITS` edits, and the time is for one of them. */
export const EDIT_CALLS = {
  insertAt(list) {
    for (let n = 0; n < EDITS; n++) list.insertAt(list.size - 1000, n);
    for (let n = 0; n < EDITS; n++) list.removeAt(list.size - 1);
  },
  move(list) {
    for (let n = 0; n < EDITS; n++) list.move(list.size - 1000, list.size - 500);
  },
};

export function edit({ workload, scale }) {
  const list = new ValueCollection(Array.from({ length: 10_000 * scale }, (_, n) => n));
  return { ns: time(EDITS, () => EDIT_CALLS[workload](list)) };
}

export function unsubscribe({ scale }) {
  const [list, length] = [new ValueCollection(), 2000 * scale];
  const pass = () => Array.from({ length }, () => list.subscribe(() => {})).forEach((end) => end());
  return { ns: time(length, pass) };
}
