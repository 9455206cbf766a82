import {
  AbstractItem,
  AbstractItemToArray,
  AnyFloat,
  AnyInteger,
  AnyCollection,
  buildDateTimeGetter,
  buildIntGetter,
  buildRequiredIntGetter,
  buildStringGetter,
  Document,
  Email,
  ErrorCode,
  field,
  MapCollection,
  ValueCollection,
} from 'modelwright';
import { describe, expect, it, vi } from 'vitest';
import { faultsOf, holding, viaJson } from '../support/helpers.js';

const { noSuchProperty, callOneVar, missingData, wrongType, conversionFailed } = ErrorCode;

class Order extends AbstractItem.with({
  id: buildRequiredIntGetter('id'),
  createdAt: buildDateTimeGetter('createdAt', 'Y-m-d H:i:s', null, true),
  label: (row) => `#${row.id}`,
}) {}
const row = { id: '7', created_at: '2024-06-01 12:00:00' };

describe('the inferred form', () => {
  it('builds from a row, and chains its setters', () => {
    const order = Order.build(row);
    expect([order.getId(), order.getCreatedAt(), order.getLabel()]).toEqual([
      7,
      new Date('2024-06-01T12:00Z'),
      '#7',
    ]);
    expect(order.setId(8).setId('not converted').getId()).toBe('not converted');
  });

  it('starts from attributes, with null for the rest', () => {
    expect(new Order({ id: 1, label: undefined }).toJSON()).toEqual({
      id: 1,
      createdAt: null,
      label: null,
    });
    expect(new Order().setAttribute('id', 2).getAttribute('id')).toBe(2);
  });

  it('refuses an unknown attribute, and a setter with other than one argument', () => {
    for (const action of [
      () => new Order({ x: 1 }),
      () => new Order().getAttribute('x'),
      () => new Order().setAttribute('x', 1),
    ]) {
      expect(faultsOf(action)).toEqual([['x', noSuchProperty]]);
    }
    expect(faultsOf(() => new Order().setId(1).setId())).toEqual([['id', callOneVar]]);
  });

  it('reports every bad column, and refuses what is no row', () => {
    expect(faultsOf(() => Order.build({ created_at: 'soon' }))).toEqual([
      ['id', missingData],
      ['created_at', conversionFailed],
    ]);
    for (const input of [null, ['7'], new Map([['id', 7]])]) {
      expect(faultsOf(() => Order.build(input))).toEqual([['', wrongType]]);
    }
  });

  it('takes other prefixes, the empty one too', () => {
    const Tag = AbstractItem.with(
      { name: buildStringGetter('name') },
      { getterPrefix: '', setterPrefix: 'change' },
    );
    const tag = Tag.with({ rank: buildIntGetter('rank') })
      .build({ name: 'a' })
      .changeName('b')
      .changeRank(1);
    expect([tag.name(), tag.rank(), tag.getName]).toEqual(['b', 1, undefined]);
  });
});

