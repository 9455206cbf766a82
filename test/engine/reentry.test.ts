// A user's code may parse while a parse is under way. Neither sees what the other has done.
import { Document, field } from 'modelwright';
import { expect, it } from 'vitest';

class Inner extends Document.with({ count: field.int() }) {}

function messageOf(action) {
  try {
    action();
  } catch (error) {
    return error.message;
  }
}

it.each([
  ['good', 'x', undefined],
  ['bad', 1, 'Outer: before: expected a string, got 1'],
])('keeps a failed parse inside a check apart from a %s one around it', (_, before, expected) => {
  let inner;
  class Outer extends Document.with({
    before: field.string(),
    checked: field.int().check(() => Boolean((inner = messageOf(() => Inner.parse({}))))),
  }) {}
  expect(messageOf(() => Outer.parse({ before, checked: 1 }))).toBe(expected);
  expect(inner).toBe('Inner: count: is required');
});

it('reads wire keys in a parse inside a default factory', () => {
  class Keyed extends Document.with({ count: field.int().key('n') }) {}
  const Outer = Document.with({ keyed: field.of(Keyed).default(() => Keyed.parse({ n: 2 })) });
  expect(Outer.parse({}).keyed.count).toBe(2);
});

it('starts afresh after a bug in a factory has ended a parse half-way', () => {
  const Buggy = Document.with({ a: field.int(), b: field.int().default(() => JSON.parse('')) });
  const Keyed = Document.with({ count: field.int().key('n') });
  expect(() => Buggy.parse({})).toThrow(SyntaxError);
  expect(Keyed.parse({ n: 1 }).count).toBe(1);
});
