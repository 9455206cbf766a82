import { changesOf, Document, Email, field, patchOf, ValueSet } from 'modelwright';
import { describe, expect, it, vi } from 'vitest';

class Member extends Document.with({
  id: field.int().immutable().key('member_id'),
  name: field.string(),
  pin: field.string().secret().optional(),
}) {}
class Members extends ValueSet.of(Member, { by: 'id' }) {}
class Team extends Document.with({ members: Members }) {}

const json = (id, name = `No. ${id}`) => ({ member_id: id, name });
const member = (id, name?) => Member.parse(json(id, name));
const namesIn = (set) => set.map(({ name }) => name);

it('tells documents apart by their id', () => {
  const [first, twin] = [member(1), member(1, 'twin')];
  const members = new Members([first, twin, member(2)]).add(twin).insertAt(0, twin);
  expect([members.size, members.get(1) === first, members.get(3), members.get('1')]).toEqual([
    2,
    true,
    undefined,
    undefined,
  ]);
  expect([members.contains(twin), members.indexOf(twin), namesIn(members.diff([twin]))]).toEqual([
    true,
    0,
    ['No. 2'],
  ]);
  expect(() => members.replaceAt(1, twin)).toThrow('is at index 0 already');
  expect(members.replaceAt(0, twin).get(1)).toBe(twin);
  expect([members.remove(first) === twin, members.get(1), members.contains('x')]).toEqual([
    true,
    undefined,
    false,
  ]);
});

it('finds just its members after each kind of change', () => {
  const members = Members.parse([1, 2, 3, 4].map((id) => json(id)));
  const found = (set) =>
    [1, 2, 3, 4, 5].filter((id) => set.get(id) && set.toArray().includes(set.get(id)));
  const ids = (set) => [1, 2, 3, 4, 5].filter((id) => set.get(id));
  members.removeAt(0);
  members.reverse().move(0, 1);
  for (const find of [found, ids]) {
    expect([find(members), find(members.filter(({ id }) => id > 2))]).toEqual([
      [2, 3, 4],
      [3, 4],
    ]);
    expect(find(Team.create({ members }).clone().members)).toEqual([2, 3, 4]);
  }
  expect(ids(members.replaceAll([member(5)]))).toEqual([5]);
  members.clear();
  expect(ids(members)).toEqual([]);
});

it('takes an id as it is held or as it is given, also in a union', () => {
  const option = (kind) =>
    Document.with({ kind: field.enum([kind]), email: field.of(Email).immutable() });
  const Guest = field.lazy(() =>
    field.union([option('a'), option('b')], { discriminator: 'kind' }),
  );
  const guests = ValueSet.of(Guest, { by: 'email' }).parse([
    { kind: 'b', email: 'ada@mail.example' },
  ]);
  expect([
    guests.get('ada@mail.example').kind,
    guests.get(Email.fromString('ada@mail.example')).kind,
  ]).toEqual(['b', 'b']);
});

it('refuses input with an id twice, and an id that a setter has doubled', () => {
  expect(() => Team.parse({ members: [json(1), json(1, 'twin')] })).toThrow(
    'members[1].member_id: is the same as in the element at index 0',
  );
  const members = Members.parse([json(1), json(2)]);
  Reflect.set(members.get(2), 'id', 1);
  expect(members.get(2)).toBeUndefined();
  expect(() => members.toJSON()).toThrow('is the same as in the element at index 0');
});

it.each([
  [{ by: 'name' }, 'ValueSet.of: by: expected the name of a field that is .immutable()'],
  [{ by: 'pin' }, "ValueSet.of: by: expected the name of a document's required field"],
  [{ by: 1 }, "ValueSet.of: by: expected a field's name"],
  [{ key: 'id' }, 'key'],
])('refuses the declaration %j', (options, message) => {
  expect(() => ValueSet.of(Member, options)).toThrow(message);
});

describe.each([
  ['plain data', (patch) => patch],
  ['a patch class', (patch) => patchOf(Team).parse(patch)],
])('patched by %s', (_, toPatch) => {
  it('keeps secrets by id, and tells of the members that changed', () => {
    const team = Team.parse({
      members: [1, 2, 3].map((id) => ({ ...json(id), pin: `${id}${id}` })),
    });
    const [before, { members }, added, removed] = [team.clone(), team, vi.fn(), vi.fn()];
    members.on('added', added).on('removed', removed);
    team.applyPatch(toPatch({ members: [json(2, 'Bob'), json(1), json(4)] }));

    expect([team.members === members, members.map(({ pin }) => pin), members.get(2).name]).toEqual([
      true,
      ['22', '11', undefined],
      'Bob',
    ]);
    expect([added, removed].map(({ mock }) => namesIn(mock.calls.flat(2)))).toEqual([
      ['Bob', 'No. 4'],
      ['No. 2', 'No. 3'],
    ]);
    expect(changesOf(before, team).filter(({ secret }) => !secret)).toEqual([
      { path: ['members', '2', 'name'], from: 'No. 2', to: 'Bob' },
      { path: ['members', '3'], from: json(3) },
      { path: ['members', '4'], to: json(4) },
      { path: ['members'], from: [1, 2, 3], to: [2, 1, 4] },
    ]);
  });
});
