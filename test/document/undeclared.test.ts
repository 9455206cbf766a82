import { Document, field } from 'modelwright';
import { expect, it } from 'vitest';

it("holds, writes, clones, compares and patches undeclared keys under 'keep'", () => {
  const Open = Document.with({ a: field.int() }, { unknownKeys: 'keep' });
  const before = Open.parse({ a: 1, more: { b: 1, c: 2 }, gone: 1 });
  const after = before.clone().applyPatch({ more: { b: 3 }, gone: null });
  expect(after.toJSON()).toEqual({ a: 1, more: { b: 3, c: 2 } });
  expect([after.equals(before), after.toPatch(before)]).toEqual([
    false,
    { more: { b: 3 }, gone: null },
  ]);
});
