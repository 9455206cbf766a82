import { Document, ErrorCode, field, ValueCollection, ValueSet } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { faultsOf, holding, nest, parseOne, thrownBy } from '../support/helpers.js';

const { missingData, wrongType } = ErrorCode;

class Inner extends Document.with({ count: field.int() }) {}

class Person extends Document.with({ name: field.string(), age: field.int() }) {}
const ada = { name: 'Ada', age: 36 };

describe('a tagged union', () => {
  class Card extends Document.with({
    method: field.enum(['card']).key('pay_by'),
    last4: field.string(),
  }) {}
  class Transfer extends Document.with({
    method: field.enum(['sepa', 'swift']).key('pay_by'),
    iban: field.string(),
  }) {}
  const payment = field.union([Card, field.lazy(() => Transfer)], { discriminator: 'method' });

  it('selects by the discriminator, under its wire key or its name', () => {
    expect(parseOne(payment, { pay_by: 'swift', iban: 'x' })).toBeInstanceOf(Transfer);
    expect(holding(payment).create({ value: { method: 'card', last4: '1' } }).value).toBeInstanceOf(
      Card,
    );
    expect(new (holding(payment))().setValue(new Transfer()).value).toBeInstanceOf(Transfer);
  });

  it('reports the tag, or else only the selected option', () => {
    expect(thrownBy(() => parseOne(payment, { pay_by: 'cash' })).message).toBe(
      'Holder: value.pay_by: expected one of "card", "sepa", "swift", got "cash"',
    );
    expect(faultsOf(() => parseOne(payment, { pay_by: 'card' }))).toEqual([
      ['value.last4', missingData],
    ]);
    expect(faultsOf(() => parseOne(payment, 'card'))).toEqual([['value', wrongType]]);
  });

  it.each([
    [[Card, field.string()], /option 1 must be a document class/],
    [[Card, field.of(Transfer).nullable()], /option 1 must be a document class/],
    [
      [Card, Document.with({ method: field.enum(['x']).nullable() })],
      /option 1 must be a document class/,
    ],
    [[Card, Card], /option 1 repeats "card"/],
  ])('refuses options that a discriminator cannot tell apart', (options, message) => {
    expect(() => parseOne(field.union(options, { discriminator: 'method' }), {})).toThrow(message);
  });
});

describe('a union', () => {
  it('gives every reason where no option is closest', () => {
    expect(thrownBy(() => parseOne(field.union([field.int(), field.bool()]), 'x')).message).toBe(
      'Holder: value: fits no option: expected an integer, got "x"; or expected a boolean, got "x"',
    );
  });

  it('keeps an instance as it is, even if an earlier option could take its data', () => {
    const [Wide, Narrow] = [holding(field.float()), holding(field.int())];
    const Holder = holding(field.union([Wide, ValueSet, Narrow, ValueCollection]));
    for (const value of [Narrow.create({ value: 1 }), new ValueCollection([1, 1])]) {
      expect(new Holder().setValue(value).value).toBe(value);
      expect(Holder.parse({ value }).value).toStrictEqual(value);
    }
  });

  it('writes a value in the format of the option that holds it', () => {
    const spec = field.union([
      field.array(field.int()),
      field.array(field.date({ format: 'd/m/Y' })),
    ]);
    expect(
      holding(spec)
        .parse({ value: ['01/06/2024'] })
        .toJSON(),
    ).toEqual({ value: ['01/06/2024'] });
  });

  it('reads a deep recursive union without a discriminator in linear work', () => {
    let runs = 0;
    const next = () => field.lazy(() => field.union([Left, Right])).optional();
    class Left extends Document.with({ next: next(), left: field.bool() }) {}
    class Right extends Document.with({ next: next(), right: field.bool() }) {
      validate() {
        runs++;
      }
    }
    const chain = (end) =>
      Array.from({ length: 60 }).reduce((next) => ({ right: true, next }), end);
    expect(Right.parse(chain(undefined)).next.next).toBeInstanceOf(Right);
    expect(runs).toBeLessThanOrEqual(120);
    expect(Right.safeParse(chain({})).error.message.length).toBeLessThan(500);
  });

  it('remembers nothing of an input from one parse to the next', () => {
    const Holder = holding(field.union([holding(field.union([field.array(field.int())]))]));
    const input = { value: { value: [1] } };
    Holder.parse(input);
    input.value.value.push(2);
    expect(Holder.parse(input).toJSON()).toEqual({ value: { value: [1, 2] } });
  });

  it('does not remember what a union made of an input that has changed since', () => {
    const inner = field.union([Inner, field.string()]);
    const Outer = Document.with({ value: field.union([field.array(inner), field.bool()]) });
    const element = { count: 1 };
    Outer.parse({ value: [element] });
    element.count = 2;
    expect(Outer.parse({ value: [element] }).toJSON()).toEqual({ value: [{ count: 2 }] });
  });

  it('calls hooks a linear number of times under a recursive union', () => {
    let calls = 0;
    const next = field.lazy(() => Node).check(() => ++calls > 0, '');
    const option = (key) => Document.with({ next: next.optional(), [key]: field.int() });
    const Node = field.union([option('left'), option('right')]);
    let data = { right: 0 };
    for (let level = 0; level < 30; level++) data = { next: data, right: 0 };
    expect(Node.parse(data).toJSON()).toEqual(data);
    expect(calls).toBeLessThan(200);
  });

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

  it('asks a check once for each level, to read, to write and to patch', () => {
    let calls = 0;
    const node = field.lazy(() =>
      field.union([field.int(), field.record(node).check(() => ++calls < 0), field.record(node)]),
    );
    const [value, change] = [1, 2].map((leaf) => nest(60, leaf, (child) => ({ child })));
    const document = holding(node).parse({ value }).applyPatch({ value: change });
    expect(document.clone().toJSON()).toEqual({ value: change });
    expect(calls).toBe(3 * 60);
  });

  it("keeps a value out of another option's codec", () => {
    const link = field.codec(field.string(), { decode: (text) => new URL(text), encode: String });
    const Page = holding(field.union([link, field.array(field.string())]));
    const value = ['https://a.example/x'];
    for (const page of [Page.parse({ value }), Page.create({ value })]) {
      expect(page.clone().toJSON()).toEqual({ value });
    }
  });

  it('writes a list of dates by the option that keeps their time', () => {
    const options = ['Y-m-d', 'Y-m-d H:i'].map((format) => field.array(field.date({ format })));
    const value = ['2024-06-01 14:30'];
    expect(holding(field.union(options)).parse({ value }).toJSON()).toEqual({ value });
  });

  it('that starts with itself is a TypeError', () => {
    const circle = field.lazy(() => field.union([field.lazy(() => circle), field.int()]));
    const endless = () => field.lazy(() => field.union([endless(), field.int()]));
    for (const spec of [circle, endless()]) {
      expect(() => spec.parse(1)).toThrow('starts with itself');
    }
  });

  it("takes the option that drops the fewest keys, with prefer: 'most-keys'", () => {
    const Short = Document.with({ a: field.int() });
    const Long = Short.with({ b: field.int() });
    const read = (options) => field.union([Short, Long], options).parse({ a: 1, b: 2 }).toJSON();
    expect([read(), read({ prefer: 'most-keys' })]).toEqual([{ a: 1 }, { a: 1, b: 2 }]);
  });
});
