import { Ajv2020 } from 'ajv/dist/2020.js';
import { field } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

const seenBy = (spec, value) => {
  const seen = [];
  holding(spec).safeParse({ value }, { messages: (fault) => void seen.push(fault) });
  return seen;
};

describe.each(['int', 'float', 'bigint', 'decimal'])('the exclusive bounds of field.%s', (type) => {
  it.each([
    [{ gt: 0, lt: 3 }, [1, 2]],
    [{ gt: 0, min: 2, max: 3, lt: 9 }, [2, 3]],
    [{ gt: 1, min: 1, max: 3, lt: 3 }, [2]],
  ])('%o allow %o, as the JSON Schema does', (bounds, allowed) => {
    const spec = field[type](bounds);
    const numbers = [-1, 0, 1, 2, 3, 4];
    expect(numbers.filter((value) => holding(spec).safeParse({ value }).success)).toEqual(allowed);
    expect(numbers.filter((value) => new Ajv2020().validate(spec.toJSONSchema(), value))).toEqual(
      allowed,
    );
  });

  it('are the rules min and max', () => {
    expect(() => parseOne(field[type]({ gt: 0 }), 0)).toThrow('value: expected more than 0, got 0');
    expect(seenBy(field[type]({ lt: 5 }), 5)).toEqual([
      { rule: 'max', params: { max: 5, exclusive: true }, kind: 'number', path: ['value'] },
    ]);
  });

  it.each([{ gt: 1, lt: 1 }, { min: 1, lt: 1 }, { gt: 1, max: 1 }, { gt: NaN }])(
    'may not be %o',
    (bounds) => {
      expect(() => field[type](bounds)).toThrow(TypeError);
    },
  );
});

it('writes an exclusive bound as a flag in OpenAPI 3.0', () => {
  expect(field.float({ gt: 0 }).toJSONSchema({ target: 'openapi-3.0' })).toEqual({
    type: 'number',
    minimum: 0,
    exclusiveMinimum: true,
  });
});

it.each([
  [0.01, [19.99, -0.07, 0, 1e21, 1.1], [19.999, 0.1 + 0.2, 1e-7]],
  [5, [10, -5, 1e300], [7, 2.5]],
  [2.5e-8, [1e-7], [1e-8]],
])('judges a multiple of %d in decimal', (multipleOf, good, bad) => {
  const spec = field.float({ multipleOf });
  expect([...good, ...bad].filter((value) => holding(spec).safeParse({ value }).success)).toEqual(
    good,
  );
  expect(seenBy(spec, bad[0])).toMatchObject([{ rule: 'scale', params: { multipleOf } }]);
  expect(() => field.int({ multipleOf: -multipleOf })).toThrow('a number above 0');
});

it.each([
  [field.string({ min: 2 }), 'a', 'string'],
  [field.array(field.int(), { min: 2 }), [], 'list'],
  [field.record(field.int(), { min: 2 }), {}, 'list'],
  [field.file({ max: 1 }), new Blob(['ab']), 'file'],
  [field.day({ min: '2024-01-01' }), '2023-01-01', undefined],
])('tells messages what limit %# measures', (spec, value, kind) => {
  expect(seenBy(spec, value).map((fault) => fault.kind)).toEqual([kind]);
});
