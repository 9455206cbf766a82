// A user's module. It must compile with `declaration: true`, so every type in it must be nameable.
import {
  AbstractItem,
  AbstractItemToArray,
  ArrayEnumType,
  buildDateTimeImmutableGetter,
  buildIntGetter,
  CallbackTask,
  ClassArrayEnumType,
  ClassCollectionType,
  Collection,
  ContainerCollection,
  defineTask,
  DistributedTaskController,
  Document,
  Email,
  field,
  IntEnumType,
  IntStringMapType,
  MapCollection,
  StringArrayEnumType,
  StringEnumType,
  ValueCollection,
  ValueSet,
} from 'modelwright';

export const name = field.string({ min: 1 }).optional();
export class Season extends StringEnumType.of(['spring', 'summer']) {}
export class Level extends IntEnumType.of([1, 2]) {}
export class Size extends IntStringMapType.of({ 1: 'small' }) {}
export class Columns extends StringArrayEnumType.of(['a']) {}
export class Ratios extends ArrayEnumType.of([0.5]) {}
export class Emails extends ClassCollectionType.of(Email) {}
export class Seasons extends ClassArrayEnumType.of(Season) {}

export class Line extends AbstractItem.with({
  id: buildIntGetter('id'),
  at: buildDateTimeImmutableGetter('at'),
}) {}
export class Tag extends AbstractItemToArray.with(
  { text: (row) => String(row.text) },
  { getterPrefix: '' },
) {}
export class RankedTag extends Tag.with({ rank: buildIntGetter('rank', 0) }) {}

export class Address extends Document.with({ city: field.string(), zip: field.int().default(0) }) {}
export class Addresses extends ValueCollection.of(Address) {}
export class Ports extends ValueSet.of(field.int()) {}
export class Stock extends MapCollection.of(Address) {}
export class Settings extends ContainerCollection.of(field.unknown()) {}
export class Names extends Collection.of(field.string()) {}

export class Customer extends Document.with({
  name,
  home: Address,
  work: field.of(Address).nullable().optional(),
  past: field.array(Address).default([]),
  others: field.of(Addresses).optional(),
  stock: field.of(Stock).optional(),
  either: field.union([Season, Emails, Line]).optional(),
  byName: field.record(Address).optional(),
  friend: field.lazy((): unknown => Customer).optional(),
}) {
  declare readonly friend: Customer | undefined;
  protected override validate(): void {
    this.validateRequired('name');
  }
}
export class Member extends Customer.with({ points: field.int() }) {}
export const Anonymous = Document.with({ member: Member });
export class Page extends Document {
  static override fields = { type: field.string(), author: field.of(Customer) };
  declare readonly type: string;
}

export const member = Member.create({ home: { city: 'Bonn' }, points: 1 })
  .setName('Ada')
  .setFriend(new Customer());
export const anonymous = [
  new Anonymous(),
  AbstractItem.with({ id: buildIntGetter('id') }).build({}),
  ValueSet.of(Email).parse([]),
] as const;
export const result = Customer.safeParse({});
export const schemas = [Customer.schema(), Line.schema(), Customer.toJSONSchema()] as const;
export const filtered = new ValueCollection<string | number>().filter(
  (value): value is string => value === '',
);
export const send = defineTask('send', Customer, (customer) => customer.home.city);
export const tasks = [send.after(0, member), new CallbackTask(() => {}, 0)];
export type Options = ConstructorParameters<typeof DistributedTaskController>[0];

// @ts-expect-error -- the types are real, and have not turned into `any`
member.setPoints('1');
// @ts-expect-error -- likewise
Line.build({}).getId().toFixed();
