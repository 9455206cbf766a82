import {
  Document,
  Email,
  field,
  ValueCollection,
  type FieldName,
  type ValidationError,
} from 'modelwright';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';

class PersonName extends Document.with({ first: field.string(), last: field.string() }) {
  get full(): string {
    return `${this.first} ${this.last}`;
  }
}

class Tags extends ValueCollection.of(field.string()) {}

class Customer extends Document.with({
  name: PersonName,
  postal_code: field.string().key('zip'),
  email: field.of(Email).optional(),
  tier: field.enum(['free', 'paid']).default('free'),
  note: field.string().nullable().optional(),
  tags: field.of(Tags).optional(),
}) {
  greet(): string {
    return this.name.full;
  }

  protected override validate(): void {
    if (this.tier === 'paid') this.validateRequired('email', 'postal_code');
    // @ts-expect-error -- no such field
    this.validateRequired('emial');
  }
}

const name = { first: 'Ada', last: 'King' };
const customer = new Customer();

it('types each read', () => {
  expectTypeOf(customer.name).toEqualTypeOf<PersonName>();
  expectTypeOf(customer.email).toEqualTypeOf<Email | undefined>();
  expectTypeOf(customer.tier).toEqualTypeOf<'free' | 'paid'>();
  expectTypeOf(customer.note).toEqualTypeOf<string | null | undefined>();
  expectTypeOf(customer.tags).toEqualTypeOf<Tags | undefined>();
  // @ts-expect-error -- read-only
  customer.tier = 'paid';
});

it('types every field type', () => {
  enum Level {
    Low,
    High,
  }
  class All extends Document.with({
    int: field.int(),
    bool: field.bool(),
    date: field.date(),
    level: field.enum(Level),
    list: field.array(field.float().nullable()),
    record: field.record(PersonName),
    union: field.union([field.string(), PersonName]),
    url: field.instance(URL),
    any: field.unknown(),
    length: z.string().transform((text) => text.length),
    maybe: z.string().optional(),
  }) {}
  const all = new All();
  expectTypeOf(all.int).toEqualTypeOf<number>();
  expectTypeOf(all.bool).toEqualTypeOf<boolean>();
  expectTypeOf(all.date).toEqualTypeOf<Date>();
  expectTypeOf(all.level).toEqualTypeOf<Level>();
  expectTypeOf(all.list).toEqualTypeOf<readonly (number | null)[]>();
  expectTypeOf(all.record).toEqualTypeOf<Readonly<Record<string, PersonName>>>();
  expectTypeOf(all.union).toEqualTypeOf<string | PersonName>();
  expectTypeOf(all.url).toEqualTypeOf<URL>();
  expectTypeOf(all.any).toBeUnknown();
  expectTypeOf(all.length).toEqualTypeOf<number>();
  expectTypeOf(all.maybe).toEqualTypeOf<string | undefined>();
  all.setLength('text').setAny(1);
  // @ts-expect-error -- a setter takes the schema's input
  all.setLength(4);
});

it('keeps the subclass through a chain of setters', () => {
  const chained = customer.setName(name).setPostalCode('1').setEmail('a@b.example').setTags(['a']);
  expectTypeOf(chained).toEqualTypeOf<Customer>();
  expectTypeOf(customer.set('tier', 'paid').unset('note')).toEqualTypeOf<Customer>();
  expectTypeOf(customer.set('email', 'a@b.example')).toEqualTypeOf<Customer>();
  expectTypeOf(customer.set({ name, note: null }).clone()).toEqualTypeOf<Customer>();
});

it('refuses a wrong name or value', () => {
  // @ts-expect-error -- not in the enum
  customer.setTier('gold');
  // @ts-expect-error -- not nullable
  customer.setEmail(null);
  // @ts-expect-error -- `last` is missing
  customer.setName({ first: 'Ada' });
  // @ts-expect-error -- no such setter
  customer.setNickname('Ada');
  // @ts-expect-error -- no such field
  customer.set('nickname', 'Ada');
  // @ts-expect-error -- wrong value
  customer.set('tier', 1);
  // @ts-expect-error -- no such field
  customer.set({ nickname: 'Ada' });
  // @ts-expect-error -- wrong value
  customer.set({ note: 1 });
  // @ts-expect-error -- no such field
  customer.fieldSet('nickname');
  // @ts-expect-error -- a member of Document is no field
  customer.unset('clone');

  // @ts-expect-error -- the default must fit
  field.int().default('1');
  // @ts-expect-error -- not a spec
  Document.with({ age: Number });
});

