import { Document, Email, ErrorCode, field } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { faultsOf, holding } from '../support/helpers.js';

const { missingData, wrongType, noValue, noSuchProperty, disallowedValue, conversionFailed } =
  ErrorCode;

class Note extends Document.with({
  title: field.string(),
  views: field.int().default(0).key('view_count'),
  due: field.date({ format: 'd/m/Y' }).optional(),
  tags: field.array(field.string()).default([]),
}) {
  addTag(tag) {
    this.tags.push(tag);
    this.markValueSet('tags');
    return this;
  }
}

describe('output', () => {
  it('gives the same plain data three ways, sharing nothing with the document', () => {
    const note = Note.parse({ title: 'a', due: '01/06/2024' });
    note.toJSON().tags.push('x');
    for (const data of [note.toJSON(), note.dataArray(), note.dataObject(), note.jsonSerialize()]) {
      expect(data).toStrictEqual({ title: 'a', view_count: 0, due: '01/06/2024', tags: [] });
    }
  });

  it('uses an overriding jsonSerialize at any depth, and makes its result plain', () => {
    let runs = 0;
    class Summary extends holding(Note) {
      validate() {
        runs++;
      }
      jsonSerialize() {
        return {
          ...super.jsonSerialize(),
          again: this.value,
          at: new Date(0),
          by: Email.fromString('a@b.example'),
        };
      }
    }
    const outer = holding(field.array(Summary)).parse({ value: [{ value: { title: 'a' } }] });
    const note = { title: 'a', view_count: 0, tags: [] };
    expect(outer.toJSON()).toStrictEqual({
      value: [{ value: note, again: note, at: '1970-01-01T00:00:00.000Z', by: 'a@b.example' }],
    });
    expect(runs).toBe(2);
  });

  it('offers helpers for such an override', () => {
    const note = new Note().setTitle('').setDue(new Date(0));
    const [truthy, set] = [{}, {}];
    for (const name of ['title', 'views', 'due']) {
      note.optionalFieldOut(name, truthy);
      note.fieldOutIfSet(name, set);
    }
    expect([truthy, set]).toEqual([{ due: '01/01/1970' }, { title: '', due: '01/01/1970' }]);
    expect(new Note().getFieldArray('title', 'views')).toEqual({ title: null, view_count: 0 });
    expect(faultsOf(() => note.getFieldArray('body'))).toEqual([['body', noSuchProperty]]);
  });

  it('marks a default that was changed in place', () => {
    expect(new Note().addTag('a').toPatch()).toEqual({ tags: ['a'] });
  });

  it('copies into the properties of another class', () => {
    class Row {
      due = 'never';
    }
    const note = Note.parse({ title: 'a' });
    const row = note.asClassWithProps(Row, { title: 'heading' });
    expect(row).toStrictEqual(Object.assign(new Row(), { heading: 'a', views: 0, tags: [] }));
    expect(row.tags).not.toBe(note.tags);
    expect(faultsOf(() => note.asClassWithProps(Row, { titel: 'heading' }))).toEqual([
      ['titel', noSuchProperty],
    ]);
  });

  it('copies through the methods of another class', () => {
    class Builder {
      calls = [];
      heading = (value) => this.calls.push(['heading', value]);
      setViews = (value) => this.calls.push(['setViews', value]);
      tags = (value) => this.calls.push(['tags', value]);
    }
    const note = Note.parse({ title: 'a' });
    expect(note.asClassWithFuncs(Builder, { title: 'heading' }).calls).toEqual([
      ['heading', 'a'],
      ['setViews', 0],
      ['tags', []],
    ]);
    expect(() => note.asClassWithFuncs(Builder)).toThrow(
      'Builder: expected a method title or setTitle',
    );
  });
});

