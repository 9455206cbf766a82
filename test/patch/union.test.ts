import {
  AbstractItem,
  buildGetterRequiredField,
  buildStringGetter,
  Document,
  ErrorCode,
  field,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf, holding, viaJson } from '../support/helpers.js';

const { missingData } = ErrorCode;

class Person extends Document.with({ name: field.string(), age: field.int() }) {}
const ada = { name: 'Ada', age: 36 };

describe('a patch to a union', () => {
  const Price = AbstractItem.with({
    cents: buildGetterRequiredField('euros', (euros) => euros * 100),
    note: buildStringGetter('note'),
  });
  const Member = Document.with({ id: field.int().immutable(), n: field.int({ max: 5 }) });
  const Guest = Document.with({ id: field.int(), n: field.int() });
  const patched = (options, value, change) =>
    viaJson(holding(field.union(options)).parse({ value }).applyPatch({ value: change }).value);

  it('changes from one option of a union to another, keeping the keys that they share', () => {
    class Cat extends Document.with({
      kind: field.enum(['cat']),
      name: field.string(),
      lives: field.int(),
    }) {}
    class Dog extends Document.with({
      kind: field.enum(['dog']),
      name: field.string(),
      owner: field.string().nullable(),
    }) {}
    for (const options of [{ discriminator: 'kind' }, {}]) {
      const home = holding(field.union([Cat, Dog], options)).parse({
        value: { kind: 'cat', name: 'Rex', lives: 9 },
      });
      expect(home.applyPatch({ value: { lives: 8 } }).value.lives).toBe(8);
      expect(
        home.applyPatch({ value: { kind: 'dog', lives: null, owner: null } }).value,
      ).toStrictEqual(Dog.create({ kind: 'dog', name: 'Rex', owner: null }));
    }
    const mixed = holding(field.union([Cat, field.record(field.string())])).parse({
      value: { kind: 'cat', name: 'Rex', lives: 9 },
    });
    expect(mixed.applyPatch({ value: { lives: null } }).value).toEqual({
      kind: 'cat',
      name: 'Rex',
    });
    expect(
      faultsOf(() =>
        new (holding(field.union([Cat, Dog], { discriminator: 'kind' })))().applyPatch({
          value: {},
        }),
      ),
    ).toEqual([['value.kind', missingData]]);
  });

  it('takes an item along, as it is, to the option that it selects', () => {
    const option = (tag) => Document.with({ tag: field.enum([tag]), price: Price });
    const Holder = holding(field.union([option('a'), option('b')], { discriminator: 'tag' }));
    const document = Holder.parse({ value: { tag: 'a', price: { euros: 2 } } });
    expect(document.applyPatch({ value: { tag: 'b' } }).value.price.getCents()).toBe(200);
  });

  it('leaves a value with its option, although an earlier one would take it', () => {
    const Long = Person.with({ phone: field.string() });
    const Short = Document.with({ name: field.string() });
    const document = new (holding(field.union([Short, Long])))();
    document.setValue(Long.create({ ...ada, phone: '1' })).applyPatch({ value: { name: 'Eve' } });
    expect(document.toJSON().value).toEqual({ name: 'Eve', age: 36, phone: '1' });
  });

  it.each([Guest, field.unknown(), field.record(field.int())])(
    'changes no immutable field by moving to option %#',
    (other) => {
      expect(patched([Member, other], { id: 1, n: 1 }, { n: 9 })).toEqual({ id: 1, n: 9 });
      expect(() => patched([Member, other], { id: 1, n: 1 }, { id: 2 })).toThrow(
        'id: cannot be changed',
      );
      const deep = [holding(Member), holding(other)];
      expect(() => patched(deep, { value: { id: 1, n: 1 } }, { value: { id: 2 } })).toThrow(
        'cannot be',
      );
    },
  );

  it('loses a field only if it says so, or brings another tag', () => {
    const options = [Member.with({ note: field.string() }), Guest];
    const value = { id: 1, n: 1, note: 'x' };
    expect(() => patched(options, value, { n: 9 })).toThrow('n: expected at most 5');
    expect(patched(options, value, { n: 9, note: null })).toEqual({ id: 1, n: 9 });
    const tagged = options.map((Class, index) => Class.with({ tag: field.enum([index]) }));
    expect(patched(tagged, { ...value, tag: 0 }, { tag: 1 })).toEqual({ id: 1, n: 1, tag: 1 });
  });

  it('merges a DTO, and lets no instance change an immutable field', () => {
    const document = holding(Member).parse({ value: { id: 1, n: 1 } });
    class Dto {
      get n() {
        return 2;
      }
    }
    expect(document.applyPatch({ value: new Dto() }).toJSON().value).toEqual({ id: 1, n: 2 });
    expect(() => document.applyPatch({ value: Member.parse({ id: 2, n: 1 }) })).toThrow(
      'cannot be',
    );
  });

  it("undoes what a refused option's rule did to the values that stay", () => {
    const Tags = Document.with({ tags: field.array(field.string()), n: field.int() });
    const sorting = field.of(Tags).check(({ tags, n }) => n === 0 || !tags.sort());
    const result = patched([sorting, Tags.with({})], { tags: ['b', 'a'], n: 0 }, { n: 1 });
    expect(result).toEqual({ tags: ['b', 'a'], n: 1 });
  });

  it('gives each of two members its own data, if one object patches both', () => {
    const party = field.union([Guest, holding(field.int())]);
    const Pair = Document.with({ a: party, b: party, n: field.int() });
    const options = [Pair.with({ n: field.int({ max: 5 }) }), Pair];
    const move = { n: 7 };
    const value = { a: { id: 1, n: 0 }, b: { id: 2, n: 0 }, n: 0 };
    expect(patched(options, value, { a: move, b: move, n: 9 })).toEqual({
      a: { id: 1, n: 7 },
      b: { id: 2, n: 7 },
      n: 9,
    });
  });

  it('carries a value over to the option that a patch selects', () => {
    const option = (tag, at) => Document.with({ tag: field.enum([tag]).default(tag), at });
    const union = field.union([option('a', field.date()), option('b', field.string())], {
      discriminator: 'tag',
    });
    const document = holding(union).parse({ value: { tag: 'a', at: '2024-06-01' } });
    expect(document.applyPatch({ value: { tag: 'b' } }).value.at).toBe('2024-06-01T00:00:00.000Z');
    expect(
      ['input', 'output'].map((io) => union.toJSONSchema({ io }).anyOf[0].required.includes('tag')),
    ).toEqual([true, true]);
  });
});
