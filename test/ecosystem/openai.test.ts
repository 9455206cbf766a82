import { strictSchema } from 'modelwright';
import OpenAI from 'openai';
import { standardTextFormat } from 'openai/helpers/standard-schema';
import { expect, it } from 'vitest';
import { ANSWER, Invoice, INVOICE } from '../support/invoice.js';
import { Ticket, toTicket } from './guide/openai.js';

it("passes OpenAI's helper unchanged, which refuses the ordinary schema", () => {
  const schema = strictSchema(Invoice);
  expect(standardTextFormat(schema, 'invoice').schema).toEqual(
    schema['~standard'].jsonSchema.input({ target: 'draft-07' }),
  );
  expect(() => standardTextFormat(Invoice.schema(), 'invoice')).toThrow();
});

it('reads an answer with its nulls', () => {
  const invoice = standardTextFormat(strictSchema(Invoice), 'invoice').$parseRaw(
    JSON.stringify(ANSWER),
  );
  expect(invoice.toJSON()).toEqual(INVOICE);
});

it('gives a document for the answer of a model', async () => {
  const message = { role: 'assistant', content: '{"title":"Call back","dueOn":null}' };
  const fetch = async () => Response.json({ choices: [{ finish_reason: 'stop', message }] });
  const client = new OpenAI({ apiKey: 'none', baseURL: 'http://127.0.0.1', fetch });
  expect(await toTicket(client, 'none', 'Please call')).toStrictEqual(
    Ticket.parse({ title: 'Call back' }),
  );
});
