import {
  changesOf,
  Document,
  evolve,
  field,
  fromRow,
  patchOf,
  toFormValues,
  ValueCollection,
  type AnyDocumentClass,
  type Change,
  type JsonOf,
  type WireOf,
} from 'modelwright';
import { expectTypeOf, it } from 'vitest';

class Address extends Document.with({ city: field.string(), zip: field.string().optional() }) {}
class Card extends Document.with({ kind: field.enum(['card']), last4: field.string() }) {}
class Cash extends Document.with({ kind: field.enum(['cash']), tip: field.int() }) {}
class Order extends Document.with({
  id: field.int(),
  note: field.string().key('remark').optional(),
  shipTo: Address,
  payment: field.union([Card, Cash], { discriminator: 'kind' }),
  stock: field.record(field.int()),
  past: field.array(Address),
}) {}
class OrderPatch extends patchOf(Order) {}

it('types a patch', () => {
  expectTypeOf<WireOf<OrderPatch>>().toEqualTypeOf<{
    id?: number;
    remark?: string | null;
    shipTo?: { city?: string; zip?: string | null };
    payment?: { kind: 'card'; last4?: string } | { kind: 'cash'; tip?: number };
    stock?: { [key: string]: number | null };
    past?: { city: string; zip?: string }[];
  }>();
  const patch = OrderPatch.create({ shipTo: { zip: null }, payment: { kind: 'cash' } });
  expectTypeOf(patch.shipTo?.city).toEqualTypeOf<string | undefined>();
  // @ts-expect-error -- a required field cannot be removed
  OrderPatch.create({ id: null });
});

it('types evolve and changesOf', () => {
  const order = Order.parse({});
  expectTypeOf(evolve(order, { note: undefined, shipTo: { city: 'Ulm' } })).toEqualTypeOf<Order>();
  expectTypeOf(changesOf(order, order)).toEqualTypeOf<Change[]>();
  // @ts-expect-error -- a note is text
  evolve(order, { note: 1 });
});

it('takes any document class without a cast', () => {
  const load = <T extends Document>(type: AnyDocumentClass<T>): T => type.parse({}, fromRow());
  expectTypeOf(load(Order)).toEqualTypeOf<Order>();
  expectTypeOf(load(OrderPatch)).toEqualTypeOf<OrderPatch>();
  // @ts-expect-error -- a collection is no document
  load(ValueCollection.of(Order));
});

it('tells the truth about keys, secrets and promises', () => {
  class Odd extends Document.with({
    name: field.string().key('a').key('b'),
    pins: ValueCollection.of(field.string().secret()),
  }).ruleAsync(['name'], async () => true, 'is taken') {}
  expectTypeOf<JsonOf<Odd>>().toEqualTypeOf<{ b: string }>();
  expectTypeOf(Odd['~standard'].validate({})).toExtend<Promise<unknown>>();
});

it('types the values of a form, the id of a list and absent fields in a rule', () => {
  const Line = Document.with({
    id: field.int(),
    note: field.string().optional(),
    gift: field.bool(),
  });
  const Cart = Document.with({ lines: field.array(Line, { by: 'id' }), pin: field.int().secret() });
  expectTypeOf(toFormValues(new Cart())).toEqualTypeOf<{
    lines: { id: string; note: string; gift: boolean }[];
    pin: string;
  }>();
  // @ts-expect-error: a line has no such field
  field.array(Line, { by: 'sku' });
  Line.rule(['note'], ({ note }) => expectTypeOf(note).toEqualTypeOf<string | undefined>(), '', {
    evenIfAbsent: true,
  });
  Line.rule(['note'], ({ note }) => expectTypeOf(note).toEqualTypeOf<string>(), '');
});

it('requires no secret of an element in a patch', () => {
  const Hook = Document.with({ url: field.string(), token: field.string().secret() });
  const App = Document.with({ hooks: field.array(Hook) });
  class Edit extends patchOf(App) {}
  expectTypeOf<WireOf<Edit>>().toEqualTypeOf<{
    hooks?: { url: string; token?: string }[];
  }>();
  expectTypeOf<WireOf<typeof App>>().toEqualTypeOf<{ hooks: { url: string; token: string }[] }>();
});
