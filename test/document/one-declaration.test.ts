// Derived classes, rules, modifiers and messages, on the classes of a sign-up service.
import { inspect } from 'node:util';
import {
  AbstractItem,
  buildIntGetter,
  CallbackTask,
  configure,
  Document,
  Email,
  encoder,
  ErrorCode,
  field,
  fromForm,
  fromRow,
  toColumns,
  ValueSet,
} from 'modelwright';
import { describe, expect, it, onTestFinished } from 'vitest';
import { faultsOf, holding, thrownBy } from '../support/helpers.js';

class User extends Document.with(
  {
    id: field.string({ format: 'uuid' }).immutable(),
    email: Email,
    password: field.string({ min: 12 }).secret(),
    bornOn: field.day().optional(),
    balance: field.decimal({ scale: 2 }).default('0.00'),
  },
  { name: 'User' },
) {
  greet() {}
}
class SignUp extends User.pick('email', 'password')
  .with({ confirm: field.string().secret() })
  .rule(['confirm', 'password'], (v) => v.confirm === v.password, 'must match the password')
  .ruleAsync(['email'], async (v, db) => !db.has(String(v.email)), 'is taken') {}
class UserPatch extends User.omit('id', 'balance').partial() {}
class UserView extends User.pick('id', 'email') {}

const id = '3f0c1b9e-7d52-4a39-9f0e-6a1d2c3b4a5f';
const email = 'ada@mail.example';
const password = 'correct horse battery';
const context = new Set(['taken@mail.example']);
const ada = () => User.parse({ id, email, password });

it('serves the form, the row, the patch and the response', async () => {
  const form = new FormData();
  for (const entry of Object.entries({ email, password, confirm: password })) form.set(...entry);
  expect((await SignUp.parseAsync(form, fromForm({ context }))).password).toBe(password);
  const user = User.parse({ id, email, password, born_on: null, balance: 12.5 }, fromRow());
  const body = UserPatch.parse({ bornOn: '1990-02-03' }).toPatch();
  const changed = toColumns(user.clone().applyPatch(body), { since: user });
  expect(changed).toEqual({ born_on: '1990-02-03' });
  expect(encoder(UserView).encode(user)).toEqual({ id, email });
});

describe('derived classes', () => {
  it('carry fields and modifiers, but no methods and no name', () => {
    const view = UserView.parse({ id, email, password });
    expect([view.setFields(), 'greet' in view]).toEqual([['id', 'email'], false]);
    expect(faultsOf(() => view.unset('id'))).toEqual([['id', ErrorCode.disallowedValue]]);
    expect(UserView.toJSONSchema()).not.toHaveProperty('$ref');
  });

  it('drop defaults when partial', () => {
    expect(User.partial().parse({}).toJSON()).toEqual({});
  });

  it.each(['pick', 'omit'])('refuse an unknown name in %s', (method) => {
    expect(() => User[method]('mail')).toThrow(TypeError);
  });

  it('keep the rules whose fields they keep', () => {
    const input = { password, confirm: 'other' };
    expect(SignUp.omit('email').safeParse(input).success).toBe(false);
    expect(SignUp.pick('confirm').safeParse(input).success).toBe(true);
  });
});

describe('rules', () => {
  it('run although other fields fail', async () => {
    const input = { email: 'taken@mail.example', password, confirm: 'x', age: 'old' };
    const { error } = await SignUp.with({ age: field.int() }).safeParseAsync(input, { context });
    expect(error.byField()).toEqual({
      age: ['expected an integer, got "old"'],
      confirm: ['must match the password'],
      email: ['is taken'],
    });
  });

  it('run concurrently at any depth, when asynchronous', async () => {
    const releases = [];
    const waiting = () =>
      new Promise((resolve) => releases.push(resolve) === 2 && releases.map((go) => go(false)));
    const Line = holding(field.int()).ruleAsync(['value'], waiting, 'is gone');
    const { error } = await field.array(Line).safeParseAsync([{ value: 1 }, { value: 2 }]);
    expect(Object.keys(error.byField())).toEqual(['[0].value', '[1].value']);
  });

  it('make a synchronous parse a TypeError, but leave create alone', async () => {
    const input = { email: 'taken@mail.example', password, confirm: password };
    expect(() => holding(field.array(SignUp)).safeParse({ value: [] })).toThrow(/parseAsync/);
    await expect(SignUp.create(input).doValidateAsync({ context })).rejects.toThrow('is taken');
    expect((await SignUp.schema({ context })['~standard'].validate(input)).issues).toHaveLength(1);
    expect(User['~standard'].validate({})).not.toBeInstanceOf(Promise);
  });

  it.each([
    ['rule', holding(field.int()).rule(['value'], async () => false, 'no')],
    ['check', holding(field.int().check(async () => false, 'no'))],
    ['decode', holding(field.codec(field.int(), { decode: async () => 1, encode: Number }))],
  ])('take no promise from a %s for a pass', (_, Class) => {
    expect(() => Class.parse({ value: 1 })).toThrow(TypeError);
  });
});

describe('modifiers', () => {
  it('write a secret only for storage or on request', () => {
    expect([ada().toJSON().password, ada().toPatch().password]).toEqual([undefined, undefined]);
    for (const data of [
      ada().dataArray({ secrets: true }),
      ada().toPatch({ secrets: true }),
      toColumns(ada()),
    ]) {
      expect(data.password).toBe(password);
    }
  });

  it('let an immutable field take its own value and no other', () => {
    const user = ada().setId(id).applyPatch({ id });
    const other = id.replace('3f', '4f');
    for (const write of [
      () => user.setId(other),
      () => user.applyPatch({ id: other }),
      () => user.unset('id'),
    ]) {
      expect(faultsOf(write)).toEqual([['id', ErrorCode.disallowedValue]]);
    }
    expect(user.id).toBe(id);
  });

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

it('logs class and data, and no internals', () => {
  class Row extends AbstractItem.with({ id: buildIntGetter('id') }) {}
  const logged = [ada(), Row.build({ id: 1 }), new ValueSet([1]), new CallbackTask(() => {}, 1)];
  const texts = logged.map((value) => inspect(value));
  expect(texts.map((text) => /^\w+/.exec(text)[0])).toEqual([
    'User',
    'Row',
    'ValueSet',
    'CallbackTask',
  ]);
  expect(texts[0]).toContain(email);
  expect(texts.join()).not.toMatch(/\$id|Symbol|~|horse/);
});
