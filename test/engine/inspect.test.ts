import { inspect } from 'node:util';
import { AbstractItem, buildIntGetter, CallbackTask, ValueSet } from 'modelwright';
import { expect, it } from 'vitest';
import { ada, email } from '../support/sign-up.js';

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
