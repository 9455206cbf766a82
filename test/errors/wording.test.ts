import { configure, Document, field } from 'modelwright';
import { describe, expect, it, onTestFinished } from 'vitest';
import { holding, thrownBy } from '../support/helpers.js';
import { email, password, User } from '../support/sign-up.js';

it("words messages with a class's option name, and an immutable field's own message", () => {
  const id = field.int().immutable().message({ immutable: 'is fixed' });
  class t extends Document.with({ id }, { name: 'Account' }) {}
  class _User extends Document.with({ id }) {}
  expect(thrownBy(() => t.parse({ id: 1 }).setId(2)).message).toBe('Account: id: is fixed');
  expect(thrownBy(() => _User.parse({ id: 1 }).applyPatch({ id: 2 })).message).toBe(
    'User: id: is fixed',
  );
});

describe('modifiers', () => {
  it('replace a message, for all faults or by rule', () => {
    const messageOf = (spec, value) => holding(spec).safeParse({ value }).error.issues[0].message;
    const byRule = field.int({ min: 1 }).message({ min: 'too few', required: 'say how many' });
    expect([0, undefined, 'x'].map((value) => messageOf(byRule, value))).toEqual([
      'too few',
      'say how many',
      'expected an integer, got "x"',
    ]);
    expect(messageOf(field.int().message('no'), 'x')).toBe('no');
  });
});

describe('messages', () => {
  it('can be translated, rule by rule', () => {
    const messages = ({ rule, params, path }) =>
      rule === 'min' ? `${path[0]}: mindestens ${params.min}` : undefined;
    expect(User.safeParse({ email, password: 'x' }, { messages }).error.byField()).toEqual({
      id: ['is required'],
      password: ['password: mindestens 12'],
    });
  });

  it('can leave all input out', () => {
    configure({ quoteValues: false });
    onTestFinished(() => configure({ quoteValues: true }));
    const input = { id: 'mine', email: 'mine', password, bornOn: 'mine', balance: 'mine' };
    expect(thrownBy(() => User.parse(input)).message).not.toContain('mine');
  });

  it("go under '' for the root", () => {
    expect(Object.keys(User.safeParse(1).error.byField())).toEqual(['']);
  });
});
