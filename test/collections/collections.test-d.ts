import {
  Collection,
  CollectionHelper,
  CollectionType,
  ContainerCollection,
  Document,
  Email,
  field,
  MapCollection,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';

class Customer extends Document.with({ name: field.string() }) {
  greet(): string {
    return this.name;
  }
}
class Customers extends ValueCollection.of(Customer) {}
const isString = (value: unknown): value is string => typeof value === 'string';

it('carries the element type through .of()', () => {
  const customers = Customers.parse([])
    .add({ name: 'Ada' })
    .on('changed', () => {});
  expectTypeOf(customers).toEqualTypeOf<Customers>();
  expectTypeOf(customers.at(0)).toEqualTypeOf<Customer | undefined>();
  expectTypeOf([...customers]).toEqualTypeOf<Customer[]>();
  expectTypeOf(Customers.fromIterable([])).toEqualTypeOf<Customers>();
  expectTypeOf(Customers.safeParse([]).data).toEqualTypeOf<Customers | undefined>();
  // @ts-expect-error -- not a customer
  customers.add('Ada');

  class Stock extends MapCollection.of(field.int()) {}
  class Recipients extends ValueSet.of(Email) {}
  class Names extends Collection.of(field.string()) {}
  class Settings extends ContainerCollection.of(field.bool()) {}
  expectTypeOf(new Stock({ a: 1 }).get('a')).toEqualTypeOf<number | undefined>();
  expectTypeOf(new Recipients(['a@b.example']).toArray()).toEqualTypeOf<Email[]>();
  expectTypeOf(new Names(['a']).offsetGet(0)).toEqualTypeOf<string | undefined>();
  expectTypeOf(new Settings().clear()).toEqualTypeOf<[string, boolean][]>();
});

it('infers the element type from a validator', () => {
  expectTypeOf(new ValueCollection([], { validator: isString })).toEqualTypeOf<
    ValueCollection<string>
  >();
  expectTypeOf(
    new ValueSet([], { validator: (value): value is Date => value instanceof Date }),
  ).toEqualTypeOf<ValueSet<Date>>();
  expectTypeOf(new ValueSet([80], { validator: field.int() })).toEqualTypeOf<ValueSet<number>>();
  expectTypeOf(new ValueSet([80], { validator: (port) => port > 0 })).toEqualTypeOf<
    ValueSet<number>
  >();
  expectTypeOf(new ValueSet([], { validator: z.string() })).toEqualTypeOf<ValueSet<string>>();
  expectTypeOf(new ValueCollection([], { validator: Customer })).toEqualTypeOf<
    ValueCollection<Customer>
  >();
  expectTypeOf(new Collection(isString)).toEqualTypeOf<Collection<string>>();
  expectTypeOf(new Collection((value) => typeof value === 'string')).toEqualTypeOf<
    Collection<string>
  >();
  expectTypeOf(new Collection((value) => typeof value === 'string', ['a'])).toEqualTypeOf<
    Collection<string>
  >();
  expectTypeOf(new Collection(Customer).items['a']).toEqualTypeOf<Customer | undefined>();
});

it('infers keys and values from what a map starts with', () => {
  expectTypeOf(new MapCollection([[1, 'a']])).toEqualTypeOf<MapCollection<number, string>>();
  expectTypeOf(new MapCollection({ a: 1 }).set('b', 2)).toEqualTypeOf<
    MapCollection<string, number>
  >();
  expectTypeOf(new MapCollection(new Map<Date, boolean>()).keys()).toEqualTypeOf<Date[]>();
  expectTypeOf(new ContainerCollection({ a: { b: 1 } }).getSubset('a').get('b')).toBeUnknown();
});

it('carries it through filter, map, find and the helper', () => {
  const customers = new Customers();
  expectTypeOf(customers.filter((customer) => customer.name === 'Ada')).toEqualTypeOf<Customers>();
  expectTypeOf(
    customers.map((customer, index) => [customer.greet(), index] as const),
  ).toEqualTypeOf<(readonly [string, number])[]>();
  const mixed = new ValueCollection<string | number>();
  expectTypeOf(mixed.filter(isString).toArray()).toEqualTypeOf<string[]>();
  expectTypeOf(mixed.find(isString)).toEqualTypeOf<string | undefined>();
  expectTypeOf(new CollectionHelper().subCollection(customers, 0, 1)).toEqualTypeOf<Customers>();
  expectTypeOf(new CollectionHelper().arrayToCollection([], Customers)).toEqualTypeOf<Customers>();
});

it('carries it to listeners', () => {
  new Customers()
    .on('added', (values) => expectTypeOf(values).toEqualTypeOf<Customer[]>())
    .once('removed', (values) => expectTypeOf(values).toEqualTypeOf<Customer[]>())
    // @ts-expect-error -- no such event
    .on('change', () => {});
});

it('infers what a collection without a spec holds', () => {
  const helper = new CollectionHelper();
  class Stack<T> extends ValueCollection<T> {
    isStack = true;
  }
  expectTypeOf(ValueCollection.fromIterable([1])).toEqualTypeOf<ValueCollection<number>>();
  expectTypeOf(ValueSet.fromIterable(new Set(['a']))).toEqualTypeOf<ValueSet<string>>();
  expectTypeOf(Collection.fromIterable([1])).toEqualTypeOf<Collection<number>>();
  expectTypeOf(MapCollection.fromIterable(new Map([['a', 1]]))).toEqualTypeOf<
    MapCollection<string, number>
  >();
  expectTypeOf(MapCollection.fromIterable([['a', 1]])).toEqualTypeOf<
    MapCollection<string, number>
  >();
  expectTypeOf(ValueCollection.fromIterable([])).toEqualTypeOf<ValueCollection>();
  expectTypeOf(Stack.fromIterable([1]).toArray()).toEqualTypeOf<number[]>();
  expectTypeOf(Stack.fromIterable([1]).isStack).toBeBoolean();
  expectTypeOf(helper.arrayToCollection([1], ValueSet)).toEqualTypeOf<ValueSet<number>>();
  expectTypeOf(helper.arrayToCollection({ a: 1 }, MapCollection)).toEqualTypeOf<
    MapCollection<string, number>
  >();
  const loose: ValueCollection = ValueCollection.fromIterable([1]);
  expectTypeOf(loose.toArray()).toEqualTypeOf<unknown[]>();
});

it('infers what a generic array value holds', () => {
  class Bag<T> extends CollectionType<T> {
    isBag = true;
  }
  expectTypeOf(Bag.fromArray([1]).toArray()).toEqualTypeOf<number[]>();
  expectTypeOf(Bag.fromArray([1]).isBag).toBeBoolean();
});

it('types the id of a set with by', () => {
  class Member extends Document.with({ id: field.int().immutable() }) {}
  class Members extends ValueSet.of(Member, { by: 'id' }) {}
  expectTypeOf(Members.parse([]).get(1)).toEqualTypeOf<Member | undefined>();
  expectTypeOf(new Members().filter(() => true).get)
    .parameter(0)
    .toBeNumber();
  // @ts-expect-error There is no such field.
  ValueSet.of(Member, { by: 'name' });
});
