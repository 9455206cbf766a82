import { Document, Email, field, jsonOf, ValueCollection } from 'modelwright';
import { expect, it } from 'vitest';

const Range = Document.with({ from: field.int(), to: field.int().default(9) }).rule(
  ['to', 'from'],
  ({ from, to }) => from <= to,
  'is too early',
);

it('adds the fields and rules of another class, but not its methods', () => {
  class Span extends Range.with({ unit: field.string().optional() }) {
    get size() {
      return this.to - this.from;
    }
  }
  class Named extends Range.with({ name: field.string() }) {
    shout() {
      return this.name.toUpperCase();
    }
  }
  const Both = Named.with(Span, { name: 'Both' });
  const both = Both.parse({ name: 'a', from: 1 }).setUnit('m');
  expect([both.shout(), 'size' in both, both.toJSON()]).toEqual([
    'A',
    false,
    { from: 1, to: 9, name: 'a', unit: 'm' },
  ]);
  expect(Both.safeParse({ name: 'a', from: 10 }).error.message).toBe('Both: to: is too early');
  expect(Document.with(Span).safeParse({ from: 10 }).success).toBe(false);
  expect(() => Document.with(Email)).toThrow('an object of fields');
});

it('makes only the named fields optional', () => {
  expect(Range.partial('from').parse({}).toJSON()).toEqual({ to: 9 });
  expect(Range.partial('to').safeParse({}).error.byField()).toEqual({ from: ['is required'] });
  expect(() => Range.partial('until')).toThrow(TypeError);
});

it('has a field named fields, which has no setter', () => {
  const form = Document.with({ fields: field.array(field.string()) }).parse({ fields: ['a'] });
  expect([form.set('fields', ['b']).fields, form.setFields()]).toEqual([['b'], ['fields']]);
  expect(form.setFromMappedArray({ inputs: 'fields' }, { inputs: ['c'] }).fields).toEqual(['c']);
});

it('gives the JSON of a document, a value object and a collection', () => {
  const values = [
    Range.parse({ from: 1 }),
    Email.fromString('a@mail.example'),
    ValueCollection.of(field.bigint()).parse([1]),
  ];
  expect(values.map(jsonOf)).toEqual([{ from: 1, to: 9 }, 'a@mail.example', ['1']]);
  expect(() => jsonOf(new Date())).toThrow(TypeError);
});
