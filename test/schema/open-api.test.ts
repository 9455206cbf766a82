import { Validator } from '@seriousme/openapi-schema-validator';
import { Document, Email, field, openApiComponents, ValueCollection } from 'modelwright';
import { expect, it } from 'vitest';
import { Order } from '../support/order.js';

const Tree = Document.with({ children: field.array(field.lazy(() => Tree)) }, { name: 'Tree' });
const option = (tag) => Document.with({ kind: field.enum([tag]) });
const Account = Document.with(
  {
    email: Email,
    pin: field.string().secret(),
    seenAt: field.date().nullable().default(null),
    tree: field.of(Tree).nullable(),
    trees: ValueCollection.of(Tree),
    payment: field.union([option('card'), option('cash')], { discriminator: 'kind' }),
    exact: field.tuple([field.bigint(), field.decimal({ scale: 2 }), field.day()]),
    state: field.enum([true, null]),
  },
  { name: 'Account' },
);

const Point = Document.with({ x: field.int() });

it.each(['3.0', '3.1'])('gives valid components for OpenAPI %s', async (version) => {
  const components = openApiComponents([Account], { version });
  const info = { title: 'Accounts', version: '1' };
  const api = { openapi: `${version}.0`, info, paths: {}, components };
  expect(await new Validator().validate(api)).toEqual({ valid: true });
  expect(Object.keys(components.schemas).sort()).toEqual(['Account', 'AccountInput', 'Tree']);
  const { Account: output, AccountInput: input, Tree: tree } = components.schemas;
  expect(tree.properties.children.items).toEqual({ $ref: '#/components/schemas/Tree' });
  expect([output.properties.pin, input.properties.pin.writeOnly]).toEqual([undefined, true]);
  expect([output, input].map(({ required }) => required.includes('seenAt'))).toEqual([true, false]);
  expect(Object.keys(output.properties.payment)).toEqual(['anyOf']);
});

it('describes a written date plainly', () => {
  expect(field.date().toJSONSchema({ io: 'output' })).toEqual({
    $schema: expect.any(String),
    type: 'string',
    format: 'date-time',
  });
});

it('refuses two classes of one name', () => {
  const twin = Document.with({ other: field.int() }, { name: 'Tree' });
  expect(() => openApiComponents([Tree, twin])).toThrow('"Tree"');
});

it('names the options of a tagged union in OpenAPI', () => {
  const { schemas } = openApiComponents([Order]);
  const [card, cash] = ['Card', 'Cash'].map((name) => `#/components/schemas/${name}`);
  expect(schemas.Order.properties.payment).toEqual({
    oneOf: [{ $ref: card }, { $ref: cash }],
    discriminator: { propertyName: 'kind', mapping: { card, cash } },
  });
});

it('makes a component of a value object', () => {
  expect(openApiComponents([Email, Point]).schemas.Email.type).toBe('string');
});
