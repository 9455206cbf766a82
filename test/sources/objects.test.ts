import { runInNewContext } from 'node:vm';
import { AbstractItem, buildIntGetter, Document, encoder, field, fromObject } from 'modelwright';
import mongoose from 'mongoose';
import { DataTypes, Sequelize } from 'sequelize';
import { describe, expect, it } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

const View = Document.with({ name: field.string().key('full_name'), age: field.int().optional() });
const values = { name: 'Ada', age: 36, hash: 'x' };
const ENTITIES = {
  // It connects on its first query, and this test makes none.
  Sequelize: new Sequelize({ dialect: 'postgres' })
    .define('user', { name: DataTypes.TEXT, age: DataTypes.INTEGER, hash: DataTypes.TEXT })
    .build(values),
  Mongoose: new (mongoose.model('User', { name: String, age: Number, hash: String }))(values),
};

it.each(Object.keys(ENTITIES))('reads the getters of a %s entity', (name) => {
  const entity = ENTITIES[name];
  expect(View.parse(entity, fromObject()).toJSON()).toEqual({ full_name: 'Ada', age: 36 });
  expect(encoder(field.array(View)).stringify([entity])).toBe('[{"full_name":"Ada","age":36}]');
  expect(View.pick('age').parse(entity).age).toBe(36);
  expect(
    AbstractItem.with({ age: buildIntGetter('age') })
      .build(entity)
      .getAge(),
  ).toBe(36);
});

it('takes no inherited plain value for data, and any Date for a date', () => {
  expect(View.pick('age').parse(Object.create({ age: 1 })).age).toBeUndefined();
  expect(parseOne(field.date(), runInNewContext('new Date(0)'))).toEqual(new Date(0));
});

it('lets no secret into an open field', () => {
  const source = holding(field.string().secret()).parse({ value: 'pin' });
  expect(() => holding(field.string()).parse(source, fromObject())).toThrow(TypeError);
  expect(holding(field.string().secret()).parse(source, fromObject()).value).toBe('pin');
});

describe('encoder', () => {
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
});
