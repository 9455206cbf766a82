// Each kind of spec through each operation, alone, in a union and with a wrong value in its place.
import { inspect } from 'node:util';
import {
  AbstractItem,
  AnyFloat,
  buildFieldGetter,
  buildIntGetter,
  ClassCollectionType,
  Collection,
  ContainerCollection,
  Document,
  Email,
  encoder,
  field,
  fromEnv,
  fromForm,
  fromObject,
  fromRow,
  IntArrayEnumType,
  MapCollection,
  toColumns,
  ValidationError,
  ValueCollection,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { holding, viaJson } from './support/helpers.js';

const Point = Document.with({ x: field.int(), y: field.int() });
const Cell = AbstractItem.with({ x: buildIntGetter('x'), at: buildFieldGetter('at', Point) });
const asMap = { decode: (data) => new Map(Object.entries(data)), encode: Object.fromEntries };
const asUrl = { decode: (text) => new URL(text), encode: (url) => url.href };
const tagged = (tag) => Point.with({ tag: field.enum([tag]) });
class Points extends ClassCollectionType.of(Point) {}
class Primes extends IntArrayEnumType.of([2, 3, 5]) {}
const [a, b] = [
  { x: 1, y: 2 },
  { x: 1, y: 3 },
];

/** A spec, and two values as it writes them. */
const SAMPLES = {
  string: [field.string({ trim: true }), 'a', 'b'],
  bigint: [field.bigint({ min: 1, max: 99 }), '7', '8'],
  decimal: [field.decimal({ min: 0.5, max: 9 }), '0.50', '9'],
  wholeDecimal: [field.decimal({ scale: 0 }), '-3', '4'],
  day: [field.day({ min: '2024-01-01', max: '2024-12-31' }), '2024-01-01', '2024-06-01'],
  date: [field.date({ format: 'd.m.Y' }), '01.06.2024', '02.06.2024'],
  tuple: [field.tuple([field.int(), Point]), [1, a], [1, b]],
  record: [field.record(Point), { a }, { a: b, b }],
  codec: [field.codec(field.string(), asUrl), 'https://a.example/', 'https://b.example/'],
  codecOfRecord: [field.codec(field.record(field.int()), asMap), a, b],
  foreign: [z.object({ x: z.int(), y: z.int() }), a, b],
  document: [Point, a, b],
  tagged: [
    field.union([tagged('a'), tagged('b')], { discriminator: 'tag' }),
    { ...a, tag: 'a' },
    { ...b, tag: 'b' },
  ],
  item: [Cell, { x: 1, at: a }, { x: 1, at: b }],
  email: [Email, 'a@mail.example', 'b@mail.example'],
  number: [AnyFloat, 0, 1.5],
  arrayValue: [Points, [a], [a, b]],
  enumArray: [Primes, [2], [3, 5]],
  list: [ValueCollection.of(Point), [a], [b]],
  map: [MapCollection.of(Point), { a }, { a: b, b }],
  container: [ContainerCollection.of(field.int()), a, b],
  collection: [Collection.of(field.int()), a, b],
};
const SETTINGS = {
  alone: (spec) => spec,
  nullable: (spec) => field.of(spec).nullable().message('is wrong'),
  'in a union': (spec) => field.union([field.bool(), spec], { prefer: 'most-keys' }),
};

describe.each(Object.keys(SAMPLES))('%s', (name) => {
  const [spec, first, second] = SAMPLES[name];

  describe.each(Object.keys(SETTINGS))('%s', (setting) => {
    const Holder = holding(SETTINGS[setting](spec));
    const both = () => [first, second].map((value) => Holder.parse({ value }));

    it('is written, copied, compared, set and patched', () => {
      const [one, other] = both();
      expect([one.toJSON(), other.toPatch()]).toEqual([{ value: first }, { value: second }]);
      expect([one.clone().equals(one), one.equals(other)]).toEqual([true, false]);
      const changed = [
        Holder.create({ value: other.value }),
        one.clone().setValue(other.value),
        one.clone().applyPatch(other.toPatch(one)),
        new Holder().applyPatch({ value: second }),
      ];
      expect(changed.map((each) => each.equals(other))).toEqual([true, true, true, true]);
      expect(inspect(one, { depth: null })).not.toMatch(/~|\$x/);
    });

    it('comes back from each sink through its source', () => {
      const [one] = both();
      const text = typeof first === 'string' ? first : JSON.stringify(first);
      const read = [
        Holder.parse(one, fromObject()),
        Holder.parse(toColumns(one), fromRow()),
        Holder.parse(toColumns(one, { primitives: true }), fromRow()),
        Holder.parse({ value: first }, fromForm()),
        Holder.parse(JSON.parse(encoder(Holder).stringify(one))),
        // A variable is text: another library's schema gets it as it is, and "0" is also a boolean.
        ...(name === 'foreign' || (name === 'number' && setting === 'in a union')
          ? []
          : [Holder.parse({ VALUE: text }, fromEnv())]),
      ];
      expect(read.map(viaJson)).toEqual(read.map(() => ({ value: first })));
    });

    it('refuses a wrong value, also one that was assigned around the setter', () => {
      const [one] = both();
      const wrong = () => {};
      const writes = [
        () => Holder.parse({ value: wrong }),
        () => Holder.parse({ value: wrong }, fromRow()),
        () => one.setValue(wrong),
        () => one.applyPatch({ value: wrong }),
        () => encoder(Holder).stringify({ value: wrong }),
      ];
      for (const write of writes) expect(write).toThrow(ValidationError);
      expect(one.toJSON()).toEqual({ value: first });
      const spoilt = Object.assign(one.clone(), { value: wrong });
      expect([spoilt.clone().value, spoilt.equals(one), one.equals(spoilt)]).toEqual([
        wrong,
        false,
        false,
      ]);
      // Another library's schema does not run again on output.
      if (name !== 'foreign') expect(() => spoilt.toJSON()).toThrow(ValidationError);
    });
  });
});
