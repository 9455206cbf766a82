import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import Ajv2020 from 'ajv/dist/2020.js';
import { type } from 'arktype';
import fc from 'fast-check';
import {
  AbstractItem,
  AnyCollection,
  AnyInteger,
  ClassCollectionType,
  Collection,
  CollectionType,
  Document,
  Email,
  encoder,
  field,
  IntArrayEnumType,
  IntStringMapType,
  Percentage,
  ValueCollection,
  ValueSet,
} from 'modelwright';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { declarationsWithData, declare } from '../support/declarations.js';
import { check, holding } from '../support/helpers.js';

const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0'];
const validators = Object.fromEntries(
  TARGETS.map((target) => [
    target,
    addFormats(
      new (target === 'draft-2020-12' ? Ajv2020 : Ajv)({
        ownProperties: true,
        strictTypes: false,
        strictRequired: false,
      }),
    ),
  ]),
);
/** Ajv does not know the flags with which OpenAPI 3.0 makes a limit exclusive. */
function withoutFlags(_, schema) {
  for (const [limit, flag] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ]) {
    if (schema?.[flag] === true) schema[flag] = schema[limit];
  }
  return schema;
}
const compile = (Type, target = TARGETS[0]) =>
  validators[target].compile(
    JSON.parse(JSON.stringify(Type.toJSONSchema({ target })), withoutFlags),
  );

const twice = (action) => [action(), action()];

describe.each(TARGETS)('%s', (target) => {
  it('makes Ajv agree with parse on random declarations and inputs', () => {
    const seen = { true: 0, false: 0 };
    check(
      fc.property(
        declarationsWithData(10, { damage: true, describable: true }),
        ([declaration, inputs]) => {
          // Ajv skips a property named __proto__, and does not miss a required one named ''.
          fc.pre(!/"key":"(__proto__)?"/.test(JSON.stringify(declaration)));
          // OpenAPI 3.0 cannot tie a type to a position.
          fc.pre(target !== 'openapi-3.0' || !JSON.stringify(declaration).includes('"tuple"'));
          const Generated = declare(declaration);
          const validate = compile(Generated, target);
          for (const input of inputs) {
            const { success } = Generated.safeParse(input);
            seen[success]++;
            expect([input, validate(input)]).toEqual([input, success]);
          }
        },
      ),
      120,
    );
    expect(Math.min(seen.true, seen.false)).toBeGreaterThan(200);
  });

  it('describes recursion, also of two classes with one name and of other libraries', () => {
    const declareNode = (label) => {
      class Node extends Document.with({
        label,
        next: field
          .lazy(() => Node)
          .nullable()
          .describe('The next')
          .default(null),
      }) {}
      return Node;
    };
    const nested = field.lazy(() => field.array(nested));
    const Foreign = z.object({
      get next() {
        return Foreign.optional();
      },
      n: z.int(),
    });
    class Root extends Document.with({
      a: declareNode(field.int()),
      b: declareNode(field.bool()),
      nested,
      foreign: Foreign,
      self: field
        .lazy(() => Root)
        .describe('Again')
        .optional(),
    }) {}
    const good = {
      a: { label: 1, next: { label: 2 } },
      b: { label: true, next: { label: false } },
      nested: [[[]]],
      foreign: { n: 1, next: { n: 2 } },
    };
    const bad = [
      { a: good.b },
      { b: { label: true, next: good.a } },
      { nested: [[1]] },
      { foreign: { n: 1, next: {} } },
      { self: {} },
    ];
    const validate = compile(Root, target);
    expect([{ self: good }, ...bad].map((change) => validate({ ...good, ...change }))).toEqual([
      true,
      false,
      false,
      false,
      false,
      false,
    ]);
  });
});

