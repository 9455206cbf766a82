// A patch names columns, and an item holds what its builders made of them.
import {
  AbstractItem,
  buildConditionalGetter,
  buildFieldGetter,
  buildFloatGetter,
  buildFromArrayGetter,
  buildGetterRequiredField,
  buildIntGetter,
  buildStringGetter,
  Document,
  field,
  toColumns,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding } from '../support/helpers.js';

const patched = (Item, row, change) =>
  holding(Item).parse({ value: row }).applyPatch({ value: change }).value.toJSON();

describe('a conditional property', () => {
  const amount = buildConditionalGetter('unit', {
    kg: buildFloatGetter('weight'),
    box: buildIntGetter('boxes'),
  });
  const Hidden = AbstractItem.with({ amount, note: buildStringGetter('note') });
  const Known = Hidden.with({ unit: buildStringGetter('unit') });
  const row = { unit: 'kg', weight: 1.5 };

  it.each([
    [Known, { note: 'x' }, 1.5],
    [Known, { weight: 2 }, 2],
    [Known, { unit: 'kg' }, 1.5],
    [Known, { unit: 'box', boxes: 3 }, 3],
    [Known, { unit: null }, null],
    [Hidden, { note: 'x' }, 1.5],
    [Hidden, { unit: 'box', boxes: 3 }, 3],
  ])('follows patch %#', (Item, change, expected) => {
    expect(patched(Item, row, change).amount).toBe(expected);
  });

  it.each([
    [Hidden, { weight: 2 }, 'value.unit: is required'],
    [Hidden, { unit: 'box' }, 'value.boxes: is required'],
    [Known, { unit: 'bag' }, 'value.unit: expected one of'],
  ])('asks for what patch %# lacks', (Item, change, message) => {
    expect(() => patched(Item, row, change)).toThrow(message);
  });
});

it('gives a converter a whole cell or none', () => {
  const Box = AbstractItem.with({
    size: buildGetterRequiredField('size', ({ w, h }) => ({ w: w * 10, h: h * 10 })),
  });
  const row = { size: { w: 1, h: 2 } };
  expect(patched(Box, row, { size: {} }).size).toEqual({ w: 10, h: 20 });
  expect(patched(Box, row, { size: { w: 3, h: 4 } }).size).toEqual({ w: 30, h: 40 });
  expect(() => patched(Box, row, { size: { w: 3 } })).toThrow('value.size.h: is required');
});

it('lets the document in a cell say what null means, also in an item that the patch makes', () => {
  const Note = Document.with({ text: field.string().nullable(), by: field.string().optional() });
  const Row = AbstractItem.with({ note: buildFromArrayGetter('note', Note) });
  const change = { value: { note: { text: null, by: null } } };
  const Holder = holding(field.of(Row).optional());
  for (const before of [{}, { value: {} }, { value: { note: { text: 'a', by: 'b' } } }]) {
    expect(Holder.parse(before).applyPatch(change).toJSON()).toEqual({
      value: { note: { text: null } },
    });
  }
});

it('makes an item of what another option of a union held', () => {
  const Sized = AbstractItem.with({
    value: buildIntGetter('value'),
    size: buildFieldGetter('size', field.int()),
  });
  const Holder = holding(field.union([Sized, holding(field.int())]));
  const holder = Holder.parse({ value: { value: 1 } }).applyPatch({ value: { size: 2 } });
  expect(holder.value).toStrictEqual(Sized.build({ value: 1, size: 2 }));
});

it("keeps an item's secrets for its columns alone, and validates what its setters stored", () => {
  const Login = AbstractItem.with({
    pin: buildFieldGetter('Pin', field.string().secret()),
    tries: buildFieldGetter('triesLeft', field.int().default(3), true),
    note: buildFieldGetter('note', field.string().optional()),
  });
  const login = Login.build({ Pin: '1234' });
  expect([login.toJSON(), login.toRow()]).toEqual([
    { tries: 3, note: null },
    { tries_left: 3, note: null },
  ]);
  expect(toColumns(login)).toEqual({ Pin: '1234', tries_left: 3, note: null });
  expect(toColumns(login.clone().setTries(2), { since: login })).toEqual({ tries_left: 2 });
  expect(() => toColumns(login.setTries('many'))).toThrow('tries: expected an integer');
});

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
});

describe("a patch to an item's hand-written builder", () => {
  const Name = AbstractItem.with({
    full: (row) => `${row.first} ${'last' in row ? row.last : ''}`,
  });
  const patched = (change) =>
    holding(Name)
      .parse({ value: { first: 'Ada', last: 'King' } })
      .applyPatch({ value: change });

  it('builds anew if it brings every key', () => {
    expect(patched({ first: 'A', last: 'B' }).value.getFull()).toBe('A B');
    expect(patched({ full: 'Ada King' }).value.getFull()).toBe('Ada King');
  });

  it('is refused otherwise', () => {
    expect(() => patched({ first: 'A' })).toThrow('value.last: is required');
    expect(() => patched({ full: 'A B' })).toThrow('value.full: cannot be patched');
  });
});
