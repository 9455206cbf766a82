import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { type } from 'arktype';
import { Hono } from 'hono';
import {
  AbstractItem,
  buildRequiredIntGetter,
  Document,
  Email,
  ErrorCode,
  field,
  ValueSet,
} from 'modelwright';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { faultsOf, holding, parseOne } from '../support/helpers.js';

class Customer extends Document.with({
  name: field.string({ min: 1 }).key('full_name'),
  age: field.int().optional(),
}) {
  greet() {
    return `Hello, ${this.name}`;
  }
}

describe.each([
  ['a document', Customer, { full_name: 'Ada' }, { name: 'Ada' }],
  ['an item', AbstractItem.with({ id: buildRequiredIntGetter('id') }), { id: '1' }, { id: 'x' }],
  ['a value object', Email, 'a@b.example', 'a'],
  ['a typed collection', ValueSet.of(field.int()), [1], ['1']],
])('%s', (_, Type, good, bad) => {
  it('is a Standard Schema whose failure has no value key', () => {
    for (const { '~standard': standard } of [Type, Type.schema()]) {
      expect([
        standard.version,
        standard.vendor,
        standard.validate(good).value instanceof Type,
      ]).toEqual([1, 'modelwright', true]);
      expect(Object.keys(standard.validate(bad))).toEqual(['issues']);
    }
  });

  it('is an input of tRPC, as it is and through schema()', async () => {
    const t = initTRPC.create();
    for (const parser of [Type, Type.schema()]) {
      const caller = t
        .router({ check: t.procedure.input(parser).query(({ input }) => input instanceof Type) })
        .createCaller({});
      expect(await caller.check(good)).toBe(true);
      await expect(caller.check(bad)).rejects.toMatchObject({ code: 'BAD_REQUEST' });
    }
  });
});

it('gives instances to the handlers of Hono', async () => {
  const app = new Hono()
    .post('/', sValidator('json', Customer), (c) => c.text(c.req.valid('json').greet()))
    .get('/', sValidator('query', Customer.schema({ coerce: true })), (c) =>
      c.json(c.req.valid('query').age + 1),
    );
  const post = (body) =>
    app.request('/', {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { 'content-type': 'application/json' },
    });
  expect(await (await post({ full_name: 'Ada' })).text()).toBe('Hello, Ada');
  expect(await (await app.request('/?full_name=Ada&age=36')).json()).toBe(37);
  const refused = await post({ full_name: '' });
  expect([refused.status, (await refused.json()).error[0].path]).toEqual([400, ['full_name']]);
});

describe.each([
  [
    'Zod',
    z.object({ tags: z.array(z.string()) }),
    (transform) => z.string().transform(transform),
    z.string().optional(),
  ],
  [
    'Valibot',
    v.object({ tags: v.array(v.string()) }),
    (transform) => v.pipe(v.string(), v.transform(transform)),
    v.optional(v.string()),
  ],
  [
    'ArkType',
    type({ tags: 'string[]' }),
    (transform) => type('string').pipe(transform),
    type('string | undefined'),
  ],
])('a %s schema as a field', (_, object, transforming, optional) => {
  it('keeps its issue paths, and does not alias the input', () => {
    const input = { tags: ['a'] };
    const value = parseOne(object, input);
    expect([value, value.tags === input.tags]).toEqual([input, false]);
    expect(
      holding(field.array(object)).safeParse({ value: [{ tags: ['a', 1] }] }).error.issues,
    ).toMatchObject([{ path: ['value', 0, 'tags', 1] }]);
    expect(faultsOf(() => new (holding(object))().setValue(1))[0][0]).toBe('value');
  });

  it('decides whether it may be absent', () => {
    expect(holding(optional).parse({}, { coerce: true }).toJSON()).toEqual({});
    expect(faultsOf(() => parseOne(object, undefined))).toEqual([['value', ErrorCode.missingData]]);
    expect(faultsOf(() => new (holding(object))().doValidate())).toEqual([
      ['value', ErrorCode.missingData],
    ]);
  });

  it('transforms once, whatever follows', () => {
    let runs = 0;
    const Text = Document.with({
      value: transforming((text) => (runs++, text.length)),
      other: field.int().optional(),
    });
    const text = Text.parse({ value: 'four' });
    expect([
      text.clone().doValidate().applyPatch({ other: 1 }).toJSON(),
      Text.parse(text).toPatch(),
      runs,
    ]).toEqual([{ value: 4, other: 1 }, { value: 4 }, 1]);
    expect(text.setValue('to').value).toBe(2);
  });
});

it.each([
  ['zod', z.string().refine(async () => true)],
  [
    'valibot',
    v.pipeAsync(
      v.string(),
      v.checkAsync(() => Promise.reject(new Error('unheard'))),
    ),
  ],
])('refuses an asynchronous %s schema', (vendor, schema) => {
  expect(() => parseOne(schema, 'a')).toThrow(
    new RegExp(`${vendor} schema answered asynchronously`),
  );
});
