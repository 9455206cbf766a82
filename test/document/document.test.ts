import { Document, Email, ErrorCode, field } from 'modelwright';
import { describe, expect, it, vi } from 'vitest';
import { faultsOf, holding, thrownBy } from '../support/helpers.js';

const { missingData, noSuchProperty, disallowedValue, callOneVar, wrongType } = ErrorCode;

class PersonName extends Document.with({
  first: field.string({ min: 1 }),
  last: field.string({ min: 1 }),
}) {
  get full() {
    return `${this.first} ${this.last}`;
  }
}

class Customer extends Document.with({
  name: PersonName,
  addressLine1: field.string().key('address_line_1'),
  email: field.of(Email).nullable().optional().key('e_mail'),
  tier: field.enum(['free', 'paid']).default('free'),
}) {
  validate() {
    if (this.tier === 'paid') this.validateRequired('email');
  }
}

const name = { first: 'Ada', last: 'King' };
const wire = { name, address_line_1: '1 Main Street' };

describe('making a document', () => {
  it('starts a draft with own, enumerable properties and its defaults', () => {
    expect(Object.entries(new Customer())).toEqual([
      ['name', undefined],
      ['addressLine1', undefined],
      ['email', undefined],
      ['tier', 'free'],
    ]);
  });

  it('gives the same by setters, create and parse', () => {
    const chained = new Customer()
      .setName(new PersonName().setFirst('Ada').setLast('King'))
      .setAddressLine1('1 Main Street');
    expect(chained.name.full).toBe('Ada King');
    expect(Customer.create({ name, addressLine1: '1 Main Street' })).toStrictEqual(chained);
    expect(Customer.parse(wire)).toStrictEqual(chained);
    expect(JSON.stringify(chained)).toBe(
      '{"name":{"first":"Ada","last":"King"},"address_line_1":"1 Main Street","tier":"free"}',
    );
  });

  it('reports wire keys in parse, and property names elsewhere', () => {
    expect(faultsOf(() => Customer.parse({ name }))).toEqual([['address_line_1', missingData]]);
    expect(faultsOf(() => Customer.parse({ ...wire, tier: 'paid' }))).toEqual([
      ['e_mail', missingData],
    ]);
    expect(faultsOf(() => Customer.create(wire))).toEqual([
      ['addressLine1', missingData],
      ['address_line_1', noSuchProperty],
    ]);
    expect(faultsOf(() => Customer.parse(wire).setTier('paid').doValidate())).toEqual([
      ['email', missingData],
    ]);
  });

  it.each([null, undefined, 'text', 1, [], new Map(), new Date(), Promise.resolve({})])(
    'refuses %o as a whole',
    (input) => {
      const { success, error } = holding(field.int().optional()).safeParse(input);
      expect([success, error.issues[0].path]).toEqual([false, []]);
    },
  );

  it('strips unknown keys, or rejects them if told to, also in subclasses', () => {
    const Strict = Document.with({ a: field.int() }, { unknownKeys: 'reject' });
    expect(Customer.parse({ ...wire, admin: true })).not.toHaveProperty('admin');
    expect(faultsOf(() => Strict.with({ b: field.int() }).parse({ a: 1, b: 1, c: 1 }))).toEqual([
      ['c', noSuchProperty],
    ]);
    expect(Strict.with({}, { unknownKeys: 'strip' }).parse({ a: 1, c: 1 }).toJSON()).toEqual({
      a: 1,
    });
  });

  it('checks an instance in create and keeps it; in parse, it copies it', () => {
    const given = PersonName.create(name);
    expect(Customer.create({ name: given, addressLine1: '' }).name).toBe(given);
    const parsed = Customer.parse({ ...wire, name: given }).name;
    expect([parsed === given, parsed.equals(given)]).toEqual([false, true]);
    expect(
      faultsOf(() => Customer.create({ name: new PersonName().setFirst('Ada'), addressLine1: '' })),
    ).toEqual([['name.last', missingData]]);
  });

  it('refuses the instance of another class, whose renamed fields it would miss', () => {
    const Summary = Document.with({ address_line_1: field.string().optional() });
    expect(() => Summary.parse(Customer.parse(wire))).toThrow(
      'expected an instance of Document, got an instance of Customer',
    );
  });

  it('checks and writes the instance of a subclass by its own fields', () => {
    class Titled extends PersonName.with({ title: field.string() }) {}
    const customer = Customer.parse(wire).setName(new Titled().set(name));
    expect(faultsOf(() => customer.toJSON())).toEqual([['name.title', missingData]]);
    customer.name.setTitle('Dr');
    expect(customer.toJSON().name).toEqual({ ...name, title: 'Dr' });
  });
});

