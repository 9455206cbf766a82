import { runInNewContext } from 'node:vm';
import {
  AbstractItem,
  buildDateTimeGetter,
  buildStringGetter,
  ClassCollectionType,
  Collection,
  Document,
  Email,
  field,
  fromObject,
  IntStringMapType,
  IntType,
  MapCollection,
  ValueSet,
} from 'modelwright';
import { expect, it } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';
import { Address } from '../support/order.js';

const View = Document.with({ name: field.string().key('full_name'), age: field.int().optional() });

it('reads a document back after structuredClone', () => {
  const All = Document.with({
    email: Email,
    size: IntStringMapType.of({ 1: 'small' }),
    copies: ClassCollectionType.of(Email),
    list: ValueSet.of(Address),
    map: MapCollection.of(Email),
    array: Collection.of(field.int()),
    row: AbstractItem.with({ at: buildDateTimeGetter('the_time') }),
  });
  const email = 'a@mail.example';
  const all = All.parse({
    email,
    size: 1,
    copies: [email],
    list: [{ city: 'Ulm' }],
    map: { a: email },
    array: [1],
    row: { the_time: '2024-06-01' },
  });
  expect(All.parse(structuredClone(all), fromObject()).toJSON()).toEqual(all.toJSON());
});

it('takes no inherited plain value for data, and any Date for a date', () => {
  expect(View.pick('age').parse(Object.create({ age: 1 })).age).toBeUndefined();
  expect(parseOne(field.date(), runInNewContext('new Date(0)'))).toEqual(new Date(0));
});

it('lets no secret into an open field', () => {
  const source = holding(field.string().secret()).parse({ value: 'pin' });
  expect(() => holding(field.string()).parse(source, fromObject())).toThrow(TypeError);
  expect(holding(field.string().secret()).parse(source, fromObject()).value).toBe('pin');
});

it('reads an item, a Map, a Set and collections into plain fields', () => {
  const item = AbstractItem.with({ value: buildStringGetter('cell') }).build({ cell: 'a' });
  const read = (spec, value) => holding(spec).parse({ value }, fromObject()).toJSON().value;
  expect([
    read(holding(field.string()).with({ other: field.int().optional() }), item),
    read(field.record(field.int()), new Map([['a', 1]])),
    read(field.record(field.int()), new MapCollection([['a', 1]])),
    read(field.array(field.int()), new Set([1])),
    read(field.array(field.int()), new ValueSet([1])),
    read(field.string(), Email.fromString('a@mail.example')),
    read(field.int(), class extends IntType {}.fromInt(1)),
    read(field.int().optional(), null),
  ]).toEqual([{ value: 'a' }, { a: 1 }, { a: 1 }, [1], [1], 'a@mail.example', 1, undefined]);
});

it('keeps the secrets of a collection out of an open list, and lets them into a secret one', () => {
  const value = new (ValueSet.of(field.string().secret()))(['pin']);
  const list = field.array(field.string());
  expect(() => parseOne(list, value, fromObject())).toThrow(TypeError);
  expect(parseOne(list.secret(), value, fromObject())).toEqual(['pin']);
});
