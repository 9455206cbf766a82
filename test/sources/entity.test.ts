import { Document, encoder, field, fromObject } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

const Contact = Document.with({
  city: field.string(),
  publicEmail: field.string().key('email').optional(),
});
const stored = { city: 'Ulm', email: 'a@mail.example' };

describe("an entity's JSON column", () => {
  it.each([
    [Contact, stored],
    [field.array(Contact), [stored]],
    [field.record(Contact), { home: stored }],
  ])('is read by its JSON keys (%#)', (spec, value) => {
    const Row = holding(spec);
    expect(Row.parse({ value }, fromObject()).toJSON()).toEqual({ value });
    expect(encoder(field.array(Row)).encode([{ value: JSON.stringify(value) }])).toEqual([
      { value },
    ]);
  });

  it('is not taken for the entity itself, for a relation, or for an object with property names', () => {
    expect(encoder(Contact).encode(stored)).toEqual({ city: 'Ulm' });
    expect(encoder(field.array(Contact)).encode([stored])).toEqual([{ city: 'Ulm' }]);
    expect(field.array(Contact).parse([stored], fromObject())[0].publicEmail).toBeUndefined();
    expect(
      parseOne(field.array(Contact).column(false), [stored], fromObject())[0].publicEmail,
    ).toBeUndefined();
    expect(
      parseOne(Contact, { ...stored, publicEmail: null }, fromObject()).publicEmail,
    ).toBeUndefined();
  });

  it('is upgraded if it does not fit', () => {
    const Note = Document.with(
      { text: field.string() },
      { upgrade: ({ comment, ...rest }) => ({ text: comment, ...rest }) },
    );
    expect(parseOne(Note, { comment: 'a' }, fromObject()).text).toBe('a');
    expect(() => parseOne(Note, { text: 1 }, fromObject())).toThrow(
      'value.text: expected a string',
    );
  });
});

const link = field.codec(field.string(), {
  decode: (text) => new URL(text),
  encode: (url) => url.href,
});

it.each([
  [field.int(), 12n, 12],
  [field.int(), '12', 12],
  [field.float(), '19.90', 19.9],
  [field.bool(), 1, true],
  [field.bool(), Buffer.of(0), false],
  [field.bytes(), '\\x01', 'AQ=='],
  [field.date({ format: 'd.m.Y' }), '2024-06-01', '01.06.2024'],
  [link, 'https://a.example/', 'https://a.example/'],
  [field.union([field.int(), field.string()]), '12', '12'],
  [field.union([field.int(), Contact]), 12n, 12],
])("encodes a database's value for field %#", (spec, value, json) => {
  expect(encoder(holding(spec)).encode({ value })).toEqual({ value: json });
});

it.each([
  [field.int(), 2n ** 53n + 1n, 'expected an integer'],
  [field.string(), 12, 'expected a string'],
  [field.day(), new Date(1899, 10, 30), 'value: expected a date.*zero date'],
  [field.date(), new Date('1899-11-30'), 'zero date'],
])('refuses value %#', (spec, value, words) => {
  expect(() => parseOne(spec, value, fromObject())).toThrow(new RegExp(words));
});

it('takes a day in 1899 that a document holds for real', () => {
  const Born = holding(field.date());
  expect(encoder(Born).encode(Born.parse({ value: '1899-11-30' }))).toEqual({
    value: '1899-11-30T00:00:00.000Z',
  });
});
