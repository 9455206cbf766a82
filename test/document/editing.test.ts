// patchOf, evolve, changesOf and upgrade.
import Ajv from 'ajv';
import * as m from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { holding, parseOne, thrownBy } from '../support/helpers.js';

const { changesOf, Document, evolve, field, patchOf } = m;

const Address = Document.with({
  city: field.string(),
  zip: field.string().key('postal_code').optional(),
});
const Card = Document.with(
  { kind: field.enum(['card']), token: field.string().secret() },
  { name: 'Card' },
);
const Cash = Document.with(
  { kind: field.enum(['cash']).default('cash'), tip: field.int() },
  { name: 'Cash' },
);
class Order extends Document.with({
  id: field.int().immutable(),
  note: field.string().optional(),
  size: field.int({ max: 9 }).default(1),
  shipTo: Address,
  payment: field.union([Card, Cash], { discriminator: 'kind' }),
  stock: field.record(Address).default({}),
  tags: field.array(field.string()).default([]),
}) {}
const order = () =>
  Order.parse({
    id: 1,
    note: 'ring',
    size: 2,
    shipTo: { city: 'Ulm', postal_code: '1' },
    payment: { kind: 'card', token: 'old-token' },
    stock: { north: { city: 'Kiel' }, south: { city: 'Graz' } },
  });

describe('patchOf', () => {
  class OrderPatch extends patchOf(Order.omit('id')) {}
  const patched = (body, source?) => order().applyPatch(OrderPatch.parse(body, source));

  it('merges at every depth, removes with null, and drops what it does not declare', () => {
    const body = {
      id: 2,
      note: null,
      size: null,
      shipTo: { postal_code: null },
      stock: { north: null },
    };
    expect(patched(body).toJSON()).toEqual({
      id: 1,
      size: 1,
      shipTo: { city: 'Ulm' },
      payment: { kind: 'card' },
      stock: { south: { city: 'Graz' } },
      tags: [],
    });
  });

  it('applies a secret, and selects an option by its tag', () => {
    expect(patched({ payment: { kind: 'card', token: 'new' } }).payment.token).toBe('new');
    expect(patched({ payment: { kind: 'cash', tip: 1 } }).payment).toBeInstanceOf(Cash);
    const after = patched({ payment: { kind: 'card', token: 'new' } });
    expect(after.toPatch(order(), { secrets: true })).toEqual({
      payment: { kind: 'card', token: 'new' },
    });
  });

  it.each([
    [{ shipTo: null }, 'shipTo'],
    [{ shipTo: { city: null } }, 'shipTo.city'],
    [{ size: 10 }, 'size'],
    [{ payment: { token: 'x' } }, 'payment.kind'],
    [{ tags: [null] }, 'tags[0]'],
  ])('refuses %j, as its JSON Schema does', (body, path) => {
    expect(Object.keys(OrderPatch.safeParse(body).error.byField())).toEqual([path]);
    const accepts = new Ajv().compile(OrderPatch.toJSONSchema({ target: 'draft-07' }));
    expect([accepts(body), accepts({ note: null, shipTo: {} })]).toEqual([false, true]);
  });

  it('takes a blank parameter for no value', () => {
    expect(patched('size=&shipTo.city=Bonn', m.fromQuery()).toJSON()).toMatchObject({
      size: 2,
      shipTo: { city: 'Bonn' },
    });
  });

  it('follows a recursion', () => {
    const Tree = Document.with({
      a: field.int(),
      b: field.int(),
      next: field.lazy(() => Tree).optional(),
    });
    const patch = patchOf(Tree).parse({ next: { next: null, a: 5 } });
    const tree = Tree.parse({ a: 1, b: 1, next: { a: 2, b: 2, next: { a: 3, b: 3 } } });
    expect(tree.applyPatch(patch).toJSON()).toEqual({ a: 1, b: 1, next: { a: 5, b: 2 } });
  });

  it('converts nothing twice, and replaces an untagged union whole', () => {
    const Mixed = Document.with({
      cents: z.number().transform((euros) => euros * 100),
      link: field.codec(field.string(), { decode: (text) => new URL(text), encode: String }),
      place: field.union([Address, field.int()]),
    });
    const mixed = Mixed.parse({ cents: 1, link: 'a:b', place: { city: 'Ulm', postal_code: '1' } });
    mixed.applyPatch(patchOf(Mixed).parse({ cents: 2, link: 'c:d', place: { city: 'Bonn' } }));
    expect(mixed.toJSON()).toEqual({ cents: 200, link: 'c:d', place: { city: 'Bonn' } });
  });

  it('keeps asynchronous rules and immutability, and leaves other rules to applyPatch', async () => {
    const Ruled = Order.rule(['size'], ({ size }) => size !== 3, 'is odd').ruleAsync(
      ['note'],
      async ({ note }) => note.length > 1,
      'is short',
    );
    const [Patch, ruled] = [
      patchOf(Ruled),
      await Ruled.parseAsync(order().dataArray({ secrets: true })),
    ];
    await expect(Patch.parseAsync({ note: 'x' })).rejects.toThrow('is short');
    const patch = await Patch.parseAsync({ id: 2, size: 3, note: null });
    expect(thrownBy(() => ruled.applyPatch(patch)).byField()).toEqual({
      id: ['cannot be changed'],
      size: ['is odd'],
    });
  });

  it('has a twin in partial(), whose set fields are applied too', () => {
    const patch = Order.partial().parse({
      shipTo: { city: 'Bonn' },
      payment: { kind: 'card', token: 'new' },
    });
    const after = order().applyPatch(patch);
    expect([after.shipTo.zip, after.shipTo.city, after.payment.token, after.size]).toEqual([
      '1',
      'Bonn',
      'new',
      2,
    ]);
  });

  it('cannot replace an immutable default, as a setter can', () => {
    let last = 0;
    const ticket = Document.with({
      id: field
        .int()
        .default(() => ++last)
        .immutable(),
    }).create({});
    expect(ticket.applyPatch({ id: null }).id).toBe(1);
    expect(() => ticket.applyPatch({ id: 9 })).toThrow('cannot be changed');
    expect(ticket.setId(9).id).toBe(9);
  });
});

