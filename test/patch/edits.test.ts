import {
  AbstractItem,
  buildFieldGetter,
  changesOf,
  Collection,
  Document,
  field,
  MapCollection,
  patchOf,
  toColumns,
  ValidationError,
  ValueCollection,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { holding, nest, thrownBy } from '../support/helpers.js';

const stored = (document) => document.dataArray({ secrets: true });
const tagged = (...options) => field.union(options, { discriminator: 'kind' });
const faults = (write) => thrownBy(write).byField();

describe('the class that a patch class was made from', () => {
  const Range = Document.with({ from: field.int(), to: field.int() });
  const User = Document.with({ role: field.string(), name: field.string(), range: Range });
  const user = (role = 'reader') => User.parse({ role, name: 'a', range: { from: 1, to: 2 } });
  const apply = (Source, body, target = user()) => target.applyPatch(patchOf(Source).parse(body));

  it('has its rules run, if the patch names one of their fields', () => {
    const Source = User.rule(['role'], ({ role }) => role !== 'admin', 'is not yours');
    expect(faults(() => apply(Source, { role: 'admin' }))).toEqual({ role: ['is not yours'] });
    expect(apply(Source, { name: 'b' }, user('admin')).name).toBe('b');
  });

  it.each([
    ['rule', Range.rule(['to', 'from'], ({ from, to }) => to - from < 5, 'no'), 'range.to'],
    [
      'check',
      field
        .of(Range)
        .check(({ to }) => to < 5, 'no')
        .nullable(),
      'range',
    ],
    ['immutable field', Range.with({ to: field.int().immutable() }), 'range.to'],
    ['schema', z.object({ from: z.int(), to: z.int().max(5) }), 'range.to'],
  ])('holds a sub-document to its %s', (_, range, path) => {
    const target = user();
    expect(
      Object.keys(faults(() => apply(User.with({ range }), { range: { to: 9 } }, target))),
    ).toEqual([path]);
    expect(target.range.to).toBe(2);
    expect(apply(User.with({ range }), { range: { from: 0 } }).range.from).toBe(0);
  });

  it('may have fields that the document has not, and so may the patch class', () => {
    const Source = User.with({ again: field.string() }).rule(
      ['again', 'name'],
      (v) => v.again === v.name,
      'differs',
    );
    expect(faults(() => apply(Source, { name: 'b', again: 'c' }))).toEqual({ again: ['differs'] });
    const Wider = patchOf(User.omit('role')).with({ role: field.string() });
    expect(user().applyPatch(Wider.parse({ role: 'x' })).role).toBe('x');
  });

  it('keeps what it omits from a collection, from null and from a kept key', () => {
    const Line = Document.with({ count: field.int().default(1), price: field.int().default(0) });
    const specs = (line) => ({ all: Collection.of(line), main: field.of(line).default({}) });
    const Order = Document.with(specs(Line), { unknownKeys: 'keep' });
    const order = Order.with({ level: field.int() }).parse({
      all: { a: { price: 9 } },
      main: { price: 9 },
      level: 1,
    });
    const Source = Order.with(specs(Line.omit('price')));
    const bodies = [
      { all: { a: { price: 0 } } },
      { all: { b: { price: 1 } } },
      { main: null },
      { level: 9 },
    ];
    expect(bodies.flatMap((body) => Object.keys(faults(() => apply(Source, body, order))))).toEqual(
      ['all.a.price', 'all.b.price', 'main.price', 'level'],
    );
    expect(apply(Source, { all: { a: null }, other: 1 }, order).toJSON()).toMatchObject({
      all: [],
      other: 1,
    });
  });

  it('gives its columns their names', () => {
    const Patch = patchOf(Document.with({ name: field.string().column({ name: 'full_name' }) }));
    expect(toColumns(Patch.parse({ name: 'a' }))).toEqual({ full_name: 'a' });
  });
});

describe('applyPatchAsync', () => {
  const isFree = async ({ handle, team }, taken) => !taken.includes(`${team}/${handle}`);
  class Member extends Document.with({
    team: field.string(),
    handle: field.string(),
    age: field.int().optional(),
  }).ruleAsync(['handle', 'team'], isFree, 'is taken') {}
  const [bob, options] = [{ team: 'core', handle: 'bob' }, { context: ['core/ada', 'core/bob'] }];

  it('runs the rules with a changed field, and changes nothing until they pass', async () => {
    const member = Member.create(bob);
    const patch = await patchOf(Member).parseAsync({ handle: 'ada' });
    await expect(member.applyPatchAsync(patch, options)).rejects.toThrow('handle: is taken');
    const pending = member.applyPatchAsync({ age: 3, handle: 'bob' }, options);
    expect(member.age).toBeUndefined();
    expect((await pending).toJSON()).toEqual({ ...bob, age: 3 });
    await expect(member.applyPatchAsync(7)).rejects.toThrow('expected an object');
  });

  it('runs them at any depth, and those of the source of the patch class', async () => {
    const Team = Document.with({
      keyed: field.array(Member, { by: 'handle' }),
      plain: field.array(Member),
    });
    const team = Team.create({ keyed: [bob], plain: [bob] });
    const list = [{ team: 'core', handle: 'ada' }, bob];
    const error = await team
      .applyPatchAsync({ keyed: list, plain: list }, options)
      .catch((each) => each);
    expect(Object.keys(error.byField())).toEqual(['keyed[0].handle', 'plain[0].handle']);
    const Plain = Document.with(Member.fields);
    const patch = await patchOf(Member).parseAsync({ handle: 'ada' });
    await expect(Plain.parse(bob).applyPatchAsync(patch, options)).rejects.toThrow('is taken');
  });

  it('shows the rules what validate() makes, and rejects if the document changes meanwhile', async () => {
    class Lower extends Member {
      protected override validate() {
        this.setHandle(this.handle.toLowerCase());
      }
    }
    const member = Lower.create(bob);
    await expect(member.applyPatchAsync({ handle: 'ADA' }, options)).rejects.toThrow('is taken');
    const [first, second] = ['EVE', 'MAX'].map((handle) =>
      member.applyPatchAsync({ handle }, options),
    );
    expect(member.handle).toBe('bob');
    await expect(second).rejects.toThrow('was changed while');
    expect((await first).handle).toBe('eve');
  });

  it('is left the rules whose fields a patch does not give in their final form', async () => {
    const seen = [];
    const note = async ({ value }) => seen.push(value) > 0;
    const read = (spec, value) =>
      patchOf(holding(spec).ruleAsync(['value'], note, '')).parseAsync({ value });
    await read(Document.with({ a: field.int(), b: field.int() }), { a: 1 });
    await read(z.string().toLowerCase(), 'ADA');
    expect(seen).toEqual(['ada']);
  });
});

describe('a list with ids', () => {
  const Line = Document.with({
    id: field.bigint(),
    count: field.int(),
    price: field.int().default(0),
    sku: field.string().optional().immutable(),
    token: field.string().secret(),
  });
  const Order = Document.with({ lines: field.array(Line, { by: 'id' }) });
  const line = (id) => ({ id, count: 1, price: 9, sku: 's', token: `token-${id}` });
  const order = () => Order.parse({ lines: [line('7'), line('8')] });

  it('keeps the secrets, immutable and omitted fields of the elements that it has', () => {
    const Patch = patchOf(Order.with({ lines: field.array(Line.omit('price'), { by: 'id' }) }));
    const after = order().applyPatch(Patch.parse({ lines: [{ id: 8, count: 2, price: 0 }] }));
    expect(stored(after).lines).toEqual([{ ...line('8'), count: 2 }]);
    expect(Patch.toJSONSchema().properties.lines.items.required).toEqual(['id', 'count']);
    expect(Patch.parse({ lines: [{ id: 8, count: 2 }] }).toJSON()).toEqual({
      lines: [{ id: '8', count: 2 }],
    });
    expect(order().applyPatch({ lines: [{ id: 8, count: 2 }] }).lines[0].token).toBe('token-8');
  });

  it.each([
    [[{ id: 9, count: 1 }], 'lines[0].token'],
    [[{ ...line('8'), sku: 'other' }], 'lines[0].sku'],
    [[{ ...line('8'), token: null }], 'lines[0].token'],
    [[line('7'), line(7)], 'lines[1].id'],
  ])('refuses %j', (lines, path) => {
    expect(Object.keys(faults(() => order().applyPatch({ lines })))).toEqual([path]);
  });

  it.each([
    ['class', (type) => type],
    ['union', (type) => field.union([type, Document.with({ id: field.int(), b: field.int() })])],
  ])("keeps them although the patch's %s has a field of its own", (_, around) => {
    const optional = field.string().optional();
    const Part = Document.with({
      id: field.int(),
      a: field.int(),
      pin: optional.secret(),
      cost: optional,
    });
    const Input = Part.omit('cost').with({ confirmed: field.bool().optional() });
    const listOf = (type) => holding(field.array(around(type), { by: 'id' }));
    const before = listOf(Part).parse({ value: [{ id: 1, a: 1, pin: '1234', cost: '9' }] });
    const edit = patchOf(listOf(Input)).parse({ value: [{ id: 1, a: 2, confirmed: true }] });
    expect(stored(before.applyPatch(edit)).value).toEqual([
      { id: 1, a: 2, pin: '1234', cost: '9' },
    ]);
  });

  it('lists its changes by id, and a new order', () => {
    const after = order().applyPatch({
      lines: [{ ...line('8'), count: 2, token: 'new' }, line('7')],
    });
    expect(changesOf(order(), after)).toEqual([
      { path: ['lines', '8', 'count'], from: 1, to: 2 },
      { path: ['lines', '8', 'token'], secret: true },
      { path: ['lines'], from: ['7', '8'], to: ['8', '7'] },
    ]);
  });

  it.each(['price', 'token', 'missing'])('cannot go by %s', (by) => {
    expect(() => field.array(Line, { by })).toThrow('field.array: by');
  });
});

describe('a list without ids', () => {
  const Hook = Document.with({ url: field.string(), token: field.string().secret().optional() });
  const hooks = ['a', 'b'].map((url) => ({ url, token: `token-${url}` }));
  const Row = AbstractItem.with({ hooks: buildFieldGetter('hooks', field.array(Hook)) });

  it.each([
    ['an array', field.array(Hook), (list) => list],
    ['a collection', ValueCollection.of(Hook), (list) => list],
    ['an item', Row, (list) => ({ hooks: list })],
  ])('keeps the elements that a patch repeats, in %s', (_, spec, wrap) => {
    const before = holding(spec).parse({ value: wrap(hooks) });
    const after = before.applyPatch({ value: wrap([{ url: 'c' }, { url: 'b' }]) });
    expect(stored(after).value).toEqual(wrap([{ url: 'c' }, hooks[1]]));
  });

  it('lists a changed secret beside the other changes', () => {
    const [a, b] = hooks.map((hook) => holding(field.array(Hook)).parse({ value: [hook] }));
    expect(changesOf(a, b).at(-1)).toEqual({ path: ['value'], secret: true });
  });
});

describe('a patch between two states', () => {
  const between = (spec, a, b, options?) => {
    const Holder = holding(spec);
    const [before, after] = [a, b].map((value) => Holder.parse({ value }));
    const patch = after.toPatch(before, options);
    expect(before.applyPatch(patchOf(Holder).parse(patch)).equals(after)).toBe(true);
    return patch.value;
  };
  const option = (kind, code) => Document.with({ kind: field.enum([kind]), code });

  it('has all of an untagged union, and the tag inside a codec', () => {
    const Margins = Document.with({ top: field.int().default(0), left: field.int().default(0) });
    expect(between(field.union([Margins, field.int()]), { left: 5 }, { top: 2, left: 5 })).toEqual({
      top: 2,
      left: 5,
    });
    const boxed = field.codec(tagged(option('a', field.int())), {
      decode: (card) => ({ card }),
      encode: ({ card }) => card,
    });
    expect(between(boxed, { kind: 'a', code: 1 }, { kind: 'a', code: 2 })).toEqual({
      kind: 'a',
      code: 2,
    });
  });

  it('has a value that is no longer secret', () => {
    const spec = tagged(option('a', field.string().secret()), option('b', field.string()));
    expect(
      between(spec, { kind: 'a', code: 'x' }, { kind: 'b', code: 'x' }, { secrets: true }).code,
    ).toBe('x');
  });

  it('has no decimal that differs only in its zeros, nor have the columns or the changes', () => {
    expect(between(field.record(field.decimal()), { a: '44.00' }, { a: '44' })).toBeUndefined();
    const Fee = holding(field.union([field.decimal(), field.bool()]));
    const [a, b, c] = ['44.00', '44', '440'].map((value) => Fee.parse({ value }));
    expect([changesOf(a, b), toColumns(b, { since: a }), b.equals(c)]).toEqual([[], {}, false]);
  });
});

it('writes the fields that become kept keys as their JSON', () => {
  const Card = Document.with({ kind: field.enum(['card']), limit: field.bigint() });
  const Other = Document.with({ kind: field.enum(['other']) }, { unknownKeys: 'keep' });
  const order = holding(tagged(Card, Other)).parse({ value: { kind: 'card', limit: '5' } });
  expect(order.applyPatch({ value: { kind: 'other' } }).toJSON().value).toEqual({
    kind: 'other',
    limit: '5',
  });
});

it('does not reset an immutable field along with its parent', () => {
  const Audit = Document.with({ by: field.string().default('system').immutable() });
  const order = holding(field.of(Audit).default({})).parse({ value: { by: 'ada' } });
  expect(() => order.applyPatch({ value: null })).toThrow(ValidationError);
});

it('writes a default that has been changed in place', () => {
  let last = 0;
  const Alerts = Document.with({ id: field.int(), minutes: field.int().default(60) });
  const profile = holding(field.of(Alerts).default(() => ({ id: ++last }))).parse({});
  expect(profile.toPatch()).toEqual({});
  profile.value.setMinutes(5);
  expect(profile.toPatch()).toEqual({ value: { id: 1, minutes: 5 } });
});

it('lists changes at the greatest depth, and for keys of another type', () => {
  const Link = Document.with({ value: field.int(), next: field.lazy(() => Link).optional() });
  const [a, b] = [1, 2].map((value) =>
    Link.parse(nest(255, { value }, (next) => ({ value: 0, next }))),
  );
  expect(changesOf(a, b)).toHaveLength(1);
  const Stock = holding(MapCollection.of(field.int()));
  const stock = Stock.parse({ value: {} });
  stock.value.set(7, 5);
  expect(changesOf(stock, Stock.parse(stock.toJSON()))).toHaveLength(1);
});
