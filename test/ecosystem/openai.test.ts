import { strictSchema } from 'modelwright';
import OpenAI from 'openai';
import { standardResponseFormat, standardTextFormat } from 'openai/helpers/standard-schema';
import { expect, it } from 'vitest';
import { ANSWER, Invoice, INVOICE } from '../support/invoice.js';

it("passes OpenAI's helper unchanged, which refuses the ordinary schema", () => {
  const schema = strictSchema(Invoice);
  expect(standardTextFormat(schema, 'invoice').schema).toEqual(
    schema['~standard'].jsonSchema.input({ target: 'draft-07' }),
  );
  expect(() => standardTextFormat(Invoice.schema(), 'invoice')).toThrow();
});

it('gives a document for the answer of a model', async () => {
  const message = { role: 'assistant', content: JSON.stringify(ANSWER) };
  const fetch = async () => Response.json({ choices: [{ finish_reason: 'stop', message }] });
  const { choices } = await new OpenAI({
    apiKey: 'none',
    baseURL: 'http://127.0.0.1',
    fetch,
  }).chat.completions.parse({
    model: 'none',
    messages: [],
    response_format: standardResponseFormat(strictSchema(Invoice), 'invoice'),
  });
  expect([
    choices[0].message.parsed instanceof Invoice,
    choices[0].message.parsed.toJSON(),
  ]).toEqual([true, INVOICE]);
});
