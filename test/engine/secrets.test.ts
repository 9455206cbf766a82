import { inspect } from 'node:util';
import {
  AbstractItem,
  AbstractItemToArray,
  buildFieldGetter,
  configure,
  Document,
  Email,
  field,
  fromRow,
  MapCollection,
  StringArrayEnumType,
  toColumns,
  ValidationError,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import { describe, expect, it, onTestFinished } from 'vitest';
import { z } from 'zod';
import { holding, nest, parseOne, thrownBy } from '../support/helpers.js';
import { ada, password } from '../support/sign-up.js';

const pin = field.string().secret();
const Login = Document.with({ user: field.string(), pin });
const login = { user: 'ada', pin: 'hunter2' };
const shown = (value) => inspect(value, { depth: null });

it('hides the values of a collection of secrets', () => {
  for (const pins of [
    ValueCollection.of(pin).parse(['hunter2']),
    MapCollection.of(pin).parse({ a: 'hunter2' }),
  ]) {
    expect(pins.toArray()).toEqual(['hunter2']);
    expect(shown(pins)).not.toContain('hunter2');
  }
});

it('copies no secret into another class, at any depth', () => {
  const Row = AbstractItem.with({ pin: buildFieldGetter('pin', pin) });
  const Account = Document.with({
    pin,
    login: Login,
    row: Row,
    all: ValueCollection.of(Login),
    pins: ValueCollection.of(pin),
  });
  const account = Account.parse({
    pin: 'hunter2',
    login,
    row: login,
    all: [login],
    pins: ['hunter2'],
  });
  const copy = account.asClassWithProps(class {});
  expect([copy.pin, copy.login.pin, copy.row.getPin(), copy.all.at(0).pin, copy.pins]).toEqual([
    undefined,
    undefined,
    null,
    undefined,
    undefined,
  ]);
  expect([copy.login.user, account.login.pin]).toEqual(['ada', 'hunter2']);
});

it('leaves them out of the helpers of jsonSerialize, unless they are asked for', () => {
  class Shaped extends Login {
    jsonSerialize() {
      const out = this.getFieldArray('user', 'pin');
      this.optionalFieldOut('pin', out);
      this.fieldOutIfSet('pin', out);
      return out;
    }
  }
  const shaped = Shaped.parse(login);
  expect([shaped.toJSON(), shaped.dataArray({ secrets: true })]).toEqual([{ user: 'ada' }, login]);
});

it("leaves them out of an item's toArray", () => {
  const Row = AbstractItemToArray.with({
    pin: buildFieldGetter('pin', pin),
    login: buildFieldGetter('login', Login),
  });
  expect(Row.build({ pin: 'hunter2', login }).toArray()).toEqual({ login: { user: 'ada' } });
});

it('does not bring an omitted secret back as a kept key', () => {
  const Open = Login.with({}, { unknownKeys: 'keep' }).omit('pin');
  expect(Open.parse(login).applyPatch({ pin: 'x', more: 1 }).toJSON()).toEqual({
    user: 'ada',
    more: 1,
  });
});

it('quotes no input of any type with quoteValues: false', () => {
  configure({ quoteValues: false });
  onTestFinished(() => configure({ quoteValues: true }));
  class Colours extends StringArrayEnumType.of(['red']) {}
  const link = field.codec(field.string(), { decode: (text) => JSON.parse(text), encode: String });
  const refusals = [
    () => Colours.fromArray(['hunter2']),
    () => holding(Colours).parse({ value: ['hunter2'] }),
    () => link.parse('hunter2'),
    () => field.union([field.int(), field.date()]).parse('hunter2'),
    () => ValueSet.of(field.int()).parse(['hunter2']),
  ];
  for (const refuse of refusals) expect(thrownBy(refuse).message).not.toContain('hunter2');
});

describe('a secret', () => {
  const Login = Document.with({ user: field.string(), pin: field.string().secret() });
  const login = { user: 'ada', pin: 'hunter2' };

  it.each([
    (pin) => Email.fromString(pin),
    (pin) => field.int().parse(pin),
    (pin) => {
      throw new ValidationError(field.int().safeParse(pin).error.issues);
    },
    (pin) => {
      throw new ValidationError(`${pin} is weak`);
    },
  ])('is not in what hook %# lets through', (hook) => {
    class Checked extends Login {
      validate() {
        hook(this.pin);
      }
    }
    for (const spec of [Checked, field.of(Login).check(({ pin }) => hook(pin))]) {
      expect(thrownBy(() => parseOne(spec, login)).message).not.toContain('hunter2');
    }
  });

  it("leaves the other fields' messages, and a hook's own words, as they are", () => {
    class Checked extends Login {
      validate() {
        throw new ValidationError('is on leave');
      }
    }
    expect(() => Checked.parse({ ...login, user: 7 })).toThrow('user: expected a string, got 7');
    expect(() => Checked.parse(login)).toThrow('is on leave');
  });

  it('goes along to another option where it is secret too', () => {
    const option = (tag) =>
      Document.with({ tag: field.enum([tag]), all: field.array(Login.with({})) });
    const Holder = holding(field.union([option('a'), option('b')], { discriminator: 'tag' }));
    const document = Holder.parse({ value: { tag: 'a', all: [login] } });
    expect(document.applyPatch({ value: { tag: 'b' } }).value.all[0].pin).toBe('hunter2');
  });

  it("reaches another library's schema only inside a secret field", () => {
    const loose = field.of(z.looseObject({}));
    const value = Login.parse(login);
    expect(() => holding(loose).create({ value })).toThrow('holds a secret');
    expect(holding(loose.secret()).create({ value }).value.pin).toBe('hunter2');
  });

  it('is not kept under another spelling', () => {
    const User = Document.with({ pinHash: field.string().secret() }, { unknownKeys: 'keep' });
    const row = { pin_hash: 'hunter2', more: 1 };
    expect(User.omit('pinHash').parse(row, fromRow()).toJSON()).toEqual({ more: 1 });
    expect(User.parse({ ...row, pinHash: 'x' }).toJSON()).toEqual({ more: 1 });
  });

  it('is found in a lazy spec that has no end', () => {
    const level = (n) =>
      field.record(field.lazy(() => (n === 9 ? field.string().secret() : level(n + 1))));
    const document = holding(level(0)).parse({ value: nest(10, 'hunter2', (a) => ({ a })) });
    expect(inspect([document, document.toJSON()], { depth: null })).not.toContain('hunter2');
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
});

it.each([String, JSON.stringify, (key) => Buffer.from(key).toString('hex')])(
  'withholds a message that repeats secret bytes as %s',
  (show) => {
    class Vault extends Document.with({ key: field.bytes().secret() }) {
      protected override validate() {
        throw new ValidationError(`has ${show(this.key)}`);
      }
    }
    expect(Vault.safeParse({ key: btoa('tulip-9') }).error.message).toBe('Vault: is not valid');
  },
);
