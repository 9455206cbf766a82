import { field, ValidationError } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

describe('a codec', () => {
  const codec = (decode, encode = String) => field.codec(field.string(), { decode, encode });
  const raise = (error) => () => {
    throw error;
  };

  it.each([
    [codec(raise(new ValidationError('is odd'))), 'is odd'],
    [codec(raise('just text')), 'just text'],
    [codec(() => undefined), 'a value that converts'],
    [codec(Number), 'expected a string', 1],
  ])('reports failure %#', (spec, message, input = 'a') => {
    expect(() => parseOne(spec, input)).toThrow(message);
  });

  it('can stand on another, and reports a throw in encode', () => {
    const doubled = field.codec(codec(Number), { decode: (n) => n * 2, encode: (n) => n / 2 });
    expect(holding(doubled).parse({ value: '4' }).setValue(10).clone().toJSON()).toEqual({
      value: '5',
    });
    expect(() => holding(codec(Number, raise(new Error('no')))).create({ value: 1 })).toThrow('no');
    expect(() => holding(doubled).create({})).toThrow('is required');
  });
});
