import { Document, encoder, field } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding } from '../support/helpers.js';
import { Card } from '../support/order.js';

const View = Document.with({ name: field.string().key('full_name'), age: field.int().optional() });
const values = { name: 'Ada', age: 36, hash: 'x' };

const Point = Document.with({ x: field.int() });

describe('encoder', () => {
  it('encodes without asking for a secret', () => {
    expect(encoder(Card).stringify({ kind: 'card' })).toBe('{"kind":"card"}');
  });

  it('validates', () => {
    for (const method of ['encode', 'stringify']) {
      expect(() => encoder(View)[method]({ name: 1 })).toThrow('name: expected a string');
    }
    expect(encoder(View)['~standard'].validate({}).issues).toHaveLength(1);
  });

  it.each(['toJSON', 'jsonSerialize'])('hides what an overridden %s hides', (method) => {
    class Shy extends View {
      [method]() {
        return { initial: this.name[0] };
      }
    }
    const { encode, stringify } = encoder(holding(Shy));
    const expected = { value: { initial: 'A' } };
    expect([encode({ value: values }), JSON.parse(stringify({ value: values }))]).toEqual([
      expected,
      expected,
    ]);
    expect(() => Shy.toJSONSchema({ io: 'output' })).toThrow('Shy');
  });

  it('escapes text as JSON.stringify does', () => {
    const texts = ['"\\\n\u0000', '\ud800', '😀', '\u2028'];
    expect(encoder(field.array(field.string())).stringify(texts)).toBe(JSON.stringify(texts));
  });

  it("encodes a subclass by its own override, but without the subclass's fields", () => {
    class Tagged extends Point.with({ hash: field.string().optional() }) {
      jsonSerialize() {
        return { ...super.jsonSerialize(), tag: 't' };
      }
    }
    const point = Tagged.create({ x: 1, hash: 'h' });
    expect(encoder(Point).encode(point)).toEqual({ x: 1, tag: 't' });
    expect(encoder(Tagged).encode(point)).toEqual({ x: 1, hash: 'h', tag: 't' });
    expect(() => encoder(Point).encode(point.unset('x'))).toThrow('x: is required');
  });

  it('describes a response as it is written', () => {
    const describeInput = (spec) =>
      encoder(spec)['~standard'].jsonSchema.input({ target: 'draft-07' });
    expect(describeInput(holding(field.int().default(1))).required).toEqual(['value']);
    expect(describeInput(field.bigint()).type).toBe('string');
  });
});

it('takes its own JSON as a Standard Schema, but nothing that has more', () => {
  const view = encoder(
    Document.with({ name: field.string().key('full_name'), pin: field.string().secret() }),
  );
  const { validate } = view['~standard'];
  expect(validate(view.encode({ name: 'Ada' }))).toEqual({ value: { full_name: 'Ada' } });
  expect(validate({ full_name: 'Ada', pin: '1' }).issues[0].path).toEqual(['name']);
});
