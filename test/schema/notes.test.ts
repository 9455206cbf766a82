import { Document, field, openApiComponents } from 'modelwright';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { holding } from '../support/helpers.js';

const notes = {
  title: 'Code',
  description: 'ISO 4217',
  deprecated: true,
  readOnly: true,
  'x-unit': { a: 1 },
};

it('puts notes into each dialect', () => {
  const Money = holding(field.string().meta({ ...notes, examples: ['EUR', 'USD'] }));
  expect(Money.toJSONSchema().properties.value).toEqual({
    type: 'string',
    ...notes,
    examples: ['EUR', 'USD'],
  });
  expect(Money.toJSONSchema({ target: 'openapi-3.0' }).properties.value).toEqual({
    type: 'string',
    ...notes,
    example: 'EUR',
  });
});

it("gives a class's notes to it alone", () => {
  class Money extends Document.with({ n: field.int() }, { meta: notes }).rule(
    ['n'],
    () => true,
    '',
  ) {}
  expect(openApiComponents([Money]).schemas.Money).toMatchObject(notes);
  expect([Money.with({}), Money.partial()].map((type) => type.toJSONSchema().title)).toEqual([
    undefined,
    undefined,
  ]);
});

it('has no example of a secret in an output schema', () => {
  const pin = field
    .string()
    .secret()
    .meta({ examples: ['tulip'] });
  const Login = Document.with({ pin }, { meta: { examples: [{ pin: 'tulip' }] } });
  for (const spec of [
    pin,
    Login,
    holding(field.array(Login).meta({ examples: [[{ pin: 'tulip' }]] })),
  ]) {
    expect(
      ['input', 'output'].map((io) => JSON.stringify(spec.toJSONSchema({ io })).includes('tulip')),
    ).toEqual([true, false]);
  }
});

it.each([{ example: 1 }, { examples: 1 }, { title: 1 }, null])('refuses the notes %o', (meta) => {
  expect(() => field.int().meta(meta)).toThrow(TypeError);
  expect(() => Document.with({}, { meta })).toThrow(TypeError);
});

it("defines another library's named schema once, and its input apart if that differs", () => {
  const [sku, size] = [
    z.string().meta({ id: 'Sku' }),
    z.object({ cm: z.number() }).meta({ id: 'Size' }),
  ];
  const Swap = Document.with(
    { from: sku, to: z.array(sku), size: z.array(size), box: z.object({ size }) },
    { name: 'Swap' },
  );
  const { schemas } = openApiComponents([Swap]);
  expect(Object.keys(schemas).sort()).toEqual(['Size', 'SizeInput', 'Sku', 'Swap', 'SwapInput']);
  expect(schemas.SwapInput.properties.to.items).toEqual({ $ref: '#/components/schemas/Sku' });
});
