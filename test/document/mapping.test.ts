import { Document, ErrorCode, field, ValidationError, ValueSet } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { faultsOf } from '../support/helpers.js';
import { Note } from '../support/note.js';

const { disallowedValue, missingData, conversionFailed, noSuchProperty, wrongType } = ErrorCode;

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

describe('a collection', () => {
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

it('a refused mapping undoes what a setter did to a set, a map and a date', () => {
  class Busy extends Document.with({ value: field.unknown(), n: field.int() }) {
    setValue() {
      this.value.set.add(2);
      this.value.map.clear();
      this.value.date.setTime(5);
    }
  }
  const make = () => ({ set: new Set([1]), map: new Map([[1, 2]]), date: new Date(0) });
  const busy = Busy.create({ value: make(), n: 1 });
  expect(() => busy.setFromMappedArray({ a: 'value', b: 'n' }, { a: 1, b: 'x' })).toThrow(
    ValidationError,
  );
  expect(busy.value).toEqual(make());
});
