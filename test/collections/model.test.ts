// Random operations on each class, beside a plain Array, Set or Map.
import fc from 'fast-check';
import {
  Collection,
  ContainerCollection,
  InvalidValue,
  MapCollection,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import { expect, it } from 'vitest';
import { check } from '../support/helpers.js';

const BAD = 'refused';
const validator = (value) => value !== BAD;
const value = fc.constantFrom(1, 2, 3, '1', '', null, undefined, NaN, false, BAD);
const values = fc.array(value, { maxLength: 4 });
const key = fc.constantFrom('a', 'b', '__proto__', 0, 1, 5, '1');
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const same = (a, b) => [a].includes(b);

const REFUSED = Symbol();
function admit(...values) {
  if (values.includes(BAD)) throw REFUSED;
}

/** A list model; `unique` makes it a set. `log` gets what comes and goes. */
function listModel(log, unique) {
  const list = [];
  const model = {
    pairs: () => list.map((each, index) => [index, each]),
    add: (each) => model.addAll([each]),
    addAll(all) {
      admit(...all);
      for (const each of all) {
        if (!unique || !new Set(list).has(each)) log.added.push(list[list.push(each) - 1]);
      }
      return 'this';
    },
    remove: (each) => model.removeAll([each])[0],
    removeAll: (all) =>
      all.flatMap((each) => {
        const index = list.findIndex((other) => same(other, each));
        const taken = index < 0 ? [] : list.splice(index, 1);
        log.removed.push(...taken);
        return taken;
      }),
    at: (index) => list.at(index),
    clear: () => (log.removed.push(...list), list.splice(0)),
  };
  return model;
}

function mapModel(log) {
  const map = new Map();
  const model = {
    pairs: () => [...map],
    has: (name) => map.has(name),
    get: (name) => map.get(name),
    keys: () => [...map.keys()],
    entries: () => [...map],
    set: (name, each) => model.setAll([[name, each]]),
    setAll(pairs) {
      admit(...pairs.map(([, each]) => each));
      for (const [name, each] of pairs) {
        if (map.has(name) && same(map.get(name), each)) continue;
        if (map.has(name)) log.removed.push(map.get(name));
        map.set(name, each);
        log.added.push(each);
      }
      return 'this';
    },
    remove: (name) => model.removeAll([name])[0],
    removeAll: (names) =>
      names.flatMap((name) => {
        const taken = map.has(name) ? [map.get(name)] : [];
        map.delete(name);
        log.removed.push(...taken);
        return taken;
      }),
    clear: () => [model.pairs(), model.removeAll(model.keys())][0],
  };
  return model;
}

function arrayModel(log) {
  const map = mapModel(log);
  const normal = (name) => (name === '1' ? 1 : name);
  let next = 0;
  const offsetSet = (name, each) => {
    map.set(normal(name), each);
    if (typeof normal(name) === 'number') next = Math.max(next, normal(name) + 1);
    return 'this';
  };
  return {
    ...map,
    offsetSet,
    append: (each) => offsetSet(next, each),
    offsetGet: (name) => map.get(normal(name)),
    offsetExists: (name) => map.has(normal(name)),
    offsetUnset: (name) => map.remove(normal(name)),
    removeAll: (each) => map.removeAll(map.keys().filter((name) => same(map.get(name), each))),
    clear: () => ((next = 0), map.clear()),
    assign: (name, each) => void offsetSet(name, each),
    delete: (name) => void map.remove(normal(name)),
  };
}

class Viewed extends Collection {
  assign(name, each) {
    this.items[name] = each;
  }
  delete(name) {
    delete this.items[name];
  }
}

const LIST_CALLS = [
  call('add', value),
  call('addAll', values),
  call('remove', value),
  call('removeAll', values),
  call('at', fc.integer({ min: -3, max: 3 })),
];
const MAP_CALLS = [
  call('set', key, value),
  call('setAll', fc.array(fc.tuple(key, value), { maxLength: 3 })),
  call('get', key),
  call('has', key),
  call('remove', key),
  call('removeAll', fc.array(key)),
  call('keys'),
  call('entries'),
];
const ARRAY_CALLS = [
  call('append', value),
  call('offsetSet', key, value),
  call('assign', key, value),
  call('delete', key),
  call('offsetGet', key),
  call('offsetExists', key),
  call('offsetUnset', key),
  call('removeAll', value),
  call('entries'),
];

it.each([
  [
    'ValueCollection',
    () => new ValueCollection([], { validator }),
    (log) => listModel(log, false),
    LIST_CALLS,
  ],
  ['ValueSet', () => new ValueSet([], { validator }), (log) => listModel(log, true), LIST_CALLS],
  ['MapCollection', () => new MapCollection([], { validator }), mapModel, MAP_CALLS],
  ['ContainerCollection', () => new ContainerCollection([], { validator }), mapModel, MAP_CALLS],
  ['Collection', () => new Viewed(validator), arrayModel, ARRAY_CALLS],
])(
  '%s has the contents, results and events of its model after every step',
  (_, create, createModel, calls) => {
    const one = fc.oneof(...calls, ...calls, call('clear'));
    const step = fc.oneof(
      { weight: 4, arbitrary: one.map((each) => [each]) },
      fc.array(one, { maxLength: 4 }),
    );
    check(
      fc.property(fc.array(step, { minLength: 15, maxLength: 30 }), values, (steps, probes) => {
        const log = { added: [], removed: [] };
        const model = createModel(log);
        const collection = create();
        const heard = [];
        for (const event of ['changed', 'removed', 'added']) {
          collection.on(event, (...args) => heard.push([event, ...args]));
        }
        let version = 0;

        const perform = ([name, ...args]) => {
          let expected;
          try {
            expected = model[name](...args);
          } catch (error) {
            if (error !== REFUSED) throw error;
            return expect(() => collection[name](...args)).toThrow(InvalidValue);
          }
          const result = collection[name](...args);
          expect(result === collection ? 'this' : result).toEqual(expected);
        };

        for (const batch of steps) {
          if (batch.length === 1) perform(batch[0]);
          else collection.batch(() => batch.forEach(perform));

          const events = [
            ['added', log.added.splice(0)],
            ['removed', log.removed.splice(0)],
          ].filter(([, all]) => all.length > 0);
          if (events.length > 0) version += Boolean(events.push(['changed']));
          const held = model.pairs().map(([, each]) => each);
          expect({
            events: heard.splice(0),
            version: collection.version,
            pairs: collection.map((each, name) => [name, each]),
            values: [[...collection], collection.toArray()],
            sizes: [collection.size, collection.count(), collection.isEmpty()],
            found: [
              probes.map((probe) => collection.contains(probe)),
              collection.containAll(probes),
            ],
          }).toEqual({
            events,
            version,
            pairs: model.pairs(),
            values: [held, held],
            sizes: [held.length, held.length, held.length === 0],
            found: [
              probes.map((probe) => held.includes(probe)),
              probes.every((probe) => held.includes(probe)),
            ],
          });
        }
      }),
      100,
    );
  },
);