it('names the fields', () => {
  class Range extends Document.with({ from: field.int(), settings: field.unknown() }) {}
  expectTypeOf<FieldName<Range>>().toEqualTypeOf<'from' | 'settings'>();
  expectTypeOf(new Range().setFields()).toEqualTypeOf<('from' | 'settings')[]>();
});

it('requires the required fields in create', () => {
  expectTypeOf(Customer.create({ name, postal_code: '1' })).toEqualTypeOf<Customer>();
  // @ts-expect-error -- `postal_code` is missing
  Customer.create({ name });
  // @ts-expect-error -- no such field
  Customer.create({ name, postal_code: '1', zip: '1' });
  // @ts-expect-error -- wrong value
  Customer.create({ name, postal_code: 1 });
});

it('gives the subclass from parse and safeParse', () => {
  expectTypeOf(Customer.parse({})).toEqualTypeOf<Customer>();
  const result = Customer.safeParse({});
  if (result.success) expectTypeOf(result.data).toEqualTypeOf<Customer>();
  else expectTypeOf(result.error).toEqualTypeOf<ValidationError>();
  expectTypeOf<Customer>().toExtend<Document>();
  // @ts-expect-error -- Document is abstract
  Document.parse({});
});

it('keeps fields and methods through .with() on a subclass', () => {
  class Member extends Customer.with({ points: field.int() }) {
    protected override validate(): void {
      super.validate();
      this.validateNotNull('points', 'note');
    }
  }
  const member = Member.create({ name, postal_code: '1', points: 1 });
  expectTypeOf(member.setTier('paid').setPoints(2)).toEqualTypeOf<Member>();
  expectTypeOf(member.points).toEqualTypeOf<number>();
  expectTypeOf(member.greet()).toEqualTypeOf<string>();
  expectTypeOf<Member>().toExtend<Customer>();
  // @ts-expect-error -- the parent's field is still required
  Member.create({ name, points: 1 });
});

it('types a class that contains itself', () => {
  class Tree extends Document.with({
    label: field.string(),
    children: field.array(field.lazy((): unknown => Tree)).default([]),
    parent: field.lazy((): unknown => Tree).optional(),
  }) {
    declare readonly children: readonly Tree[];
    declare readonly parent: Tree | undefined;
  }
  const tree = Tree.create({ label: 'a', children: [{ label: 'b', children: [new Tree()] }] });
  expectTypeOf(tree.children[0]!.children).toEqualTypeOf<readonly Tree[]>();
  expectTypeOf(tree.setChildren([tree]).setParent(tree)).toEqualTypeOf<Tree>();
  // @ts-expect-error -- not a tree
  tree.setChildren([1]);
  // @ts-expect-error -- not a tree
  Tree.create({ label: 'a', children: [{ label: 1 }] });
});

it('types the plain form', () => {
  class Page extends Document {
    static override fields = { type: field.string(), size: field.int().optional() };
    declare readonly type: string;
    declare readonly size: number | undefined;
    setType(type: string): this {
      this.validateValueInList('type', type, ['html', 'text']);
      return this.set('type', type).set({ size: 1 });
    }
  }
  expectTypeOf(Page.create({ type: 'html' }).setType('text')).toEqualTypeOf<Page>();
  // @ts-expect-error -- wrong value
  new Page().set('size', 'large');

  class Premium extends Customer {
    static override fields = { ...Customer.fields, level: field.int() };
    declare readonly level: number;
    setLevel(level: number): this {
      return this.set('level', level).setTier('paid');
    }
  }
  expectTypeOf(new Premium().setLevel(1).set('level', 2)).toEqualTypeOf<Premium>();
});
