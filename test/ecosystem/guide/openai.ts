import { Document, field, strictSchema } from 'modelwright';
import type OpenAI from 'openai';
import { standardResponseFormat } from 'openai/helpers/standard-schema';

export class Ticket extends Document.with({
  title: field.string(),
  dueOn: field.day().optional(),
}) {}

export async function toTicket(
  client: OpenAI,
  model: string,
  mail: string,
): Promise<Ticket | null> {
  const { choices } = await client.chat.completions.parse({
    model,
    messages: [{ role: 'user', content: mail }],
    response_format: standardResponseFormat(strictSchema(Ticket), 'ticket'),
  });
  return choices[0]?.message.parsed ?? null;
}
