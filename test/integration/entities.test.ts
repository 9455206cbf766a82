import { AbstractItem, buildIntGetter, Document, encoder, field, fromObject } from 'modelwright';
import mongoose from 'mongoose';
import { DataTypes, Sequelize } from 'sequelize';
import { expect, it } from 'vitest';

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