describe('writing', () => {
  it('counts null and the empty string as set, and a default as not set', () => {
    const customer = new Customer().setEmail(null).setAddressLine1('');
    expect(customer.setFields()).toEqual(['addressLine1', 'email']);
    expect([
      customer.fieldExists('tier'),
      customer.fieldSet('tier'),
      customer.fieldExistsAndIsSet('email'),
    ]).toEqual([true, false, true]);
    expect([customer.fieldExists('toString'), customer.fieldExistsAndIsSet('toString')]).toEqual([
      false,
      false,
    ]);
    expect(customer.setTier('free').setTier('free').fieldSet('tier')).toBe(true);
    expect(Customer.parse({ ...wire, tier: 'free' }).fieldSet('tier')).toBe(true);
  });

  it('unsets to the default, or to nothing', () => {
    const customer = Customer.parse({ ...wire, tier: 'paid', e_mail: 'a@b.example' })
      .unset('tier')
      .unset('name')
      .set('email', undefined);
    expect([customer.tier, customer.name, customer.email, customer.setFields()]).toEqual([
      'free',
      undefined,
      undefined,
      ['addressLine1'],
    ]);
  });

  it('takes a draft, a plain object and a raw value', () => {
    const draft = new PersonName();
    expect(new Customer().setName(draft).name).toBe(draft);
    const customer = new Customer().set({ name, email: ' ADA@b.example' });
    expect([customer.name.full, customer.email]).toEqual([
      'Ada King',
      Email.fromString('ada@b.example'),
    ]);
  });

  it('changes nothing if one value of several is refused', () => {
    const customer = new Customer();
    expect(faultsOf(() => customer.set({ tier: 'paid', name: { first: '' }, nick: 'A' }))).toEqual([
      ['nick', noSuchProperty],
      ['name.first', disallowedValue],
      ['name.last', missingData],
    ]);
    expect([customer.tier, customer.setFields()]).toEqual(['free', []]);
  });

  it('changes nothing if the factory of a default throws', () => {
    const Pair = Document.with({ a: field.int(), b: field.int().default(() => JSON.parse('{')) });
    const pair = Pair.parse({ a: 1, b: 1 });
    expect(() => pair.set({ a: 2, b: undefined })).toThrow(SyntaxError);
    expect(pair.toJSON()).toEqual({ a: 1, b: 1 });
  });

  it('refuses an unknown name, and a setter with other than one argument', () => {
    const customer = new Customer().setTier('paid');
    expect(faultsOf(() => customer.set('nick', 1))).toEqual([['nick', noSuchProperty]]);
    expect(faultsOf(() => customer.unset('nick'))).toEqual([['nick', noSuchProperty]]);
    expect(faultsOf(() => customer.setTier())).toEqual([['tier', callOneVar]]);
    expect(faultsOf(() => customer.setTier('free', 'paid'))).toEqual([['tier', callOneVar]]);
    expect(() => customer.set(1)).toThrow(TypeError);
  });

  it('catches a value that was assigned around the setters', () => {
    const customer = Object.assign(Customer.parse(wire), { name, email: 'a@b.example' });
    expect(faultsOf(() => JSON.stringify(customer))).toEqual([
      ['name', wrongType],
      ['email', wrongType],
    ]);
  });

  it.each([30, 31, 32, 33, 70])('knows what is set among %i defaults', (count) => {
    const names = Array.from({ length: count }, (_, index) => `f${index}`);
    const Wide = Document.with(
      Object.fromEntries(names.map((each) => [each, field.int().default(0)])),
    );
    expect(Wide.parse({}).setFields()).toEqual([]);
    for (const each of names) {
      const setter = `set${each.toUpperCase()}`;
      expect(
        Wide.parse({ [each]: 0 })
          .clone()
          .setFields(),
      ).toEqual([each]);
      expect(new Wide()[setter](0)[setter](0).toPatch()).toEqual({ [each]: 0 });
      expect(Wide.parse(new Wide().toJSON()).unset(each).setFields()).toEqual(
        names.filter((other) => other !== each),
      );
    }
  });
});

