import { Email, ErrorCode, field } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf, holding } from '../support/helpers.js';
import { Note } from '../support/note.js';

const { noSuchProperty } = ErrorCode;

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
