// Secrets in the places that plain output does not reach.
import { inspect } from 'node:util';
import {
  AbstractItem,
  AbstractItemToArray,
  buildFieldGetter,
  configure,
  Document,
  field,
  MapCollection,
  StringArrayEnumType,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import { expect, it, onTestFinished } from 'vitest';
import { holding, thrownBy } from '../support/helpers.js';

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
