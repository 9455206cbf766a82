import { encoder, ErrorCode, fromForm, fromRow, toColumns } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf } from '../support/helpers.js';
import { Order, order } from '../support/order.js';
import { context, email, id, password, SignUp, User } from '../support/sign-up.js';

class UserPatch extends User.omit('id', 'balance').partial() {}
class UserView extends User.pick('id', 'email') {}

it('creates a document from one of another class', () => {
  expect(Order.pick('id', 'size').create(order()).toJSON()).toEqual({ id: 1, size: 2 });
});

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
