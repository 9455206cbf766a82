import { Document, field } from 'modelwright';
import pino from 'pino';
import { expect, it } from 'vitest';

const userWith = (options?) =>
  Document.with({ name: field.string(), token: field.string().secret(options) });
const VALUES = { name: 'Ada', token: 'tulip-9' };

function lineOf(write) {
  let line;
  write(pino({ base: null, timestamp: false }, { write: (text) => (line = JSON.parse(text)) }));
  return line;
}

it.each([
  ['log.info(user)', (log, user) => log.info(user)],
  ['log.child(user)', (log, user) => log.child(user).info({})],
])('%s prints an ordinary secret, but none that is not enumerable', (_, write) => {
  expect(lineOf((log) => write(log, userWith({ enumerable: false }).create(VALUES)))).toEqual({
    level: 30,
    name: 'Ada',
  });
  expect(lineOf((log) => write(log, userWith().create(VALUES)))).toEqual({ level: 30, ...VALUES });
});

it('prints the JSON of a document under a key, which a draft does not have', () => {
  expect(lineOf((log) => log.info({ user: userWith().create(VALUES) })).user).toEqual({
    name: 'Ada',
  });
  const draft = new (userWith())().setToken('tulip-9');
  expect(lineOf((log) => log.info({ user: draft })).user).toMatch(/unable to serialize/);
  expect(
    lineOf((log) => log.info({ user: draft.setName('Ada').unset('token').toPatch() })).user,
  ).toEqual({ name: 'Ada' });
});
