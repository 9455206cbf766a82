// The kinds of composition.test.ts that need a setting of their own.
import { effect, reactive } from '@vue/reactivity';
import {
  AbstractItem,
  AnyCollection,
  buildFloatGetter,
  buildFromArrayGetter,
  buildGetterRequiredField,
  buildStringGetter,
  ClassCollectionType,
  CollectionType,
  Document,
  ErrorCode,
  field,
  MapCollection,
  StringArrayEnumType,
  StringEnumType,
  StringType,
  ValidationError,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { faultsOf, holding, parseOne, thrownBy, viaJson } from '../support/helpers.js';

class Person extends Document.with({ name: field.string(), age: field.int() }) {}
const ada = { name: 'Ada', age: 36 };
const draft = () => new Person().setName('Ada');

describe('a patch', () => {
  const Price = AbstractItem.with({
    cents: buildGetterRequiredField('euros', (euros) => euros * 100),
    note: buildStringGetter('note'),
  });

  it.each([field.unknown(), field.instance(Price)])('goes into an item in field %#', (spec) => {
    const document = holding(spec).create({ value: Price.build({ euros: 2, note: 'a' }) });
    document.applyPatch({ value: { note: 'b' } });
    expect(document.value.toJSON()).toEqual({ cents: 200, note: 'b' });
  });

  it('takes an item along, as it is, to the option that it selects', () => {
    const option = (tag) => Document.with({ tag: field.enum([tag]), price: Price });
    const Holder = holding(field.union([option('a'), option('b')], { discriminator: 'tag' }));
    const document = Holder.parse({ value: { tag: 'a', price: { euros: 2 } } });
    expect(document.applyPatch({ value: { tag: 'b' } }).value.price.getCents()).toBe(200);
  });

  it('leaves a value with its option, although an earlier one would take it', () => {
    const Long = Person.with({ phone: field.string() });
    const Short = Document.with({ name: field.string() });
    const document = new (holding(field.union([Short, Long])))();
    document.setValue(Long.create({ ...ada, phone: '1' })).applyPatch({ value: { name: 'Eve' } });
    expect(document.toJSON().value).toEqual({ name: 'Eve', age: 36, phone: '1' });
  });

  it('lets validate() see private state, and undoes what it changed if it refuses', () => {
    class Account extends Document.with({ balance: field.int(), owner: Person }) {
      #overdraft = 0;
      allow(overdraft) {
        this.#overdraft = overdraft;
        return this;
      }
      validate() {
        if (this.balance >= -this.#overdraft) return;
        this.owner.setName('Debtor');
        throw new ValidationError('is overdrawn');
      }
    }
    const account = Account.parse({ balance: 0, owner: ada }).allow(100);
    expect(account.applyPatch({ balance: -50 }).balance).toBe(-50);
    expect(() => account.applyPatch({ balance: -500 })).toThrow('is overdrawn');
    expect(account.toJSON()).toEqual({ balance: -50, owner: ada });
  });

  it('that validate() refuses leaves a reactive view, the marks and every array as they were', () => {
    class Capped extends Document.with({
      n: field.int().default(1),
      log: field.array(field.int()),
    }) {
      validate() {
        if (this.n > 5 && this.log.push(this.n)) throw new ValidationError('is too large');
      }
    }
    const document = reactive(Capped.parse({ log: [0] }));
    let shown;
    effect(() => (shown = `${document.n} ${document.log}`));
    expect(() => document.applyPatch({ n: 9 })).toThrow('is too large');
    expect([shown, document.setFields()]).toEqual(['1 0', ['log']]);
  });

  describe("to another library's converted value", () => {
    const schema = z.object({ cents: z.number().transform((n) => n * 100), note: z.string() });
    const parse = () => holding(schema).parse({ value: { cents: 2, note: 'a' } });

    it('converts nothing twice, in a clone either', () => {
      const document = parse().clone();
      document.applyPatch({ value: { note: 'b' } }).applyPatch({ value: { note: 'c' } });
      expect(document.value).toEqual({ cents: 200, note: 'c' });
    });

    it('needs every key once the value has been changed by hand', () => {
      const document = parse();
      document.value.cents = 7;
      expect(() => document.applyPatch({ value: { note: 'b' } })).toThrow('needs all of its keys');
      document.applyPatch({ value: { cents: 3, note: 'b' } });
      expect(document.value).toEqual({ cents: 300, note: 'b' });
    });
  });

  it.each([
    ['an array', field.array],
    ['a list', (Line) => ValueCollection.of(Line)],
    ['an array value', (Line) => ClassCollectionType.of(Line)],
  ])('of the set fields has the defaults inside %s, which goes whole', (_, declare) => {
    const Line = Document.with({ id: field.int().default(() => 7) });
    expect(new (holding(declare(Line)))().setValue([{}]).toPatch()).toEqual({ value: [{ id: 7 }] });
  });
});

describe('a default', () => {
  const Base = Document.with({ tags: field.array(field.string()).default(() => []) });

  it('that a field initialiser changes is not the parsed data', () => {
    // Plain JavaScript, so that no compiler moves the initialiser into a constructor.
    const Post = new Function('Base', 'return class extends Base { n = this.tags.push("draft") }')(
      Base,
    );
    const post = Post.parse({ tags: ['news'] });
    expect([post.tags, post.clone().tags, Post.parse({}).tags]).toEqual([
      ['news'],
      ['news'],
      ['draft'],
    ]);
  });

  it('is not made for a given value, in a class that only has methods', () => {
    let calls = 0;
    class Post extends Document.with({
      tags: field.array(field.string()).default(() => [String(++calls)]),
    }) {
      first() {
        const tags = this.tags;
        return tags[0];
      }
    }
    expect([
      Post.parse({ tags: ['a'] })
        .clone()
        .first(),
      calls,
    ]).toEqual(['a', 0]);
  });

  const url = new URL('https://a.example');
  it.each([
    [field.array(field.instance(URL)), [url]],
    [field.unknown(), { deep: new Map([[1, url]]) }],
    [field.of(holding(field.instance(URL))), { value: url }],
  ])('%# needs a factory if something in it cannot be copied', (spec, value) => {
    expect(() => parseOne(spec.default(value), undefined)).toThrow('a factory');
  });
});

describe('a union', () => {
  it('makes two documents of an object that is given twice', () => {
    const party = field.union([Person, field.string()]);
    const Parcel = Document.with({ from: party, to: party });
    const Refused = Parcel.with({ weight: field.int() });
    const { value } = holding(field.union([Refused, Parcel])).create({
      value: { from: ada, to: ada, weight: 1 },
    });
    expect(value.from).not.toBe(value.to);
    const parsed = parseOne(field.union([Refused, Parcel]), { from: ada, to: ada, weight: 'x' });
    expect([parsed.from === parsed.to, parsed.toJSON()]).toEqual([false, { from: ada, to: ada }]);
  });

  it("does not hand on what a refused option's rule has seen", () => {
    const tags = field.union([field.array(field.string()), field.string()]);
    const sorting = field.of(holding(tags)).check(({ value }) => value.sort() && false);
    expect(parseOne(field.union([sorting, holding(tags)]), { value: ['b', 'a'] }).value).toEqual([
      'b',
      'a',
    ]);
  });

  it('makes each leaf once, although every level refuses an option at its last field', () => {
    let made = 0;
    const node = field.lazy(() => field.union([Counted, Named, Leaf]));
    const Counted = Document.with({ children: field.array(node), label: field.int() });
    const Named = Document.with({ children: field.array(node), label: field.string() });
    const Leaf = Document.with({ id: field.int().default(() => ++made) });
    let tree = { children: [{}, {}, {}], label: 'a' };
    for (let level = 0; level < 100; level++) tree = { children: [tree], label: 'a' };
    expect(parseOne(node, tree)).toBeInstanceOf(Named);
    expect(made).toBe(3);
  });

  it('looks at each leaf a few times to write it, however deep it lies', () => {
    let looks = 0;
    const leaf = field.int().check(() => ++looks > 0);
    const json = field.lazy(() => field.union([leaf, field.array(json), field.record(json)]));
    let value = [1];
    for (let level = 0; level < 100; level++) value = level % 2 ? [value] : { value };
    expect(holding(json).parse({ value }).toJSON()).toEqual({ value });
    expect(looks).toBe(2);
  });

  it('reads nothing inside an option whose tag or keys rule it out', () => {
    let calls = 0;
    const inner = field.int().check(() => ++calls > 0);
    const options = [
      Document.with({ inner, kind: field.enum(['a']) }),
      Document.with({ inner, other: field.int() }),
      Document.with({ inner, kind: field.enum(['b']) }),
    ];
    expect(parseOne(field.union(options), { inner: 1, kind: 'b' })).toBeInstanceOf(options[2]);
    expect(calls).toBe(1);
  });

  it('words a deep refusal briefly', () => {
    const node = field.lazy(() =>
      field.union([holding(node), holding(node).with({ n: field.int() })]),
    );
    let data = 1;
    for (let level = 0; level < 60; level++) data = { value: data, n: 1 };
    expect(
      thrownBy(() =>
        parseOne(
          field.lazy(() => node),
          data,
        ),
      ).message.length,
    ).toBeLessThan(500);
  });

  it("writes a date by its own option, although another library's schema comes first", () => {
    const Holder = holding(field.union([z.literal('never'), field.date({ format: 'd.m.Y' })]));
    expect(Holder.parse({ value: '01.06.2024' }).toJSON()).toEqual({ value: '01.06.2024' });
    expect(Holder.create({ value: new Date(5000) }).toJSON()).toEqual({ value: '01.01.1970' });
  });
});

describe('a validate() that validates its sub-document again', () => {
  it.each(['doValidate', 'toJSON'])('runs a linear number of times with %s', (method) => {
    let calls = 0;
    class Step extends holding(field.lazy(() => Step).optional()) {
      validate() {
        calls++;
        this.value?.[method]();
      }
    }
    let data = {};
    for (let level = 1; level < 20; level++) data = { value: data };
    Step.parse(data)[method]();
    expect(calls).toBeLessThanOrEqual(2 * 2 * 20);
  });

  it('sees a change that it has made to it', () => {
    class Adult extends Person {
      validate() {
        if (this.age < 18) throw new ValidationError('is too young');
      }
    }
    class Club extends holding(Adult) {
      validate() {
        this.value.doValidate().setAge(1).doValidate();
      }
    }
    expect(() => Club.parse({ value: ada })).toThrow('is too young');
  });
});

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

describe('a collection', () => {
  it('stores an array value whose elements are in another order', () => {
    const routes = new MapCollection([['tour', AnyCollection.fromArray([1, 2])]]);
    expect(
      routes
        .set('tour', AnyCollection.fromArray([2, 1]))
        .get('tour')
        .toArray(),
    ).toEqual([2, 1]);
  });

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

  it('is put back by a refused mapping, and tells its listeners', () => {
    class Team extends Document {
      static fields = { ids: ValueSet.of(field.int()), size: field.int() };
      setIds(id) {
        this.ids.add(id);
      }
    }
    const team = Team.parse({ ids: [1], size: 1 });
    const removed = [];
    team.ids.on('removed', (ids) => removed.push(...ids));
    const mapping = () => team.setFromMappedArray({ a: 'ids', b: 'size' }, { a: 2, b: 'x' });
    expect(faultsOf(mapping)).toEqual([['b', ErrorCode.wrongType]]);
    expect([team.ids.toArray(), removed]).toEqual([[1], [2]]);
  });
});

describe('conversion', () => {
  const codes = Array.from({ length: 5000 }, (_, index) => `code-${index}`);

  it.each([
    [field.enum(codes), 'x'],
    [StringEnumType.of(codes), 'x'],
    [StringArrayEnumType.of(codes), ['x']],
  ])('lists only some of the thousands of values of enum %#', (spec, value) => {
    expect(thrownBy(() => parseOne(spec, value)).message).toMatch(
      /^.{0,400}"code-19", …, got "x"$/,
    );
  });

  it('refuses a day that does not exist, or no day at all, for a collection of dates', () => {
    const Days = ClassCollectionType.of(Date);
    for (const raw of ['2024-04-31', 'April 31, 2024', null]) {
      expect(() => Days.fromRawArray([raw])).toThrow('cannot convert');
    }
    const days = Days.fromRawArray(['2024-04-30', 'Tue, 30 Apr 2024 00:00:00 GMT', 1714435200000]);
    expect(viaJson(days)).toEqual(Array(3).fill('2024-04-30T00:00:00.000Z'));
  });

  it('refuses a whole number that a float would round, however it ends', () => {
    for (const x of ['9007199254740993', '9007199254740993.', '9007199254740993.00']) {
      expect(() => buildFloatGetter('x')({ x })).toThrow('too large to hold exactly');
    }
  });

  it.each([
    ['!d.m.Y', '!01.06.2024'],
    ['d.m.Y|', '01.06.2024|'],
  ])('neither needs nor writes the reset in %s, but reads it', (format, stored) => {
    const Holder = holding(field.date({ format }));
    for (const value of ['01.06.2024', stored]) {
      expect(Holder.parse({ value }).toJSON()).toEqual({ value: '01.06.2024' });
    }
  });
});

describe('shared references', () => {
  const List = field.array(field.lazy(() => List));
  const doubled = (levels) => (levels === 0 ? [] : Array(2).fill(doubled(levels - 1)));

  it.each([field.unknown(), List, z.any()])(
    'are refused by spec %# once they are out of proportion',
    (spec) => {
      expect(thrownBy(() => parseOne(spec, doubled(40))).code).toBe(ErrorCode.limitExceeded);
      expect(parseOne(spec, doubled(10))).toEqual(doubled(10));
    },
  );

  it.each([field.unknown(), field.array(z.any()), AnyCollection])(
    'are like the holes of a sparse array to spec %#',
    (spec) => {
      expect(thrownBy(() => parseOne(spec, Array(4e9))).code).toBe(ErrorCode.limitExceeded);
    },
  );

  it('are told from data that is just large', () => {
    expect(parseOne(field.unknown(), [Array(3_000_000).fill(0)])[0]).toHaveLength(3_000_000);
  });
});

describe('a hook', () => {
  const late = async () => {
    throw new ValidationError('too late');
  };
  const withLate = (Base, method) => {
    const Late = class extends Base {};
    Late.prototype[method] = late;
    return Late;
  };

  it.each([
    [withLate(StringType, 'validate'), 'a'],
    [withLate(StringType, 'transform'), 'a'],
    [withLate(CollectionType, 'validateEach'), [1]],
    [withLate(Person, 'jsonSerialize'), ada],
    [field.int().check(late), 1],
    [field.unknown().default(late), undefined],
    [AbstractItem.with({ x: late }), {}],
    [AbstractItem.with({ x: buildGetterRequiredField('x', late) }), { x: 1 }],
  ])('%# that is asynchronous is a TypeError', (spec, value) => {
    expect(() => holding(spec).parse({ value }).toJSON()).toThrow('answered asynchronously');
  });

  it('that checks a value is not given a draft, and runs once it is complete', () => {
    const Team = holding(field.array(Person).check(([lead]) => lead.name.length > 3, 'is short'));
    const team = new Team().setValue([new Person()]);
    expect(team.toPatch()).toEqual({ value: [{}] });
    team.value[0].set(ada);
    expect(() => team.toJSON()).toThrow('is short');
  });
});
