import * as m from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf, holding, parseOne, viaJson } from '../support/helpers.js';

const Suit = m.StringEnumType.of(['hearts', 'spades']);

describe.each([
  ['StringType', class extends m.StringType {}, 'a', 'b', 1],
  ['EmailType', class extends m.EmailType {}, 'a@b.example', 'c@b.example', 'a'],
  ['IntType', class extends m.IntType {}, 1, 2, -1],
  ['FloatType', class extends m.FloatType {}, 1.5, 2.5, -1],
  ['StringEnumType', Suit, 'hearts', 'spades', 'clubs'],
  ['IntEnumType', m.IntEnumType.of([1, 2]), 1, 2, 3],
  ['IntStringMapType', m.IntStringMapType.of({ 1: 'a', 2: 'b' }), 'a', 'b', 3],
  ['CollectionType', class extends m.CollectionType {}, [1, { a: 1 }], [1], 'a'],
  ['ClassCollectionType', m.ClassCollectionType.of(m.Email), ['a@b.example'], [], ['a']],
  ['ArrayEnumType', m.ArrayEnumType.of([true, 0.5]), [true], [0.5], [false]],
  ['StringArrayEnumType', m.StringArrayEnumType.of(['a', 'b']), ['a'], ['a', 'a'], ['c']],
  ['IntArrayEnumType', m.IntArrayEnumType.of([1, 2]), [1], [2], ['1']],
  ['ClassArrayEnumType', m.ClassArrayEnumType.of(Suit), ['hearts'], ['spades'], ['clubs']],
  ['AnyString', m.AnyString, '', 'b', null],
  ['AnyInteger', m.AnyInteger, -1, 0, '1'],
  ['AnyFloat', m.AnyFloat, -1.5, 0, true],
  ['Email', m.Email, 'a@b.example', 'c@b.example', '@'],
  ['Percentage', m.Percentage, 12.5, 100, 101],
  ['AnyCollection', m.AnyCollection, [[1]], [[2]], {}],
])('%s', (_, Type, raw, otherRaw, bad) => {
  const Holder = holding(Type);
  const make = (value) => Holder.parse({ value }).value;

  it('is a field: raw in, instance held, raw out', () => {
    for (const holder of [
      Holder.parse({ value: raw }),
      Holder.create({ value: raw }),
      new Holder().setValue(make(raw)),
      Holder.parse({ value: make(raw) }).clone(),
    ]) {
      expect([holder.value.constructor, viaJson(holder).value, viaJson(holder.value)]).toEqual([
        Type,
        raw,
        raw,
      ]);
      expect([raw, otherRaw].map((value) => holder.equals(Holder.parse({ value })))).toEqual([
        true,
        false,
      ]);
    }
    expect(faultsOf(() => make(bad))[0][0]).toMatch(/^value/);
    expect(faultsOf(() => Object.assign(new Holder(), { value: raw }).doValidate())).toEqual([
      ['value', m.ErrorCode.wrongType],
    ]);
  });

  it('is an element, compared by value', () => {
    for (const [base, size] of [
      [m.ValueSet, 2],
      [m.ValueCollection, 3],
    ]) {
      const collection = base.of(Type).parse([raw, otherRaw]).add(raw);
      expect([
        collection.size,
        collection.contain(make(raw)),
        collection.remove(make(otherRaw)),
        collection.contain(make(otherRaw)),
      ]).toEqual([size, true, make(otherRaw), false]);
      expect(() => collection.add(bad)).toThrow(m.InvalidValue);
    }
  });
});

it('finds a value in a set without looking at the others', () => {
  const IDENTITY = Symbol.for('modelwright.identity');
  let looks = 0;
  class Counted extends m.AnyInteger {
    [IDENTITY]() {
      looks++;
      return super[IDENTITY]();
    }
  }
  const set = new m.ValueSet(Array.from({ length: 10_000 }, (_, index) => Counted.fromInt(index)));
  looks = 0;
  expect([
    set.contain(Counted.fromInt(9999)),
    set.remove(Counted.fromInt(5000)).toInt(),
    set.add(Counted.fromInt(1)).size,
  ]).toEqual([true, 5000, 9999]);
  expect(looks).toBeLessThan(12);
});

it('converts text under coerce, and takes a blank for no value', () => {
  const coerced = (Type, value) =>
    parseOne(m.field.of(Type).optional(), value, { coerce: true, decimal: ',' })?.toJSON();
  expect([
    coerced(m.Percentage, '12,5 %'),
    coerced(m.IntArrayEnumType.of([1, 2]), ['2', 1]),
    coerced(m.Email, ' '),
    coerced(m.AnyString, ' '),
  ]).toEqual([12.5, [2, 1], undefined, ' ']);
  expect(faultsOf(() => parseOne(m.Email, '', { coerce: true }))).toEqual([
    ['value', m.ErrorCode.missingData],
  ]);
});