describe('evolve', () => {
  it('shares what stays, and knows what is set', () => {
    const before = order();
    const after = evolve(before, { note: undefined, size: undefined, tags: ['a'] });
    expect([after instanceof Order, after.shipTo === before.shipTo]).toEqual([true, true]);
    expect([after.note, after.size, after.fieldSet('size'), before.note]).toEqual([
      undefined,
      1,
      false,
      'ring',
    ]);
  });

  it.each([
    [{ id: 2 }],
    [{ size: 10 }],
    [{ shipTo: undefined }],
    [{ shipTo: new Address() }],
    [{ other: 1 }],
  ])('refuses change %#', (values) =>
    expect(() => evolve(order(), values)).toThrow(m.ValidationError),
  );

  it('keeps a validate() from changing the original through a shared member', () => {
    class Logged extends Document.with({ n: field.int(), log: field.array(field.int()) }) {
      validate() {
        this.log.push(this.n);
      }
    }
    const before = Logged.parse({ n: 1, log: [] });
    expect([evolve(before, { n: 2 }).log, before.log]).toEqual([[1, 2], [1]]);
  });
});

it('lists changes by wire keys, and a secret without its values', () => {
  const patch = {
    note: null,
    shipTo: { postal_code: '2' },
    payment: { token: 'new' },
    stock: { east: { city: 'Jena' } },
    tags: ['a'],
  };
  expect(changesOf(order(), order().applyPatch(patch))).toStrictEqual([
    { path: ['note'], from: 'ring' },
    { path: ['shipTo', 'postal_code'], from: '1', to: '2' },
    { path: ['payment', 'token'], secret: true },
    { path: ['stock', 'east'], to: { city: 'Jena' } },
    { path: ['tags'], from: [], to: ['a'] },
  ]);
  const cards = (token) => holding(field.array(Card)).parse({ value: [{ kind: 'card', token }] });
  const before = cards('a');
  expect(changesOf(before, evolve(before, { value: cards('b').value }))).toEqual([
    { path: ['value'], secret: true },
  ]);
});

describe('upgrade', () => {
  const upgrade = ({ comment, ...rest }) => ({ note: comment, kind: 'note', ...rest });
  const Note = Document.with(
    { kind: field.enum(['note']), note: field.string() },
    { upgrade, unknownKeys: 'reject' },
  );
  const old = Object.freeze({ comment: 'a' });

  it('runs wherever JSON is read', async () => {
    const Row = m.AbstractItem.with({ cell: m.buildFromArrayGetter('cell', Note) });
    const notes = [
      Note.with({}).parse(old),
      await Note.parseAsync(old),
      parseOne(field.union([Address, Note]), old),
      parseOne(field.union([Cash, Note], { discriminator: 'kind' }), old),
      parseOne(field.array(Note), JSON.stringify([old]), m.fromRow())[0],
      Row.build({ cell: old }).getCell(),
    ];
    expect(notes.map(({ note }) => note)).toEqual(notes.map(() => 'a'));
  });

  it('runs neither in create nor in a derived class', () => {
    for (const read of [
      () => Note.create(old),
      () => Note.partial().parse(old),
      () => patchOf(Note).parse(old),
    ]) {
      expect(read).toThrow('comment: is not a declared field');
    }
  });

  it("follows the parent's, and reports what it throws", () => {
    const Loud = Note.with(
      {},
      { upgrade: (stored) => ({ ...stored, note: stored.note.toUpperCase() }) },
    );
    expect(Loud.parse(old).note).toBe('A');
    expect(Loud.safeParse({}).error.code).toBe(m.ErrorCode.conversionFailed);
  });
});

it('creates a document from one of another class', () => {
  expect(Order.pick('id', 'size').create(order()).toJSON()).toEqual({ id: 1, size: 2 });
});

it('names the options of a tagged union in OpenAPI', () => {
  const { schemas } = m.openApiComponents([Order]);
  const [card, cash] = ['Card', 'Cash'].map((name) => `#/components/schemas/${name}`);
  expect(schemas.Order.properties.payment).toEqual({
    oneOf: [{ $ref: card }, { $ref: cash }],
    discriminator: { propertyName: 'kind', mapping: { card, cash } },
  });
});

it('reads a document back after structuredClone', () => {
  const All = Document.with({
    email: m.Email,
    size: m.IntStringMapType.of({ 1: 'small' }),
    copies: m.ClassCollectionType.of(m.Email),
    list: m.ValueSet.of(Address),
    map: m.MapCollection.of(m.Email),
    array: m.Collection.of(field.int()),
    row: m.AbstractItem.with({ at: m.buildDateTimeGetter('the_time') }),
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
  expect(All.parse(structuredClone(all), m.fromObject()).toJSON()).toEqual(all.toJSON());
});

it('encodes without asking for a secret', () => {
  expect(m.encoder(Card).stringify({ kind: 'card' })).toBe('{"kind":"card"}');
});