describe('setFromMappedArray', () => {
  class Form extends Document {
    static fields = {
      code: field.string({ max: 2 }),
      age: field.int().optional(),
      note: field.of(Note).optional(),
      log: field.array(field.string()).default([]),
      size: field.of(z.string().transform((text) => `${text}!`)).optional(),
    };
    setCode(code) {
      return this.set('code', code.trim().toUpperCase());
    }
    setAge(age) {
      return this.set('age', age + 0);
    }
    setLog(line) {
      this.log.push(line);
    }
    setSize(size) {
      return this.set('size', size);
    }
  }
  const map = { c: 'code', l: 'log', a: 'age', n: 'note', s: 'size' };
  const data = { c: ' de ', l: 'x', a: '41', n: { title: 't', view_count: '2' }, s: 'm' };

  it('goes through hand-written setters, converting if asked', () => {
    const form = new Form().setFromMappedArray(map, data, { coerce: true });
    expect([form.code, form.log, form.age, form.note.views, form.size]).toEqual([
      'DE',
      ['x'],
      41,
      2,
      'm!',
    ]);
    expect(form.setFromMappedArray({ a: 'age' }, { a: '' }, { coerce: true }).age).toBeUndefined();
  });

  it('reports under the incoming keys, and changes nothing', () => {
    const form = new Form().setCode('fr');
    const bad = { l: 'x', c: 'abc', n: { title: 't', view_count: 'many' }, s: 'm' };
    expect(faultsOf(() => form.setFromMappedArray(map, bad, { coerce: true }))).toEqual([
      ['c', disallowedValue],
      ['a', missingData],
      ['n.view_count', conversionFailed],
    ]);
    expect(form).toStrictEqual(new Form().setCode('fr'));
    expect(faultsOf(() => form.setFromMappedArray({ c: 'kode' }, data))).toEqual([
      ['kode', noSuchProperty],
    ]);
    expect(faultsOf(() => form.setFromMappedArray(map, null))).toEqual([['', wrongType]]);
  });
});

describe.each([
  ['validateRequired', [null, '', 0], []],
  ['validateNotNull', ['', 0, false], [[null, missingData]]],
  [
    'validateHasValue',
    [0, false, ' '],
    [
      [null, missingData],
      ['', noValue],
    ],
  ],
  [
    'validateInteger',
    [0, -3],
    [
      [1.5, wrongType],
      ['1', wrongType],
    ],
  ],
  [
    'validateAlpha',
    ['Zoë Ann', 'Zoe\u0308', 'हिन्दी', '東京'],
    [
      ['a1', wrongType],
      ['a-b', wrongType],
      ['', wrongType],
      [1, wrongType],
    ],
  ],
  ['validateAlphaNumeric', ['Straße 12'], [['a_b', wrongType]]],
  [
    'validateSubDocument',
    [Note.parse({ title: '' }), [Note.parse({ title: '' })], []],
    [
      [{}, wrongType],
      [[1], wrongType],
      [Email.fromString('a@b.example'), wrongType],
    ],
  ],
])('%s', (validator, accepted, refused) => {
  const Pair = Document.with({ a: field.unknown(), b: field.unknown() });
  const run =
    (value, ...names) =>
    () =>
      Object.assign(new Pair(), { a: value, b: value })[validator](...names);

  it('passes good values', () => {
    for (const value of accepted) expect(run(value, 'a', 'b')).not.toThrow();
  });

  it('throws its code for every field that breaks it', () => {
    for (const [value, code] of [...refused, [undefined, missingData]]) {
      expect(faultsOf(run(value, 'a', 'b'))).toEqual([
        ['a', code],
        ['b', code],
      ]);
    }
    expect(faultsOf(run(1, 'c'))).toEqual([['c', noSuchProperty]]);
  });
});

it('does not count a default for validateRequired', () => {
  expect(faultsOf(() => new Note().validateRequired('views'))).toEqual([['views', missingData]]);
});

it('validates a sub-document in depth when validateSubDocument is called outside validate()', () => {
  const holder = new (holding(field.array(Note)))().setValue([new Note()]);
  expect(faultsOf(() => holder.validateSubDocument('value'))).toEqual([
    ['value.0.title', missingData],
  ]);
});
