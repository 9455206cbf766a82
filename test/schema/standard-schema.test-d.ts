import { sValidator } from '@hono/standard-validator';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { initTRPC } from '@trpc/server';
import { type } from 'arktype';
import { Hono } from 'hono';
import { AbstractItem, Document, Email, field, ValueSet } from 'modelwright';
import * as v from 'valibot';
import { expectTypeOf, it } from 'vitest';

class Customer extends Document.with({ name: field.string() }) {
  greet(): string {
    return this.name;
  }
}

it('meets the interfaces of the specification', () => {
  expectTypeOf(Customer).toExtend<StandardSchemaV1 & StandardJSONSchemaV1>();
  expectTypeOf(Email).toExtend<StandardSchemaV1 & StandardJSONSchemaV1>();
  expectTypeOf(ValueSet.of(Email)).toExtend<StandardSchemaV1 & StandardJSONSchemaV1>();
  expectTypeOf(AbstractItem.with({})).toExtend<StandardSchemaV1>();
  expectTypeOf(Email.schema()).toExtend<StandardSchemaV1<unknown, Email>>();
});

it('types the fields from the class, and the methods too through schema()', () => {
  const { procedure } = initTRPC.create();
  procedure.input(Customer).query(({ input }) => expectTypeOf(input.name).toEqualTypeOf<string>());
  procedure
    .input(Customer.schema())
    .query(({ input }) => expectTypeOf(input).toEqualTypeOf<Customer>());
  new Hono().post('/', sValidator('json', Customer.schema()), (c) => {
    expectTypeOf(c.req.valid('json')).toEqualTypeOf<Customer>();
    return c.text('');
  });
});

it('types the fields that come from other libraries', () => {
  const mixed = Document.with({ a: v.array(v.number()), b: type('string.numeric.parse') }).create({
    a: [1],
    b: '1',
  });
  expectTypeOf(mixed.a).toEqualTypeOf<number[]>();
  expectTypeOf(mixed.b).toEqualTypeOf<number>();
});
