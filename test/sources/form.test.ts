import { Document, field, fromForm, fromQuery, patchOf } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, parseOne, thrownBy } from '../support/helpers.js';

const placesOf = (action) => Object.keys(thrownBy(action).byField());

const Point = Document.with({ x: field.int() });

it('reads a group of a form alike on both paths', () => {
  const Order = holding(field.of(Document.with({ city: field.string() })).optional());
  expect(Order.parse({ value: [{ city: 'Ulm' }] }, fromForm()).value.city).toBe('Ulm');
  expect(Order.parse({ value: { city: '' } }, fromForm()).value).toBeUndefined();
});

describe('fromForm', () => {
  it("reads a form library's values, typed or as text", () => {
    const Order = Document.with({
      gift: field.bool(),
      seats: field.int(),
      note: field.string().optional(),
      extras: field.array(field.int()),
    });
    const expected = { gift: false, seats: 2, extras: [] };
    for (const values of [{ seats: '2', note: '' }, expected]) {
      expect(Order.parse(values, fromForm()).toJSON()).toEqual(expected);
    }
    expect(placesOf(() => Order.parse({ seats: '', gift: 'maybe' }, fromForm()))).toEqual([
      'gift',
      'seats',
    ]);
  });
});

describe('forms and queries', () => {
  it.each([
    [field.bool(), 'value=&value=on', true],
    [field.enum([true, false]), 'value=0&value=0', false],
    [holding(field.bool()), '', { value: false }],
    [field.record(field.bool()), '', {}],
    [field.of(Point).nullable(), '', null],
    [field.array(field.int()), 'value=&value=2', [2]],
    [field.union([field.int(), field.array(field.int())]), 'value=1&value=2', [1, 2]],
    [field.tuple([field.int(), field.bool()]), 'value[0]=1&value[1]=on', [1, true]],
  ])('reads sample %#', (spec, query, expected) => {
    expect(holding(spec).parse(query, fromForm()).toJSON().value).toEqual(expected);
  });

  it.each([
    [field.bool(), 'value=on&value=maybe', 'value'],
    [field.enum([true]), '', 'value'],
    [field.union([field.int(), Point]), '', 'is required'],
    [field.array(Point), 'value[][x]=1', 'number them'],
    [field.int(), new URLSearchParams('a=1&'.repeat(10_001)), 'more than 10000 keys'],
    [field.int(), { ...Array(10_001).fill('') }, 'more than 10000 keys'],
  ])('refuses sample %#', (spec, query, cause) => {
    expect(() => holding(spec).parse(query, fromForm())).toThrow(cause);
  });

  it('takes an empty file input for no value, and a dotted key for a declared one', () => {
    const Upload = Document.with({
      file: field.instance(Blob).optional(),
      size: field.int().key('page.size'),
    });
    const form = new FormData();
    form.set('file', new File([], ''));
    form.set('page.size', '1');
    form.set('broken[', '1');
    expect(Upload.parse(form, fromForm()).setFields()).toEqual(['size']);
    expect(field.union([Point, Upload]).parse('page.size=2', fromQuery()).size).toBe(2);
  });
});

describe('a form', () => {
  it('keeps parallel lists aligned', () => {
    const read = (element, body) =>
      holding(field.array(element)).parse(new URLSearchParams(body), fromForm()).value;
    expect(() => read(field.int(), 'value=1&value=&value=3')).toThrow('value[1]: is blank');
    expect(read(field.int().nullable(), 'value=1&value=&value=3')).toEqual([1, null, 3]);
    expect(read(field.int(), 'value=&value=1&value=')).toEqual([1]);
    expect(() => read(field.int(), 'value=&value=2&sku=a&sku=b')).toThrow('value[0]: is blank');
  });

  it('clears a nullable field with a blank input, but not with an empty file input', () => {
    const Contact = Document.with({
      phone: field.string().nullable(),
      photo: field.instance(File).nullable(),
    });
    const form = { phone: '', photo: new File([], 'undefined'), $ACTION_KEY: 'k1' };
    for (const Patch of [Contact.partial(), patchOf(Contact.with({}, { unknownKeys: 'reject' }))]) {
      expect(Patch.parse(form, fromForm()).toJSON()).toEqual({ phone: null });
    }
  });

  it('reads each line break as LF', () => {
    expect(parseOne(field.array(field.string()), ['a\r\nb'], fromForm())).toEqual(['a\nb']);
  });
});