describe('declaring', () => {
  it('names setters in camel case', () => {
    const Address = Document.with({
      postal_code: field.string(),
      _id: field.int(),
      'x-ref': field.int(),
    });
    expect(new Address().setPostalCode('1').setId(1).setXRef(2).setFields()).toEqual([
      'postal_code',
      '_id',
      'x-ref',
    ]);
  });

  it('keeps the fields, methods and validate of a parent, and leaves the parent alone', () => {
    class Member extends Customer.with({ points: field.int().default(0) }) {}
    expect(faultsOf(() => Member.parse({ ...wire, tier: 'paid' }))).toEqual([
      ['e_mail', missingData],
    ]);
    expect(Member.parse(wire).setPoints(1).setTier('free').setFields()).toEqual([
      'name',
      'addressLine1',
      'tier',
      'points',
    ]);
    expect(['points' in Customer.parse(wire), 'setPoints' in Customer.prototype]).toEqual([
      false,
      false,
    ]);
  });

  it('applies the rules of a field that a subclass declares again', () => {
    const Loose = holding(field.int());
    new Loose().setValue(-1).setValue(-1);
    const Tight = Loose.with({ value: field.int({ min: 0 }) });
    expect(faultsOf(() => new Tight().setValue(-1))).toEqual([['value', disallowedValue]]);
    expect(new Loose().setValue(-1).value).toBe(-1);
  });

  it('lets a hand-written setter win, but does not call it from parse, create or set', () => {
    class Page extends Document {
      static fields = { type: field.string(), parent: field.of(Page).optional() };
      setType(type) {
        this.validateValueInList('type', type, ['html', 'text']);
        return this.set('type', type);
      }
    }
    expect(thrownBy(() => new Page().setType('pdf')).message).toBe(
      'Page: type: expected one of "html", "text", got "pdf"',
    );
    const pages = [
      Page.parse({ type: 'pdf' }),
      Page.create({ type: 'pdf' }),
      new Page().set('type', 'pdf'),
      new Page().setType('html'),
    ];
    expect(pages.map(({ type }) => type)).toEqual(['pdf', 'pdf', 'pdf', 'html']);
    expect(Page.parse({ type: 'a', parent: { type: 'b' } }).parent).toBeInstanceOf(Page);
  });

  it('lets an override reach the generated setter through super, and a spy see it', () => {
    const Base = holding(field.string());
    class Trimmed extends Base {
      setValue(value) {
        return super.setValue(value.trim());
      }
    }
    const spy = vi.spyOn(Object.getPrototypeOf(Base).prototype, 'setValue');
    const document = new Trimmed();
    expect(document.setValue(' a ').setValue(' b ').value).toBe('b');
    expect(spy.mock.calls).toEqual([['a'], ['b']]);
  });

  it.each([
    [
      { clone: field.int() },
      'Document.clone collides with the member clone: rename the field, and keep its JSON key with .key("clone")',
    ],
    [{ constructor: field.int() }, 'collides with the member constructor'],
    [{ ['__proto__']: field.int() }, 'collides with the member __proto__'],
    [{ a_b: field.int(), aB: field.int() }, 'collides with the member setAB'],
    [{ a: field.int(), b: field.int().key('a') }, 'shares the key "a"'],
    [{ a: String }, 'Document.a: expected a field.* value'],
    [[], 'an object of fields'],
  ])('refuses wrong declaration %#', (fields, message) => {
    expect(() => Document.with(fields)).toThrow(TypeError);
    expect(() => Document.with(fields)).toThrow(message);
  });

  it('refuses a field that a getter would hide, and an unknown policy', () => {
    expect(() => PersonName.with({ full: field.string() })).toThrow(
      'collides with the member full',
    );
    expect(() => Document.with({}, { unknownKeys: 'allow' })).toThrow(
      'expected one of "strip", "reject"',
    );
  });
});

describe('clone and equals', () => {
  it('clones deeply, keeping the class and what is set', () => {
    const customer = Customer.parse(wire);
    const copy = customer.clone();
    copy.name.setFirst('Augusta');
    expect([copy.constructor, copy.setFields(), customer.name.first]).toEqual([
      Customer,
      ['name', 'addressLine1'],
      'Ada',
    ]);
  });

  it('compares class and values, not what is set', () => {
    const customer = Customer.parse(wire);
    class Other extends Customer {}
    expect(customer.equals(Customer.parse({ ...wire, tier: 'free' }))).toBe(true);
    const unequal = [
      customer.clone().setEmail(null),
      customer.clone().setName({ ...name, last: 'B' }),
      Other.parse(wire),
      { ...customer },
      null,
    ];
    expect(unequal.map((other) => customer.equals(other))).toEqual([
      false,
      false,
      false,
      false,
      false,
    ]);
  });
});

it("sets an entity's getters, and a document's set fields", () => {
  const Note = Document.with({ a: field.int().optional(), b: field.int().optional() });
  class Entity {
    get a() {
      return 1;
    }
  }
  expect(Note.parse({ b: 2 }).set(new Entity()).toJSON()).toEqual({ a: 1, b: 2 });
  expect(
    Note.parse({ b: 2 })
      .set(Note.parse({ a: 3 }))
      .toJSON(),
  ).toEqual({ a: 3, b: 2 });
  expect(() => new Note().set(new (class {})())).toThrow('a value for a field');
});
