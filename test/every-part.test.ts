// The rules that hold for every part of the library.
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { computed, reactive } from '@vue/reactivity';
import {
  AbstractItem,
  AnyCollection,
  AnyString,
  buildIntGetter,
  buildStringGetter,
  CallbackTask,
  Collection,
  ContainerCollection,
  Document,
  field,
  MapCollection,
  RepeatableTask,
  StringType,
  TaskController,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { holding } from './support/helpers.js';

class Note extends Document.with({ text: field.string(), pinned: field.bool().default(false) }) {}
class Row extends AbstractItem.with({ text: buildStringGetter('text') }) {}

afterEach(() => vi.useRealTimers());

describe.each([
  ['a document', (text) => Note.parse({ text })],
  ['an item', (text) => Row.build({ text })],
  ['a value', (text) => AnyString.fromString(text)],
  ['an array value', (text) => AnyCollection.fromArray([text])],
  ['a list', (text) => new ValueCollection([text])],
  ['a set', (text) => new ValueSet([text])],
  ['a map', (text) => new MapCollection({ [text]: 1 })],
  ['a PHP-style array', (text) => new Collection(() => true, [text])],
])('%s', (_, make) => {
  it('is equal by its data in toEqual', () => {
    expect(make('alpha')).toStrictEqual(make('alpha'));
    expect(make('alpha')).not.toEqual(make('beta'));
  });

  it('shows its data in console.log', () => {
    expect(inspect(make('alpha'))).toContain('alpha');
  });

  it('passes through await', async () => {
    const instance = make('alpha');
    expect(await instance).toBe(instance);
  });

  it('gives the same JSON inside reactive()', () => {
    expect(JSON.stringify(reactive(make('alpha')))).toBe(JSON.stringify(make('alpha')));
  });
});

it('leaves marks, versions and listeners out of toEqual', () => {
  expect(Note.parse({ text: '', pinned: false })).toStrictEqual(Note.parse({ text: '' }));
  expect(new ValueSet().on('changed', () => {}).add(1)).toStrictEqual(new ValueSet([1]));
});

describe('inside reactive()', () => {
  it('tracks the values and marks of a document', () => {
    const outer = reactive(holding(Note).parse({ value: { text: 'a' } }));
    const patch = computed(() => outer.toPatch().value);
    expect(patch.value).toEqual({ text: 'a' });
    outer.value.setText('b').setText('c').setPinned(false);
    expect(patch.value).toEqual({ text: 'c', pinned: false });
    outer.applyPatch({ value: { pinned: null } });
    expect(patch.value).toEqual({ text: 'c' });
    expect(outer.clone().equals(outer)).toBe(true);
  });

  it('tracks an item and an array value', () => {
    const state = reactive({ row: Row.build({ text: 'a' }), list: AnyCollection.fromArray([1]) });
    const view = computed(() => [state.row.getText(), state.list.count()]);
    expect(view.value).toEqual(['a', 1]);
    state.row.setText('b');
    state.list.merge([2]);
    expect(view.value).toEqual(['b', 2]);
  });

  it.each([ValueCollection, ValueSet])(
    'tracks %o, and finds elements with or without their proxy',
    (type) => {
      const [first, second] = [Note.parse({ text: 'a' }), Note.parse({ text: 'b' })];
      const notes = reactive(new (type.of(Note))([first]));
      const added = vi.fn();
      const view = computed(() => [notes.size, notes.version]);
      expect(view.value).toEqual([1, 0]);
      notes.on('added', added).add(second);
      expect([view.value, added.mock.calls]).toEqual([[2, 1], [[[second]]]]);
      expect([notes.contain(first), notes.containAll([reactive(first), second])]).toEqual([
        true,
        true,
      ]);
      expect([notes.remove(reactive(first)), notes.removeAll([second]), view.value]).toEqual([
        first,
        [second],
        [0, 3],
      ]);
    },
  );

  it('keeps value objects apart by value in a set and a map', () => {
    const { set, map } = reactive({ set: new ValueSet(), map: new MapCollection() });
    const key = () => AnyString.fromString('a');
    expect([set.add(key()).add(key()).size, map.set(key(), 1).set(key(), 2).toArray()]).toEqual([
      1,
      [2],
    ]);
    expect([set.remove(key()), map.remove(key()), set.size + map.size]).toEqual([key(), 2, 0]);
  });

  it('runs and cancels tasks', () => {
    vi.useFakeTimers();
    const run = vi.fn();
    const raw = new RepeatableTask(new CallbackTask(run, 0), 1);
    const { tasks, task } = reactive({ tasks: new TaskController(), task: raw });
    tasks.add(task);
    vi.advanceTimersByTime(2000);
    expect([run.mock.calls.length, tasks.exists(raw)]).toEqual([2, true]);
    task.cancel();
    expect([tasks.size, vi.getTimerCount()]).toEqual([0, 0]);
  });

  it.each(['cancel', 'remove'])('stops polling a task on %s', (how) => {
    vi.useFakeTimers();
    const onError = vi.fn();
    const custom = { getExpiryTime: () => 4e9, run() {}, cancel() {} };
    const task = reactive(new RepeatableTask(custom, 60));
    const tasks = new TaskController({ onError });
    tasks.add(task);
    tasks.add(new CallbackTask(() => {}, 60));
    if (how === 'cancel') task.cancel();
    else tasks.remove(task);
    vi.advanceTimersByTime(2000);
    expect([tasks.size, onError.mock.calls]).toEqual([1, []]);
  });
});

describe.each(['__proto__', 'constructor', 'toString', 'hasOwnProperty'])('the key %s', (key) => {
  const data = () => ({ [key]: { polluted: true } });
  const entries = [[key, { polluted: true }]];

  it('is data in documents, records and patches', () => {
    const Keyed = Document.with({
      first: field.int().default(1),
      value: field.unknown().key(key).optional(),
    });
    expect(Object.entries(Keyed.parse(data()).toJSON()).slice(1)).toEqual(entries);
    expect(Object.entries(Keyed.parse({}).applyPatch(data()).toPatch())).toEqual(entries);
    expect(Keyed.parse({}).value).toBeUndefined();
    for (const spec of [field.record(field.unknown()), field.unknown()]) {
      expect(
        Object.entries(
          holding(spec).parse({ value: {} }).applyPatch({ value: data() }).clone().toJSON().value,
        ),
      ).toEqual(entries);
    }
    expect(Note.parse({ text: '', ...data() })).toStrictEqual(Note.parse({ text: '' }));
    expect({}.polluted).toBeUndefined();
  });

  it('is data in maps and columns', () => {
    const array = new Collection(() => true);
    expect([
      array.items[key],
      new MapCollection().get(key),
      new ContainerCollection().getSubset(key).size,
    ]).toEqual([undefined, undefined, 0]);
    array.items[key] = { polluted: true };
    for (const keyed of [array, new MapCollection(data())]) {
      expect(Object.entries(keyed.toJSON())).toEqual(entries);
    }
    const Item = AbstractItem.with({ count: buildIntGetter(key) });
    expect(
      Item.buildAll([{ [key]: '1' }, { other: 1 }]).map((item) => Object.entries(item.toRow())),
    ).toEqual([[[key, 1]], [[key, null]]]);
  });
});

describe('an inherited property', () => {
  const Optional = holding(field.int().optional());
  const Item = AbstractItem.with({ value: buildIntGetter('value') });
  const read = (input) => [
    Optional.parse(input).value,
    Optional.create(input).value,
    Item.build(input).getValue(),
  ];

  it('is never read as input', () => {
    expect(read(Object.create({ value: 1 }))).toEqual([undefined, undefined, null]);
  });

  it('is not read when Object.prototype is polluted after first use', () => {
    read({});
    Object.prototype.value = 1;
    let values;
    try {
      values = [read({}), read({ value: 2 })];
    } finally {
      delete Object.prototype.value;
    }
    expect(values).toEqual([
      [undefined, undefined, null],
      [2, 2, 2],
    ]);
  });

  it('does not keep own ones from being read, whatever the prototype', () => {
    const inputs = [Object.create(null), runInNewContext('({})'), new (class Entity {})()].map(
      (input) => Object.assign(input, { value: 2 }),
    );
    for (const input of inputs) expect(read(input)).toEqual([2, 2, 2]);
  });
});

it('keys nothing by class name', () => {
  const [First, Second] = [field.int(), field.string()].map(holding);
  const values = [0, 1].map(() => class Same extends StringType {}.fromString('a'));
  expect([First.parse({ value: 1 }).value, Second.parse({ value: 'a' }).value]).toEqual([1, 'a']);
  expect([new ValueSet(values).size, values[0].isEqualTo(values[1])]).toEqual([2, false]);
});