describe('the static form', () => {
  const declareFamily = () => {
    class Animal extends AbstractItem {
      static PROPERTIES = ['name', 'seenAt'];
      static getBuilders() {
        return { name: buildStringGetter('name') };
      }
      constructor(attributes) {
        super({ seenAt: 'today', ...attributes });
      }
    }
    class Dog extends Animal {
      #barks = 0;
      static PROPERTIES = ['breed'];
      static getBuilders() {
        return { breed: buildStringGetter('breed') };
      }
      getName() {
        return `${super.getName()} ${++this.#barks}`;
      }
      getBreed() {
        return super.getBreed().toUpperCase();
      }
    }
    class Cat extends Animal {
      static PROPERTIES = ['lives'];
      static GETTER_PREFIX = 'read';
    }
    return { Animal, Dog, Cat };
  };

  it('adds up properties and builders, and keeps what the constructor set', () => {
    expect(declareFamily().Dog.build({ name: 'Rex', breed: 'pug' }).toJSON()).toEqual({
      name: 'Rex',
      seenAt: 'today',
      breed: 'pug',
    });
  });

  it('reaches the generated getter through super, also in the class that declares it', () => {
    const dog = declareFamily().Dog.build({ name: 'Rex', breed: 'pug' });
    expect([dog.getName(), dog.getName(), dog.getBreed()]).toEqual(['Rex 1', 'Rex 2', 'PUG']);
  });

  it('makes accessors on first use, and caches them as ordinary methods', () => {
    const { Animal } = declareFamily();
    expect(Object.hasOwn(Animal.prototype, 'getName')).toBe(false);
    expect(Animal.prototype.getName).toBeTypeOf('function');
    expect(Object.getOwnPropertyDescriptor(Animal.prototype, 'getName')).toMatchObject({
      enumerable: false,
      writable: true,
    });
  });

  it('shows no accessor of one class on its parent or its sibling', () => {
    const { Animal, Dog, Cat } = declareFamily();
    const items = [new Dog({ breed: '' }).setBreed(''), new Animal(), new Cat().setLives(9)];
    expect(
      items.map((item) => [
        'setBreed' in item,
        'readLives' in item,
        'readName' in item,
        'setName' in item,
      ]),
    ).toEqual([
      [true, false, false, true],
      [false, false, false, true],
      [false, true, true, true],
    ]);
    expect([items[1].getBreed, items[0].setLives, AbstractItem.prototype.getName]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

it('gives undefined for any other name', () => {
  const order = new Order();
  expect([
    order.id,
    order.getColour,
    order.then,
    order[Symbol.iterator],
    order[Symbol('x')],
  ]).toEqual(Array(5).fill(undefined));
  expect([
    order instanceof Object,
    String(order),
    Object.getPrototypeOf(AbstractItem.prototype).other,
  ]).toEqual([true, '[object Object]', undefined]);
});

it('can be spied on, on an instance or on a class that is still unused', () => {
  class Fresh extends AbstractItem.with({ id: buildIntGetter('id') }) {}
  const onClass = vi.spyOn(Fresh.prototype, 'setId');
  const item = new Fresh().setId(1);
  const onInstance = vi.spyOn(item, 'getId').mockReturnValueOnce(9);
  expect([item.getId(), item.getId(), onInstance.mock.calls.length, onClass.mock.calls]).toEqual([
    9,
    1,
    2,
    [[1]],
  ]);
});

it('keeps a spy that stands where the accessor is', () => {
  const Fresh = AbstractItem.with({ id: buildIntGetter('id') });
  const spy = vi.spyOn(Fresh.prototype, 'getId');
  expect([new Fresh({ id: 1 }).getId(), new Fresh().getId(), spy.mock.calls.length]).toEqual([
    1,
    null,
    2,
  ]);
});

it.each([
  [() => AbstractItem.with({ attribute: () => 1 }), 'collides with the member getAttribute'],
  [
    () => AbstractItem.with({ then: () => 1 }, { getterPrefix: '' }),
    'collides with the member then',
  ],
  [
    () => AbstractItem.with({ a: () => 1 }, { getterPrefix: 'x', setterPrefix: 'x' }),
    'collides with the member xA',
  ],
  [() => AbstractItem.with({ a: 'a' }), 'a: expected a function'],
  [
    () =>
      new (class A extends AbstractItem {
        static PROPERTIES = 'id';
      })(),
    'A.PROPERTIES: expected a list of names',
  ],
  [
    () =>
      new (class B extends AbstractItem {
        static getBuilders = () => ({ id: () => 1 });
      })(),
    'add that name to PROPERTIES',
  ],
  [() => class C extends AbstractItem {}.build({}), 'C has no builders'],
  [() => buildIntGetter('id', true), 'null or a default of its type'],
])('refuses wrong declaration %#', (declare, message) => {
  expect(declare).toThrow(TypeError);
  expect(declare).toThrow(message);
});

describe('output', () => {
  it('gives JSON by property name, and a row by column and format', () => {
    const order = Order.build(row);
    expect(viaJson(order)).toEqual({ id: 7, createdAt: '2024-06-01T12:00:00.000Z', label: '#7' });
    expect(order.toRow()).toEqual({ id: 7, created_at: '2024-06-01 12:00:00', label: '#7' });
    expect(Order.build(order.toRow()).equals(order)).toBe(true);
  });

  it('writes a row in the zone that it is given', () => {
    const options = { timeZone: 'Asia/Tokyo' };
    expect(Order.build(row, options).toRow(options).created_at).toBe(row.created_at);
  });

  it('lets no property erase the column of another', () => {
    const Twice = AbstractItem.with({
      id: () => 'custom',
      text: buildStringGetter('id'),
      number: buildIntGetter('id'),
    });
    expect(new Twice({ id: 'custom', text: '1' }).toRow()).toEqual({ id: '1' });
  });

  it('clones deeply, and compares by class and values', () => {
    const order = Order.build(row);
    const copy = order.clone();
    expect([
      copy.equals(order),
      Order.build(order).equals(order),
      order.equals(class extends Order {}.build(row)),
    ]).toEqual([true, true, false]);
    copy.getCreatedAt().setTime(0);
    expect(copy.equals(order)).toBe(false);
  });

  it('flattens members to basic values with toArray', () => {
    class Box extends AbstractItemToArray.with({ content: () => null }) {}
    const opaque = new (class Opaque {})();
    const content = [
      new Box({ content: AnyInteger.fromInt(1) }),
      AnyFloat.fromFloat(1.5),
      { mail: Email.fromString('a@b.example') },
      new URL('https://a.example/'),
      new ValueCollection([AnyCollection.fromArray([AnyInteger.fromInt(2)])]),
      new MapCollection({ a: 1 }),
      new Date(0),
      new Order({ id: 1 }),
      opaque,
      new (class {
        toInt = () => 3;
      })(),
    ];
    expect(new Box({ content }).toArray()).toStrictEqual({
      content: [
        { content: 1 },
        1.5,
        { mail: 'a@b.example' },
        'https://a.example/',
        [[2]],
        { a: 1 },
        new Date(0),
        { id: 1, createdAt: null, label: null },
        opaque,
        3,
      ],
    });
  });
});

describe('as a field', () => {
  const Envelope = holding(field.array(Order));

  it('is built from a loose row, and written as a row', () => {
    const envelope = Envelope.parse({ value: [row] });
    expect(envelope.toJSON()).toEqual({ value: [Order.build(row).toRow()] });
    expect(Envelope.parse(viaJson(envelope)).equals(envelope.clone())).toBe(true);
    expect(new Envelope().setValue(envelope.value).value[0]).toBe(envelope.value[0]);
  });

  it('reports full paths, and leaves the rest of the document strict', () => {
    const Mixed = Document.with({ order: Order, count: field.int() });
    expect(faultsOf(() => Mixed.parse({ order: { id: 'x' }, count: '1' }))).toEqual([
      ['order.id', conversionFailed],
      ['count', wrongType],
    ]);
    expect(faultsOf(() => Object.assign(new Envelope(), { value: [row] }).doValidate())).toEqual([
      ['value.0', wrongType],
    ]);
  });
});