it('gives the schema that one would write', () => {
  class Page extends Document.with(
    {
      title: field.string({ min: 1 }).key('name').describe('Shown on top'),
      kind: field.enum(['a', 'b']).default('a'),
      size: field.float().nullable().optional(),
    },
    { unknownKeys: 'reject' },
  ) {}
  expect(Page.toJSONSchema()).toStrictEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      name: { type: 'string', minLength: 1, description: 'Shown on top' },
      kind: { type: 'string', enum: ['a', 'b'], default: 'a' },
      size: { anyOf: [{ type: 'number' }, { type: 'null' }] },
    },
    required: ['name'],
    additionalProperties: false,
  });
  expect(Page['~standard'].jsonSchema.output({ target: 'draft-07' }).required).toEqual([
    'name',
    'kind',
  ]);
  expect(Page['~standard'].jsonSchema.input({ target: 'openapi-3.0' }).properties.size).toEqual({
    type: 'number',
    nullable: true,
  });
});

it.each([
  ['Percentage', Percentage, [0, 100], [101, '1']],
  ['Email', Email, ['a@b.example'], ['a']],
  ['IntStringMapType', IntStringMapType.of({ 1: 'a' }), [1, 'a'], [2, '1']],
  [
    'a unique enum array',
    class extends IntArrayEnumType.of([1, 2]) {
      static areValuesUnique = () => true;
    },
    [[1, 2]],
    [[1, 1], [3]],
  ],
  ['ClassCollectionType', ClassCollectionType.of(AnyInteger), [[1]], [[1.5]]],
  ['AnyCollection', AnyCollection, [[1, 'a']], [{}]],
  ['Collection', Collection.of(field.int()), [[1], { a: 1 }], [['a'], 1]],
  ['ValueSet', ValueSet, [[1, 1]], [{}]],
  [
    'a formatted date',
    holding(field.date({ format: 'j M Y (H:i)' })),
    [{ value: '1 jun 2024 (09:30)' }],
    [{ value: '2024-06-01' }],
  ],
  ['an ArkType field', holding(type('string > 1')), [{ value: 'ab' }], [{ value: 'a' }, {}]],
  ['an optional Zod field', holding(z.string().default('a')), [{}], [{ value: 1 }]],
])('describes %s', (_, Type, good, bad) => {
  const validate = compile(Type);
  const verdicts = (value) => [validate(value), !Type['~standard'].validate(value).issues];
  expect([good.map(verdicts), bad.map(verdicts)]).toEqual([
    good.map(() => [true, true]),
    bad.map(() => [false, false]),
  ]);
});

it('describes the output of a mapped value by its labels', () => {
  expect(
    IntStringMapType.of({ 1: 'a' })['~standard'].jsonSchema.output({ target: 'openapi-3.0' }),
  ).toEqual({ type: 'string', enum: ['a'] });
});

it.each([
  field.instance(URL),
  v.string(),
  z.date(),
  field.string({ pattern: /a/i }),
  AbstractItem.with({}),
  ClassCollectionType.of(URL),
])('names the field whose spec %# cannot describe itself', (spec) => {
  class Outer extends Document.with({ inner: field.array(holding(spec)) }) {}
  expect(() => Outer.toJSONSchema()).toThrow(TypeError);
  expect(() => Outer.toJSONSchema()).toThrow('Outer.inner.value has no JSON Schema: ');
});

it('refuses an unknown target', () => {
  expect(() => Email.toJSONSchema({ target: 'draft-04' })).toThrow('target: expected one of');
});

it.each([ValueCollection.of(field.int()), CollectionType])(
  'an overridden toJSON of model %# has no output schema',
  (Base) => {
    class Joined extends Base {
      toJSON() {
        return this.toArray().join();
      }
    }
    const document = holding(Joined).parse({ value: [1, 2] });
    expect([document.toJSON(), encoder(holding(Joined)).encode(document)]).toEqual(
      twice(() => ({ value: '1,2' })),
    );
    expect(() => Joined.toJSONSchema({ io: 'output' })).toThrow('Joined');
  },
);
