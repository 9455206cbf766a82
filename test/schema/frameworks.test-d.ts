import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { sValidator } from '@hono/standard-validator';
import { useForm as useTanStackForm } from '@tanstack/react-form';
import { createTRPCClient } from '@trpc/client';
import { initTRPC } from '@trpc/server';
import { generateText, Output } from 'ai';
import Fastify, { type FastifyTypeProvider } from 'fastify';
import { Hono } from 'hono';
import { Document, encoder, field, fromForm, fromJson, fromQuery, type ValueOf } from 'modelwright';
import { useForm } from 'react-hook-form';
import { expectTypeOf, it } from 'vitest';

class Account extends Document.with({ id: field.int(), pin: field.string().secret() }) {}

it('types a tRPC client', async () => {
  const t = initTRPC.create();
  const router = t.router({
    echo: t.procedure
      .input(Account.schema(fromJson()))
      .output(encoder(Account))
      .query(({ input }) => input),
  });
  const client = createTRPCClient<typeof router>({ links: [] });
  expectTypeOf(router.echo).not.toBeAny();
  expectTypeOf(await client.echo.query({ id: 1, pin: '' })).toEqualTypeOf<{ id: number }>();
  // @ts-expect-error: the id is a number
  void client.echo.query({ id: '1', pin: '' });
});

it('types Hono and Fastify handlers', () => {
  new Hono().get('/', sValidator('query', Account.schema(fromQuery())), (c) => {
    expectTypeOf(c.req.valid('query')).toEqualTypeOf<Account>();
    return c.text('');
  });
  interface Provider extends FastifyTypeProvider {
    validator: ValueOf<this['schema']>;
  }
  Fastify()
    .withTypeProvider<Provider>()
    .post('/', { schema: { body: Account } }, ({ body }) =>
      expectTypeOf(body).toEqualTypeOf<Account>(),
    );
});

it('types forms', () => {
  const form = useForm({ resolver: standardSchemaResolver(Account.schema(fromForm())) });
  form.handleSubmit((account) => expectTypeOf(account).toEqualTypeOf<Account>());
  // @ts-expect-error: there is no such field
  form.register('name');
  const schema = Account.schema(fromForm());
  type Values = NonNullable<(typeof schema)['~standard']['types']>['input'];
  const defaultValues: Values = { id: '', pin: '' };
  useTanStackForm({ defaultValues, validators: { onSubmit: schema } });
});

it('types structured output', async () => {
  const output = Output.object({ schema: Account.schema() });
  expectTypeOf(
    (await generateText({ model: '', output, prompt: '' })).output,
  ).toEqualTypeOf<Account>();
});
