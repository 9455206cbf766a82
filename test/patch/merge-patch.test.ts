import { effect, reactive } from '@vue/reactivity';
import {
  ClassCollectionType,
  Collection,
  Document,
  ErrorCode,
  field,
  MapCollection,
  ValidationError,
  ValueCollection,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf, holding } from '../support/helpers.js';

const { wrongType, missingData, disallowedValue, noSuchProperty } = ErrorCode;

class Address extends Document.with({
  city: field.string(),
  country: field.string().default('DE'),
  floor: field.int().nullable(),
}) {}
class Profile extends Document.with({
  name: field.string().key('full_name'),
  nick: field.string().optional(),
  bio: field.string().nullable().optional(),
  theme: field.enum(['light', 'dark']).default('light'),
  address: field
    .of(Address)
    .check(({ city }) => city !== 'Atlantis')
    .optional(),
  tags: field.array(field.string()).optional(),
  scores: field.record(field.int()).optional(),
}) {
  validate() {
    if (this.nick === this.name) throw new ValidationError('the nick must differ');
  }
}
const make = () =>
  Profile.parse({
    full_name: 'Ada',
    nick: 'A',
    bio: 'x',
    address: { city: 'Bonn', floor: 1 },
    tags: ['a'],
    scores: { a: 1, b: 2 },
  });

class Person extends Document.with({ name: field.string(), age: field.int() }) {}
const ada = { name: 'Ada', age: 36 };

describe('toPatch()', () => {
  it('gives only what is set, at any depth, even of a draft', () => {
    expect(new Profile().setBio(null).setAddress(new Address().setFloor(2)).toPatch()).toEqual({
      bio: null,
      address: { floor: 2 },
    });
  });

  it('still refuses a value that was assigned around the setters', () => {
    expect(faultsOf(() => Object.assign(new Profile(), { nick: 1 }).toPatch())).toEqual([
      ['nick', wrongType],
    ]);
  });
});

describe('toPatch(before)', () => {
  it('gives the differences, with null for what is gone and arrays whole', () => {
    const after = make()
      .setName('Augusta')
      .unset('nick')
      .setTags(['a', 'b'])
      .setScores({ a: 1, c: 3 });
    after.address.setCity('Köln');
    expect(after.toPatch(make())).toEqual({
      full_name: 'Augusta',
      nick: null,
      address: { city: 'Köln' },
      tags: ['a', 'b'],
      scores: { b: null, c: 3 },
    });
    expect(make().toPatch(make())).toEqual({});
    expect(() => make().toPatch({})).toThrow(TypeError);
  });
});

describe('applyPatch', () => {
  it('sets a nullable field to null, and unsets any other', () => {
    const profile = make()
      .setTheme('dark')
      .applyPatch({
        nick: null,
        bio: null,
        theme: null,
        address: { floor: null },
        scores: { a: null },
      });
    expect(profile.toPatch()).toEqual({
      full_name: 'Ada',
      bio: null,
      address: { city: 'Bonn', floor: null },
      tags: ['a'],
      scores: { b: 2 },
    });
    expect([profile.theme, profile.address.country]).toEqual(['light', 'DE']);
  });

  it('leaves a sub-document that others may hold as it was', () => {
    const profile = make();
    const { address } = profile;
    profile.applyPatch({ address: { city: 'Köln' } });
    expect([address.city, profile.address.city]).toEqual(['Bonn', 'Köln']);
  });

  it.each([
    [{ nick: 'B', full_name: null }, [['full_name', missingData]]],
    [
      { theme: 'dark', address: { floor: 'top' }, scores: { c: 'x' } },
      [
        ['address.floor', wrongType],
        ['scores.c', wrongType],
      ],
    ],
    [{ address: { city: 'Atlantis' } }, [['address', disallowedValue]]],
    [{ tags: { 0: 'a' } }, [['tags', wrongType]]],
    [{ nick: 'Ada' }, [['', ErrorCode.undefined]]],
    [[], [['', wrongType]]],
  ])('refuses %j whole', (patch, faults) => {
    const profile = make();
    expect(faultsOf(() => profile.applyPatch(patch))).toEqual(faults);
    expect([profile, profile.setFields()]).toEqual([make(), make().setFields()]);
  });

  it('follows the policy for unknown keys', () => {
    const strict = Document.with({ a: field.int() }, { unknownKeys: 'reject' }).parse({ a: 1 });
    expect(faultsOf(() => strict.applyPatch({ b: 1, c: null }))).toEqual([['b', noSuchProperty]]);
    expect(make().applyPatch({ b: 1 })).toEqual(make());
  });

  it.each([
    [{ a: { b: 1, c: 2 } }, { a: { b: null, d: 3 } }, { a: { c: 2, d: 3 } }],
    [{ a: [1, 2] }, { a: [null] }, { a: [null] }],
    [[1], { a: { b: null }, c: undefined }, { a: {} }],
    [{ a: 1 }, 'text', 'text'],
  ])('merges unknown data %j with %j as RFC 7396 says', (value, patch, result) => {
    expect(holding(field.unknown()).parse({ value }).applyPatch({ value: patch }).value).toEqual(
      result,
    );
  });

  it('merges into keyed collections, and not into lists', () => {
    const patched = (type, value, patch) =>
      holding(type.of(field.int())).parse({ value }).applyPatch({ value: patch }).toJSON().value;
    expect(patched(MapCollection, { a: 1, b: 2 }, { a: null, c: 3 })).toEqual({ b: 2, c: 3 });
    expect(patched(Collection, [1], { a: 2 })).toEqual({ a: 2 });
    expect(faultsOf(() => patched(ValueCollection, [1], { 0: 2 }))).toEqual([['value', wrongType]]);
  });
});

describe('a patch', () => {
  it('lets validate() see private state, and undoes what it changed if it refuses', () => {
    class Account extends Document.with({ balance: field.int(), owner: Person }) {
      #overdraft = 0;
      allow(overdraft) {
        this.#overdraft = overdraft;
        return this;
      }
      validate() {
        if (this.balance >= -this.#overdraft) return;
        this.owner.setName('Debtor');
        throw new ValidationError('is overdrawn');
      }
    }
    const account = Account.parse({ balance: 0, owner: ada }).allow(100);
    expect(account.applyPatch({ balance: -50 }).balance).toBe(-50);
    expect(() => account.applyPatch({ balance: -500 })).toThrow('is overdrawn');
    expect(account.toJSON()).toEqual({ balance: -50, owner: ada });
  });

  it('that validate() refuses leaves a reactive view, the marks and every array as they were', () => {
    class Capped extends Document.with({
      n: field.int().default(1),
      log: field.array(field.int()),
    }) {
      validate() {
        if (this.n > 5 && this.log.push(this.n)) throw new ValidationError('is too large');
      }
    }
    const document = reactive(Capped.parse({ log: [0] }));
    let shown;
    effect(() => (shown = `${document.n} ${document.log}`));
    expect(() => document.applyPatch({ n: 9 })).toThrow('is too large');
    expect([shown, document.setFields()]).toEqual(['1 0', ['log']]);
  });

  it.each([
    ['an array', field.array],
    ['a list', (Line) => ValueCollection.of(Line)],
    ['an array value', (Line) => ClassCollectionType.of(Line)],
  ])('of the set fields has the defaults inside %s, which goes whole', (_, declare) => {
    const Line = Document.with({ id: field.int().default(() => 7) });
    expect(new (holding(declare(Line)))().setValue([{}]).toPatch()).toEqual({ value: [{ id: 7 }] });
  });
});
