import {
  AbstractItem,
  buildFromArrayGetter,
  ClassCollectionType,
  Document,
  ErrorCode,
  field,
  ValueCollection,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, thrownBy } from '../support/helpers.js';

class Person extends Document.with({ name: field.string(), age: field.int() }) {}
const ada = { name: 'Ada', age: 36 };
const draft = () => new Person().setName('Ada');

describe('output', () => {
  const Row = AbstractItem.with({ owner: buildFromArrayGetter('owner', Person) });
  const inUnknown = (value) => new (holding(field.unknown()))().setValue(value);
  class Box {
    toJSON = () => [draft()];
  }

  it.each([
    ['an array value', () => ClassCollectionType.of(Person).fromArray([draft()])],
    ['an item', () => new Row({ owner: draft() })],
    ['a collection', () => new ValueCollection([[draft()]])],
    ['a Map', () => inUnknown(new Map([['a', draft()]]))],
    ['a Set', () => inUnknown(new Set([draft()]))],
    ["what another class's toJSON gives", () => inUnknown(new Box())],
  ])('refuses a draft in %s', (_, make) => {
    expect(() => JSON.stringify(make())).toThrow('age: is required');
  });

  it.each([
    new Map([[{ id: 1 }, 10]]),
    new Map([
      [1, 'a'],
      ['1', 'b'],
    ]),
  ])('refuses map %#, whose keys an object would lose', (map) => {
    expect(thrownBy(() => inUnknown(map).toJSON()).code).toBe(ErrorCode.conversionFailed);
  });

  it('ends a cycle that leads through an override', () => {
    class Selfish extends Person {
      toJSON() {
        return { self: this };
      }
    }
    const document = holding(Selfish).parse({ value: ada });
    expect(thrownBy(() => document.toJSON()).code).toBe(ErrorCode.limitExceeded);
  });
});

it("leaves a subclass's fields out where the declared class would refuse them", () => {
  const Room = Document.with({ name: field.string() }, { unknownKeys: 'reject' });
  const rooms = [Room.with({ price: field.int() }).create({ name: 'Attic', price: 90 })];
  expect(
    Document.with({ rooms: field.array(Room) })
      .create({ rooms })
      .toJSON(),
  ).toEqual({ rooms: [{ name: 'Attic' }] });
});
