import {
  AbstractItem,
  buildGetterRequiredField,
  CollectionType,
  Document,
  field,
  StringType,
  ValidationError,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding } from '../support/helpers.js';

class Person extends Document.with({ name: field.string(), age: field.int() }) {}
const ada = { name: 'Ada', age: 36 };

describe('a hook', () => {
  const late = async () => {
    throw new ValidationError('too late');
  };
  const withLate = (Base, method) => {
    const Late = class extends Base {};
    Late.prototype[method] = late;
    return Late;
  };

  it.each([
    [withLate(StringType, 'validate'), 'a'],
    [withLate(StringType, 'transform'), 'a'],
    [withLate(CollectionType, 'validateEach'), [1]],
    [withLate(Person, 'jsonSerialize'), ada],
    [field.int().check(late), 1],
    [field.unknown().default(late), undefined],
    [AbstractItem.with({ x: late }), {}],
    [AbstractItem.with({ x: buildGetterRequiredField('x', late) }), { x: 1 }],
  ])('%# that is asynchronous is a TypeError', (spec, value) => {
    expect(() => holding(spec).parse({ value }).toJSON()).toThrow('answered asynchronously');
  });
});

describe('rules', () => {
  it.each([
    ['rule', holding(field.int()).rule(['value'], async () => false, 'no')],
    ['check', holding(field.int().check(async () => false, 'no'))],
    ['decode', holding(field.codec(field.int(), { decode: async () => 1, encode: Number }))],
  ])('take no promise from a %s for a pass', (_, Class) => {
    expect(() => Class.parse({ value: 1 })).toThrow(TypeError);
  });
});
