import {
  Document,
  Email,
  field,
  jsonOf,
  strictSchema,
  toColumns,
  ValueCollection,
  type Field,
  type JsonOf,
  type WireOf,
} from 'modelwright';
import { expectTypeOf, it } from 'vitest';

class Post extends Document.with({
  kind: field.literal('post'),
  tags: field.string().transform((text) => text.split(',')),
  titles: field.record(field.date(), { keys: field.enum(['de', 'en']) }),
  cover: field.file().optional(),
  scans: field.array(field.file()),
  seal: field.bytes(),
  fields: field.int().preprocess(Number).meta({ 'x-unit': 'px' }),
}) {}
const post = new Post();

it('types what is held, what is taken and what is written', () => {
  expectTypeOf(post.tags).toEqualTypeOf<string[]>();
  expectTypeOf(post.titles).toEqualTypeOf<{ readonly de?: Date; readonly en?: Date }>();
  expectTypeOf(post.cover?.name).toEqualTypeOf<string | undefined>();
  post.setTags('a,b').set('fields', 1).setFields();
  expectTypeOf<WireOf<Post>['tags']>().toEqualTypeOf<string>();
  expectTypeOf(jsonOf(post)).toEqualTypeOf<{
    kind: 'post';
    tags: string[];
    titles: { de?: string; en?: string };
    seal: string;
    fields: number;
  }>();
  expectTypeOf(toColumns(post, { via: 'pg' })).not.toHaveProperty('scans');
  expectTypeOf(jsonOf(Email.fromString(''))).toEqualTypeOf<string>();
  expectTypeOf(jsonOf(ValueCollection.of(field.date()).parse([]))).toEqualTypeOf<string[]>();
  expectTypeOf(strictSchema(Post)['~standard'].types!.output).toEqualTypeOf<Post>();
});

it('types a class that is made of two, and one that is partly optional', () => {
  class Both extends Document.with({ id: field.int() })
    .with(Post.pick('kind', 'tags'))
    .partial('kind') {}
  expectTypeOf<JsonOf<Both>>().toEqualTypeOf<{
    id: number;
    tags: string[];
    kind?: 'post';
  }>();
});

it('types the JSON of a field that contains itself', () => {
  type Json = string | null | readonly Json[] | { readonly [key: string]: Json };
  const json: Field<Json> = field.union([field.string(), field.array(field.lazy(() => json))]);
  class Event extends Document.with({ data: json }) {}
  expectTypeOf({ data: [{ a: ['b', null] }] }).toExtend<WireOf<Event>>();
  expectTypeOf({ data: [1] }).not.toExtend<WireOf<Event>>();
});

it('lets set take a document of another class whose fields fit', () => {
  post.set(new (Document.with({ fields: field.int().optional(), more: field.int() }))());
  // @ts-expect-error: the field has another type
  post.set(new (Document.with({ fields: field.string() }))());
});
