import { field, MapCollection, ValueCollection, ValueSet } from 'modelwright';
import { describe, expect, it, vi } from 'vitest';
import { thrownBy } from '../support/helpers.js';

function listened() {
  const list = new ValueCollection();
  const heard = [];
  const listen = () =>
    ['added', 'removed', 'changed'].forEach((event) =>
      list.on(event, (values = '') => heard.push(`${event} ${values}`.trim())),
    );
  return { list, heard, listen };
}
const fail = (message) => () => {
  throw new Error(message);
};

describe('listeners', () => {
  it('hear of a change once the state is whole, each with an array of its own', () => {
    const list = new ValueCollection();
    const seen = [];
    list
      .on('added', (values) => values.pop())
      .on('added', (values) => seen.push(values, list.toArray(), list.version));
    list.addAll([1, 2]);
    expect(seen).toEqual([[1, 2], [1, 2], 1]);
  });

  it('that throw stop neither the change nor the others, and the caller gets the error', () => {
    const { list, heard, listen } = listened();
    list.once('added', fail('first'));
    listen();
    expect(() => list.add(1)).toThrow('first');
    list.add(2);
    expect([list.toArray(), heard]).toEqual([
      [1, 2],
      ['added 1', 'changed', 'added 2', 'changed'],
    ]);
  });

  it('that throw together give an AggregateError', () => {
    const list = new ValueCollection().on('added', fail('a')).on('changed', fail('b'));
    expect(thrownBy(() => list.add(1)).errors.map(({ message }) => message)).toEqual(['a', 'b']);
  });

  it('that are removed during an event still hear that one, and no later one', () => {
    const list = new ValueCollection();
    const second = vi.fn();
    list.on('changed', () => list.off('changed', second)).on('changed', second);
    list.add(1).add(2);
    expect(second).toHaveBeenCalledTimes(1);
  });

  it('that change the collection have their change delivered after the current one', () => {
    const { list, heard, listen } = listened();
    list.once('added', () => list.remove(1));
    listen();
    list.add(1);
    expect(heard).toEqual(['added 1', 'changed', 'removed 1', 'changed']);
  });

  it('can subscribe twice, and leave one at a time', () => {
    const list = new ValueCollection();
    const listener = vi.fn();
    const { subscribe } = list;
    expect(subscribe).toBe(list.subscribe);
    const [leave] = [subscribe(listener), subscribe(listener)];
    list.add(1);
    leave();
    leave();
    list.add(2);
    expect([listener.mock.calls, list.version]).toEqual([[[], [], []], 2]);
  });

  it('must be functions, for events that exist', () => {
    expect(() => new ValueSet().on('change', () => {})).toThrow(
      'on: expected an event that is one of "added", "removed", "changed"',
    );
    expect(() => new ValueSet().off('added')).toThrow(TypeError);
  });
});

describe('batch', () => {
  it('emits once when the outermost ends, and returns its result', () => {
    const { list, heard, listen } = listened();
    listen();
    const size = list.batch(() => {
      list.batch(() => list.addAll([1, 2]));
      expect(heard).toEqual([]);
      return list.add(3).removeAll([1]).length;
    });
    list.batch(() => list.remove(9));
    expect([size, heard, list.version]).toEqual([1, ['added 1,2,3', 'removed 1', 'changed'], 1]);
  });

  it('keeps and emits what was done before a throw', () => {
    const { list, heard, listen } = listened();
    listen();
    expect(() => list.batch(() => fail('midway')(list.add(1)))).toThrow('midway');
    list.add(2);
    expect(heard).toEqual(['added 1', 'changed', 'added 2', 'changed']);
  });

  it('loses neither its own error nor that of a listener', () => {
    const list = new ValueCollection().on('changed', fail('listener'));
    expect(
      thrownBy(() => list.batch(() => fail('batch')(list.add(1)))).errors.map(
        ({ message }) => message,
      ),
    ).toEqual(['batch', 'listener']);
  });
});

it('keeps no values while nobody listens', () => {
  const map = new MapCollection().set('a', 1);
  const state = map['~state'];
  expect(state.events).toBeUndefined();
  map.subscribe(() => {})();
  map.batch(() => {
    map.set('a', 2);
    expect([state.events.added, state.events.removed]).toEqual([[], []]);
  });
});

describe('a collection', () => {
  it("tells its constructor's listener nothing of how it was filled", () => {
    class Numbers extends ValueCollection.of(field.int()) {
      heard = [];
      constructor(initial) {
        super(initial);
        this.on('added', (values) => this.heard.push(...values));
      }
    }
    const made = [Numbers.parse([1, 2]), new Numbers([1, 2]).filter(Boolean)];
    expect(made.map((numbers) => numbers.add(3).heard)).toEqual([[3], [3]]);
  });

  it('keeps a once listener that adds itself again, beside another', () => {
    const list = new ValueCollection();
    let calls = 0;
    const again = () => ++calls && list.once('changed', again);
    list.once('changed', again).once('changed', () => {});
    list.add(1).add(2).add(3);
    expect(calls).toBe(3);
  });
});
