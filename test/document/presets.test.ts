// What a document has although its input does not say so, and what it must not show.
import { inspect } from 'node:util';
import {
  AbstractItem,
  buildFieldGetter,
  Document,
  evolve,
  field,
  patchOf,
  ValidationError,
} from 'modelwright';
import { expect, it } from 'vitest';
import { holding } from '../support/helpers.js';

it.each([['user'], [() => 'user']])('keeps what a constructor sets over the default %s', (role) => {
  class Admin extends Document.with({ role: field.string().default(role) }) {
    constructor() {
      super();
      this.setRole('admin');
    }
  }
  const made = holding(field.of(Admin).optional()).parse({}).applyPatch({ value: {} }).value;
  expect([Admin.parse({}).toPatch(), made.role, Admin.parse({ role: 'x' }).role]).toEqual([
    { role: 'admin' },
    'admin',
    'x',
  ]);
});

it('asks an asynchronous rule once about a default that the constructor reads', async () => {
  class Job extends Document.with({ id: field.string().default(() => 'a') }).ruleAsync(
    ['id'],
    async () => false,
    'is taken',
  ) {
    label = `job ${this.id}`;
  }
  expect((await Job.safeParseAsync({})).error.byField()).toEqual({ id: ['is taken'] });
});

it('writes a default that a class field has wiped, and works when revived on its prototype', () => {
  const Plan = Document.with({ tier: field.string().default('free') });
  expect(Object.assign(new Plan(), { tier: undefined }).toJSON()).toEqual({ tier: 'free' });
  expect(Object.assign(Object.create(Plan.prototype), { tier: 'a' }).clone().toPatch()).toEqual({
    tier: 'a',
  });
});

it('creates a new document of just its own fields', () => {
  const User = Document.with({ name: field.string() });
  const signUp = User.with({ again: field.string() }).parse({ name: 'a', again: 'b' });
  const user = User.create(signUp);
  expect(user.toJSON()).toEqual({ name: 'a' });
  expect(User.create(user)).not.toBe(user);
});

it('runs a rule with evenIfAbsent, but not in a partial class', () => {
  const text = field.string().optional();
  const Contact = Document.with({ email: text, phone: text }).rule(
    ['email', 'phone'],
    (v) => Boolean(v.email ?? v.phone),
    'give one',
    { evenIfAbsent: true },
  );
  expect(Contact.safeParse({}).error.byField()).toEqual({ email: ['give one'] });
  expect(() =>
    Contact.parse({ phone: '1' }).applyPatch(patchOf(Contact).parse({ phone: null })),
  ).toThrow('give one');
  expect(Contact.partial().safeParse({}).success).toBe(true);
});

it('evolves without changing lines that are passed back in, and shares an unchanged list', () => {
  const Line = Document.with({ place: field.int().default(0) });
  class Cart extends Document.with({ lines: field.array(Line) }) {
    protected override validate() {
      this.lines.forEach((line, index) => line.setPlace(index + 1));
    }
  }
  const cart = Cart.parse({ lines: [{}, {}] });
  expect([
    evolve(cart, { lines: cart.lines.slice(1) }).lines[0].place,
    cart.lines[1].place,
  ]).toEqual([1, 2]);
  expect(evolve(cart, { lines: cart.lines }).lines).toBe(cart.lines);
});

it('keeps a secret that is not enumerable out of copies, through every write', () => {
  const pin = field.string().secret({ enumerable: false });
  const Login = Document.with({ pin, tags: field.array(field.int()).default(() => []) });
  const login = Login.parse({ pin: 'tulip' });
  const all = [
    login,
    login.clone(),
    new Login().setPin('tulip').setPin('tulip'),
    login.clone().applyPatch({ tags: [1] }),
    evolve(login, { tags: [] }),
    patchOf(Login).parse({ pin: 'tulip' }),
  ];
  const row = AbstractItem.with({ pin: buildFieldGetter('pin', pin) }).build({ pin: 'tulip' });
  expect([...all.map((each) => each.pin), row.getPin()]).toEqual(Array(7).fill('tulip'));
  expect(inspect([all, structuredClone([all, row]), { ...login }], { depth: null })).not.toContain(
    'tulip',
  );
});

it.each([
  [
    field.codec(field.string(), { decode: (text) => new URL(text), encode: String }),
    'db://tulip.example',
    String,
  ],
  [field.record(field.int()), { tulip: 1 }, Object.keys],
])('withholds a message that repeats a secret as it is stored', (spec, value, quote) => {
  class Config extends holding(spec.secret()) {
    protected override validate() {
      throw new ValidationError(`${quote(this.value)} is wrong`);
    }
  }
  expect(Config.safeParse({ value }).error.message).toBe('Config: is not valid');
});

it('withholds the words of upgrade in a class with a secret', () => {
  const upgrade = (data) => {
    throw new ValidationError(JSON.stringify(data));
  };
  const Login = Document.with({ pin: field.string().secret() }, { upgrade });
  expect(Login.safeParse({ pin: 'tulip' }).error.message).not.toContain('tulip');
});
