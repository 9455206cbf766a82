import {
  AbstractItem,
  AbstractItemToArray,
  buildBoolGetter,
  buildCollectionGetter,
  buildConditionalGetter,
  buildDateTimeGetter,
  buildDateTimeImmutableGetter,
  buildFromArrayGetter,
  buildGetterOptionalField,
  buildGetterRequiredField,
  buildIntGetter,
  buildRequiredDateTimeImmutableGetter,
  buildRequiredIntGetter,
  buildStringGetter,
  Document,
  field,
  ValueCollection,
  type Accessors,
  type ReadonlyDate,
} from 'modelwright';
import { expectTypeOf, it } from 'vitest';

class Address extends Document.with({ city: field.string() }) {}
class Ports extends ValueCollection.of(field.int()) {}
class Point {
  private constructor(readonly x: number) {}
  static fromArray(data: { x: number }): Point {
    return new Point(data.x);
  }
}

class Order extends AbstractItem.with({
  id: buildRequiredIntGetter('id'),
  note: buildStringGetter('note'),
  currency: buildStringGetter('currency', 'EUR'),
  paid: buildBoolGetter('paid', false),
  created_at: buildDateTimeGetter('createdAt', 'Y-m-d', null, true),
  due: buildDateTimeImmutableGetter('due'),
  shipped: buildRequiredDateTimeImmutableGetter('shipped'),
  label: (row) => `#${String(row.id)}`,
  parts: buildGetterOptionalField('parts', (text: string) => text.split(',')),
  size: buildGetterRequiredField('size', BigInt),
  address: buildFromArrayGetter('address', Address),
  point: buildFromArrayGetter('point', Point),
  ports: buildCollectionGetter('ports', Ports),
  amount: buildConditionalGetter('unit', {
    box: buildIntGetter('boxes'),
    text: buildStringGetter('text'),
  }),
}) {}

const order = Order.build({});

it('types each getter from its builder', () => {
  expectTypeOf(order.getId()).toEqualTypeOf<number>();
  expectTypeOf(order.getNote()).toEqualTypeOf<string | null>();
  expectTypeOf(order.getCurrency()).toEqualTypeOf<string>();
  expectTypeOf(order.getPaid()).toEqualTypeOf<boolean>();
  expectTypeOf(order.getCreatedAt()).toEqualTypeOf<Date | null>();
  expectTypeOf(order.getDue()).toEqualTypeOf<ReadonlyDate | null>();
  expectTypeOf(order.getLabel()).toEqualTypeOf<string>();
  expectTypeOf(order.getParts()).toEqualTypeOf<string[] | null>();
  expectTypeOf(order.getSize()).toEqualTypeOf<bigint>();
  expectTypeOf(order.getAddress()).toEqualTypeOf<Address | null>();
  expectTypeOf(order.getPoint()).toEqualTypeOf<Point | null>();
  expectTypeOf(order.getPorts()).toEqualTypeOf<Ports | null>();
  expectTypeOf(order.getAmount()).toEqualTypeOf<number | string | null>();
  // @ts-expect-error -- a read-only date has no setters
  order.getShipped().setFullYear(2000);
});

it('types setters, the constructor and the bulk calls', () => {
  expectTypeOf(order.setId(8).setNote(null)).toEqualTypeOf<Order>();
  expectTypeOf(new Order({ id: 1 })).toEqualTypeOf<Order>();
  expectTypeOf(Order.buildAll([])).toEqualTypeOf<Order[]>();
  expectTypeOf([...Order.stream([])]).toEqualTypeOf<Order[]>();
  expectTypeOf(Order.stream({} as AsyncIterable<object>)).toExtend<AsyncIterable<Order>>();
  // @ts-expect-error -- wrong value
  order.setId('8');
  // @ts-expect-error -- no such attribute
  new Order({ colour: 'red' });
  // @ts-expect-error -- no such accessor
  order.getColour();
});

it('types custom prefixes, and hands them down', () => {
  class Tag extends AbstractItemToArray.with(
    { name: buildStringGetter('name', '') },
    { getterPrefix: '', setterPrefix: 'change' },
  ) {}
  class RankedTag extends Tag.with({ rank: buildIntGetter('rank') }) {}
  const tag = new RankedTag({ name: 'a', rank: 1 }).changeName('b').changeRank(2);
  expectTypeOf(tag).toEqualTypeOf<RankedTag>();
  expectTypeOf(tag.name()).toEqualTypeOf<string>();
  expectTypeOf(tag.rank()).toEqualTypeOf<number | null>();
  expectTypeOf(tag.toArray()).toEqualTypeOf<Record<string, unknown>>();
  // @ts-expect-error -- the default prefix is gone
  tag.getName();
});

it('types the static form through Accessors', () => {
  /* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type */
  interface City extends Accessors<{ id: number; name: string | null }> {}
  class City extends AbstractItem {
    protected static override readonly PROPERTIES = ['id', 'name'];
    protected static override getBuilders() {
      return { id: buildRequiredIntGetter('id') };
    }
  }
  expectTypeOf(City.build({}).setName('Oslo').getId()).toEqualTypeOf<number>();
});
