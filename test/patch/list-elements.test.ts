// An element of a list gets the same treatment as a sub-document.
import {
  AbstractItem,
  changesOf,
  Document,
  evolve,
  field,
  fromEditForm,
  patchOf,
  toFormValues,
  ValidationError,
  ValueSet,
} from 'modelwright';
import { describe, expect, it, vi } from 'vitest';
import { faultsOf, holding, viaJson } from '../support/helpers.js';

const stored = (document) => document.dataArray({ secrets: true });
const hookWith = (fields = {}) =>
  Document.with({
    id: field.int().immutable(),
    url: field.string(),
    token: field.string().secret().optional(),
    ...fields,
  });
const byId = (Element) => holding(field.array(Element, { by: 'id' }));

describe.each([
  ['an array with by', field.array(hookWith(), { by: 'id' })],
  ['a set with by', ValueSet.of(hookWith(), { by: 'id' })],
  ['a tuple', field.tuple([hookWith()])],
  ['a plain array', field.array(hookWith())],
])('a revoked secret in %s', (_, spec) => {
  const Project = holding(spec);
  const before = Project.parse({ value: [{ id: 1, url: 'a', token: 'tulip' }] });
  const after = Project.parse({ value: [{ id: 1, url: 'a' }] });

  it('is null in the patch, and is gone at the receiver', () => {
    const body = after.toPatch(before, { secrets: true });
    expect(body).toEqual({ value: [{ id: 1, url: 'a', token: null }] });
    const patch = patchOf(Project).parse(body);
    for (const each of [body, patch, patch.clone(), stored(patch)]) {
      expect(stored(before.clone().applyPatch(each))).toEqual(stored(after));
    }
    expect([after.toPatch(before), patch.toJSON()]).toEqual([{}, after.toJSON()]);
  });

  it('is allowed by the JSON Schema of the patch class alone', () => {
    const allowsNull = (Class) =>
      /"token":{"anyOf"/.test(JSON.stringify(Class.toJSONSchema({ io: 'input' })));
    expect([allowsNull(patchOf(Project)), allowsNull(Project)]).toEqual([true, false]);
    expect(
      faultsOf(() => Project.parse({ value: [{ id: 1, url: 'a', token: null }] })),
    ).toHaveLength(1);
  });
});

describe('decimal ids', () => {
  const Project = byId(hookWith({ id: field.decimal().immutable() }));
  const hook = (id, token?) => ({ id, url: 'a', token });

  it('name the same element if they are equal', () => {
    const before = Project.parse({ value: [hook('1.0', 'tulip')] });
    const body = { value: [{ id: '1', url: 'b' }] };
    for (const patch of [body, patchOf(Project).parse(body)]) {
      const after = before.clone().applyPatch(patch);
      expect(after.value[0].token).toBe('tulip');
      expect(changesOf(before, after)).toEqual([
        { path: ['value', '1', 'url'], from: 'a', to: 'b' },
      ]);
    }
  });

  it('are told apart in a list that has both spellings', () => {
    const project = Project.parse({ value: [hook('1.1', 'tulip')] });
    project.applyPatch({ value: [hook('1.10'), hook('1.1')] });
    expect(project.value.map(({ token }) => token)).toEqual([undefined, 'tulip']);
  });
});

describe('a patch class', () => {
  it('runs a check in an element once', () => {
    const check = vi.fn(() => true);
    const Hook = hookWith({ url: field.string().check(check), token: field.string().secret() });
    patchOf(byId(Hook)).parse({ value: [{ id: 1, url: 'a' }] });
    expect(check).toHaveBeenCalledOnce();
  });

  it("leaves an element's validate() until its secrets are back", () => {
    class Hook extends hookWith() {
      protected override validate() {
        if (this.url === 'private' && !this.token) throw new ValidationError('needs a token');
      }
    }
    const Project = byId(Hook);
    const patch = patchOf(Project).parse({ value: [{ id: 1, url: 'private' }] });
    const apply = (token?) =>
      Project.parse({ value: [{ id: 1, url: 'a', token }] }).applyPatch(patch);
    expect(apply('tulip').value[0].url).toBe('private');
    expect(apply).toThrow('value[0]: needs a token');
  });

  it.each([false, true])(
    "does not take a constructor's secret for a given one, also in a copy (sealed: %s)",
    (isSealed) => {
      class Hook extends hookWith() {
        constructor() {
          super();
          this.setToken('preset');
          if (isSealed) Object.seal(this);
        }
      }
      const Project = byId(Hook);
      const patch = patchOf(Project)
        .parse({ value: [{ id: 1, url: 'b' }] })
        .clone();
      const project = Project.parse({ value: [{ id: 1, url: 'a', token: 'tulip' }] });
      expect(project.applyPatch(patch).value[0].token).toBe('tulip');
    },
  );

  it('that is made of two holds the result to the rules of both', () => {
    const rangeOf = (low, high) =>
      Document.with({ [low]: field.int(), [high]: field.int() }).rule(
        [low, high],
        (v) => v[low] < v[high],
        'is too high',
      );
    const Patch = patchOf(rangeOf('a', 'b')).with(patchOf(rangeOf('c', 'd')));
    const document = Document.with({
      a: field.int(),
      b: field.int(),
      c: field.int(),
      d: field.int(),
    }).parse({ a: 1, b: 2, c: 1, d: 2 });
    const paths = faultsOf(() => document.applyPatch(Patch.parse({ a: 3, c: 3 })));
    expect(paths.map(([path]) => path)).toEqual(['a', 'c']);
  });

  it('reads the null of a member that a value in a plain union has lost', () => {
    const Address = Document.with({
      name: field.string().optional(),
      more: field.record(field.int()),
    });
    const Letter = holding(field.union([field.string(), Address]));
    const before = Letter.parse({ value: { name: 'a', more: { a: 1, b: 2 } } });
    const after = Letter.parse({ value: { more: { b: 2 } } });
    expect(before.clone().applyPatch(patchOf(Letter).parse(after.toPatch(before)))).toEqual(after);
  });

  it("does not let another option's undeclared key become a field that it omits", () => {
    const Open = Document.with({}, { unknownKeys: 'keep' });
    const Member = Open.with({ kind: field.literal('member'), credit: field.int().default(0) });
    const accountOf = (Class) =>
      holding(
        field.union([Class, Open.with({ kind: field.literal('visitor') })], {
          discriminator: 'kind',
        }),
      );
    const account = accountOf(Member).parse({ value: { kind: 'visitor', credit: 99 } });
    const patch = patchOf(accountOf(Member.omit('credit'))).parse({ value: { kind: 'member' } });
    expect(() => account.applyPatch(patch)).toThrow(
      'value.credit: cannot be changed by this patch',
    );
  });
});

describe.each([
  ['with by', { by: 'id' }],
  ['without', {}],
])('an edit form for a list %s', (_, options) => {
  const Row = hookWith({
    token: field.string().secret().nullable(),
    at: field.date(),
    note: field.string().optional(),
    weight: field.decimal(),
    sizes: field.array(field.float(), { min: 1 }).optional(),
  });
  const Sheet = holding(field.array(Row, options));
  // The second 02:30 of that night in Berlin.
  const row = {
    url: 'a',
    token: 'tulip',
    at: '2024-10-27T01:30:00.000Z',
    note: '',
    weight: '1.500',
  };
  const input = {
    value: [
      { ...row, id: 1 },
      { ...row, id: 2, sizes: [1.125, 2.5] },
    ],
  };
  const timeZone = 'Europe/Berlin';

  it.each(['en-US', 'de-DE'])('changes only the input that was edited, in %s', (locale) => {
    const sheet = Sheet.parse(input);
    const [values, expected] = [toFormValues(sheet, { timeZone }), viaJson(stored(sheet))];
    values.value[0].url = expected.value[0].url = 'b';
    // Without an id, the edited row is a new one, and so is given no secret.
    if (!options.by) values.value[0].token = expected.value[0].token = 'rose';
    const patch = patchOf(Sheet).parse(values, fromEditForm({ timeZone, locale }));
    for (const each of [patch, patch.clone(), evolve(patch, {})]) {
      expect(stored(sheet.clone().applyPatch(each))).toEqual(expected);
    }
  });

  it('keeps the rows that have only moved', () => {
    const sheet = Sheet.parse(input);
    const values = toFormValues(sheet, { timeZone });
    const expected = viaJson(stored(sheet)).value.reverse();
    values.value.reverse();
    sheet.applyPatch(patchOf(Sheet).parse(values, fromEditForm({ timeZone })));
    expect(stored(sheet).value).toEqual(expected);
  });
});

it("runs a patch class's check on an element without an id, once its secret can come back no more", () => {
  const Hook = hookWith();
  const secure = field.of(Hook).check(({ url }) => url === 'https', 'is not secure');
  const patch = patchOf(holding(field.array(secure))).parse({ value: [{ id: 1, url: 'ftp' }] });
  const project = holding(field.array(Hook)).parse({ value: [] });
  expect(() => project.applyPatch(patch)).toThrow('value[0]: is not secure');
});

it('refuses a misspelt removal in a class that rejects unknown keys', () => {
  const project = byId(hookWith().with({}, { unknownKeys: 'reject' })).parse({ value: [] });
  expect(() => project.applyPatch({ value: [{ id: 1, url: 'a', tokn: null }] })).toThrow(
    'value[0].tokn: is not a declared field',
  );
});

it('does not remember in a document that a patch has removed a secret', () => {
  const Project = byId(hookWith());
  const [one, other] = [1, 2].map(() =>
    Project.parse({ value: [{ id: 1, url: 'a', token: 'tulip' }] }),
  );
  one.applyPatch({ value: [{ id: 1, url: 'b', token: null }] });
  expect(other.applyPatch(one).value[0].token).toBe('tulip');
});

it('finds the row of a decimal id that a German form has sent back as it was shown', () => {
  const Project = byId(hookWith({ id: field.decimal() }));
  const project = Project.parse({ value: [{ id: '1.125', url: 'a', token: 'tulip' }] });
  const values = { value: [{ ...toFormValues(project).value[0], url: 'b' }] };
  project.applyPatch(patchOf(Project).parse(values, fromEditForm({ locale: 'de-DE' })));
  expect(stored(project).value).toEqual([{ id: '1.125', url: 'b', token: 'tulip' }]);
});

it("removes an item with a hand-written builder through another class's patch class", () => {
  const Reading = AbstractItem.with({ unit: (row) => row.unit });
  const declare = () => holding(field.of(Reading).nullable());
  const log = declare().parse({ value: { unit: 'm' } });
  expect(log.applyPatch(patchOf(declare()).parse({ value: null })).value).toBeNull();
});
