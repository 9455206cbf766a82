// What a view needs to follow a list.
import {
  Document,
  DuplicateValue,
  Email,
  field,
  MapCollection,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import { expect, it, vi } from 'vitest';

it.each([ValueCollection, ValueSet])('replaces one value of a %o as one change', (Class) => {
  const list = new Class(['a@b.example', 'c@d.example'], { validator: Email });
  const events = [];
  for (const name of ['added', 'removed', 'changed']) {
    list.on(name, (values) => events.push(`${name} ${values}`));
  }
  list.replaceAt(0, 'e@f.example').replaceAt(1, 'c@d.example');
  expect(events).toEqual(['added e@f.example', 'removed a@b.example', 'changed undefined']);
  expect(
    ['e@f.example', 'c@d.example', 'a@b.example'].map((text) =>
      list.indexOf(Email.fromString(text)),
    ),
  ).toEqual([0, 1, -1]);
  expect(() => list.replaceAt(2, 'a@b.example')).toThrow(RangeError);
});

it('refuses to replace a value of a set by one that it has elsewhere', () => {
  expect(() => new ValueSet([1, 2]).replaceAt(0, 2)).toThrow(DuplicateValue);
});

it('goes on through a set or a map whose content is moved or replaced', () => {
  const set = new ValueSet([1, 2, 3, 4]);
  const seen = [];
  for (const value of set) {
    seen.push(value);
    if (value === 1) set.move(0, 3).add(5).remove(3);
  }
  const map = new MapCollection({ a: 1, b: 2, c: 3 });
  const keys = map.map((_, key) => (key === 'a' && map.replaceAll({ d: 4, c: 3, a: 1 }), key));
  expect([seen, keys]).toEqual([
    [1, 2, 4, 5],
    ['a', 'd', 'c'],
  ]);
});

it('finds a group by any equal value object, and sorts with Infinity', () => {
  const groups = new ValueCollection(['a@b.example', 'a@b.example']).groupBy((text) =>
    Email.fromString(text),
  );
  expect(groups.get(Email.fromString('a@b.example')).size).toBe(2);
  const byRank = (left, right) => (left ?? Infinity) - (right ?? Infinity);
  expect(new ValueCollection([null, null, 1]).sort(byRank).toArray()).toEqual([1, null, null]);
});

const Numbers = ValueCollection.of(field.int());
const Board = Document.with({
  n: field.int(),
  own: Numbers,
  column: Document.with({ inner: Numbers }),
  lanes: MapCollection.of(Numbers),
});
const board = () => Board.parse({ n: 1, own: [1], column: { inner: [1] }, lanes: { a: [1] } });
const listsOf = ({ own, column, lanes }) => [own, column.inner, lanes.get('a')];
const PATCH = { own: [2], column: { inner: [2] }, lanes: { a: [2] } };

it('changes the collections of a document in place, once the whole patch has passed', () => {
  const document = board();
  const [lists, heard] = [listsOf(document), []];
  for (const list of lists) list.subscribe(() => heard.push([document.n, ...list]));
  expect(() => document.applyPatch({ ...PATCH, n: 'x' })).toThrow('n: expected');
  document.applyPatch({ ...PATCH, n: 2 }).applyPatch(PATCH);
  expect(heard).toEqual(lists.map(() => [2, 2]));
  expect(listsOf(document).every((list, index) => list === lists[index])).toBe(true);
});

it("holds a patch to a collection's own validator, and finishes it although a listener throws", () => {
  const document = board().setOwn(new Numbers([1], { validator: (n) => n < 5 }));
  expect(() => document.applyPatch({ n: 2, own: [9] })).toThrow('the validator');
  expect(document.n).toBe(1);
  document.own.subscribe(vi.fn().mockThrow(new Error('view')));
  expect(() => document.applyPatch(PATCH)).toThrow('view');
  expect(document.toJSON()).toEqual({ n: 1, ...PATCH });
});
