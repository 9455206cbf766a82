import { Ajv } from 'ajv';
import { Document, field, strictSchema } from 'modelwright';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { holding } from '../support/helpers.js';
import { ANSWER, Invoice, INVOICE } from '../support/invoice.js';

const schemaOf = (type) => strictSchema(type)['~standard'].jsonSchema.input({ target: 'draft-07' });
const read = (type, value) => strictSchema(type)['~standard'].validate(value);

it('closes each object and requires each key', () => {
  const objects = [];
  JSON.stringify(
    schemaOf(Invoice),
    (_, part) => (part?.type === 'object' && objects.push(part), part),
  );
  expect(objects).toHaveLength(5);
  for (const { properties, required, additionalProperties } of objects) {
    expect([required, additionalProperties]).toEqual([Object.keys(properties), false]);
  }
  const isValid = (value) => new Ajv().validate(schemaOf(Invoice), value);
  expect(
    [
      ANSWER,
      INVOICE,
      { ...ANSWER, at: null },
      { ...ANSWER, payment: { method: null, last4: '4242' } },
    ].map(isValid),
  ).toEqual([true, false, false, false]);
});

it('reads null as no value', () => {
  const { value } = read(Invoice, ANSWER);
  expect([value instanceof Invoice, value.toJSON(), value.lines[0].fieldSet('count')]).toEqual([
    true,
    INVOICE,
    false,
  ]);
  const Either = holding(field.union([field.int(), holding(field.enum(['a']).optional())]));
  expect(read(Either, { value: { value: null } }).value.toJSON()).toEqual({ value: {} });
  expect(read(holding(z.string().optional()), { value: null }).value.toJSON()).toEqual({});
});

it('still checks what it leaves out of the schema', () => {
  const Code = Document.with({
    a: field.string({ min: 2, pattern: /^(?!x)/ }),
    b: field.enum(['a', 1]),
    c: z.object({ d: z.string().nullable() }),
  });
  expect(schemaOf(Code).properties).toMatchObject({
    b: { type: ['string', 'number'] },
    c: { additionalProperties: false },
  });
  expect(schemaOf(Code).properties.a).toEqual({ type: 'string' });
  expect(read(Code, { a: 'x', b: 1, c: { d: null } }).issues[0].message).toBe(
    'expected a length of at least 2, got "x"',
  );
});

it.each([
  [field.record(field.int()), 'no object with any keys'],
  [field.array(field.tuple([field.int()])), 'no tuple'],
  [field.unknown(), 'a type for each value'],
  [field.file(), 'cannot send a file'],
  [z.object({ a: z.string().optional() }), 'the optional "a"'],
])('refuses shape %#, and names the field', (spec, words) => {
  expect(() => strictSchema(holding(holding(spec)))).toThrow(
    new RegExp(`^Holder.value.value has no JSON Schema: .*${words}`),
  );
});

it('takes only a document class', () => {
  expect(() => strictSchema(field.int())).toThrow('a document class');
});
