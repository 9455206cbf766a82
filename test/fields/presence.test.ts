import { Document, ErrorCode, field } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { faultsOf, holding, parseOne } from '../support/helpers.js';

const { wrongType } = ErrorCode;

describe('modifiers', () => {
  it('never share a mutable default', () => {
    const Holder = holding(
      field
        .array(field.record(field.int()))
        .default([{ a: 1 }])
        .optional(),
    );
    new Holder().value[0].a = 2;
    Holder.parse({}).value.push({});
    expect([new Holder().value, Holder.parse({}).value]).toEqual([[{ a: 1 }], [{ a: 1 }]]);
  });

  it('call a factory once for each document that needs it', () => {
    let next = 0;
    const Holder = holding(field.int().default(() => ++next));
    const given = Holder.parse({ value: 100 });
    const values = [given, given.clone(), Holder.parse({}), Holder.create({}), new Holder()].map(
      ({ value }) => value,
    );
    expect(values).toEqual([100, 100, 1, 2, 3]);
  });

  it('refuse a default that breaks the field, or that could only be shared', () => {
    expect(
      () => new (holding(field.instance(URL).default(new URL('https://a.example'))))(),
    ).toThrow('a factory for an object that cannot be copied');
    expect(() => new (holding(field.int({ min: 1 }).default(0)))()).toThrow(
      new TypeError('Holder.value: give a default that fits: expected at least 1, got 0'),
    );
    expect(
      faultsOf(() =>
        parseOne(
          field.int().default(() => 'x'),
          undefined,
        ),
      ),
    ).toEqual([['value', wrongType]]);
  });
});

describe('a default', () => {
  const Base = Document.with({ tags: field.array(field.string()).default(() => []) });
  const url = new URL('https://a.example');

  it('that a field initialiser changes is not the parsed data', () => {
    // Plain JavaScript, so that no compiler moves the initialiser into a constructor.
    const Post = new Function('Base', 'return class extends Base { n = this.tags.push("draft") }')(
      Base,
    );
    const post = Post.parse({ tags: ['news'] });
    expect([post.tags, post.clone().tags, Post.parse({}).tags]).toEqual([
      ['news'],
      ['news'],
      ['draft'],
    ]);
  });

  it('is not made for a given value, in a class that only has methods', () => {
    let calls = 0;
    class Post extends Document.with({
      tags: field.array(field.string()).default(() => [String(++calls)]),
    }) {
      first() {
        const tags = this.tags;
        return tags[0];
      }
    }
    expect([
      Post.parse({ tags: ['a'] })
        .clone()
        .first(),
      calls,
    ]).toEqual(['a', 0]);
  });

  it.each([
    [field.array(field.instance(URL)), [url]],
    [field.unknown(), { deep: new Map([[1, url]]) }],
    [field.of(holding(field.instance(URL))), { value: url }],
  ])('%# needs a factory if something in it cannot be copied', (spec, value) => {
    expect(() => parseOne(spec.default(value), undefined)).toThrow('a factory');
  });
});
