import { configure, Document, ErrorCode, field, ValueCollection, ValueSet } from 'modelwright';
import { describe, expect, it, vi } from 'vitest';
import { faultsOf, holding, parseOne, thrownBy } from '../support/helpers.js';

const { wrongType, disallowedValue, missingData, conversionFailed } = ErrorCode;
enum Level {
  Low,
  High,
}
enum Mixed {
  Yes = 'yes',
  One = 1,
  Named = 'One',
}

describe.each([
  [
    'string',
    field.string(),
    ['', 'a'],
    [
      [1, wrongType],
      [null, wrongType],
      [undefined, missingData],
    ],
  ],
  [
    'string with limits',
    field.string({ min: 2, max: 3 }),
    ['ab', '😀😀', '😀😀😀'],
    [
      ['a', disallowedValue],
      ['😀', disallowedValue],
      ['abcd', disallowedValue],
    ],
  ],
  [
    'string with a global pattern',
    field.string({ pattern: /^a/g }),
    ['a', 'a', 'ab'],
    [['b', disallowedValue]],
  ],
  [
    'int',
    field.int(),
    [0, -1, 2 ** 53 - 1],
    [
      [1.5, wrongType],
      [2 ** 53, wrongType],
      ['1', wrongType],
      [1n, wrongType],
    ],
  ],
  [
    'int with limits',
    field.int({ min: -1, max: 1 }),
    [-1, 1],
    [
      [-2, disallowedValue],
      [2, disallowedValue],
    ],
  ],
  [
    'float',
    field.float({ max: 1e300 }),
    [0.5, -1e308],
    [
      [NaN, wrongType],
      [-Infinity, wrongType],
      [1e301, disallowedValue],
    ],
  ],
  [
    'bool',
    field.bool(),
    [true, false],
    [
      [0, wrongType],
      ['true', wrongType],
    ],
  ],
  [
    'enum of a list',
    field.enum(['a', 1, true]),
    ['a', 1, true],
    [
      ['1', disallowedValue],
      [undefined, missingData],
    ],
  ],
  ['enum of many', field.enum([...'abcdefghij']), ['j'], [['k', disallowedValue]]],
  [
    'numeric enum',
    field.enum(Level),
    [0, 1],
    [
      ['Low', disallowedValue],
      [2, disallowedValue],
    ],
  ],
  [
    'mixed enum',
    field.enum(Mixed),
    ['yes', 1, 'One'],
    [
      ['Yes', disallowedValue],
      ['Named', disallowedValue],
    ],
  ],
  [
    'array',
    field.array(field.int(), { min: 1, max: 2 }),
    [[1], [1, 2]],
    [
      [[], disallowedValue],
      [[1, 2, 3], disallowedValue],
      [{ length: 1 }, wrongType],
    ],
  ],
  [
    'record',
    field.record(field.int()),
    [{}, { a: 1 }],
    [
      [[], wrongType],
      [new Map(), wrongType],
    ],
  ],
  [
    'union',
    field.union([field.int({ min: 1 }), field.string()]),
    [1, 'a'],
    [
      [true, wrongType],
      [0, disallowedValue],
      [undefined, missingData],
    ],
  ],
  [
    'instance',
    field.instance(URL),
    [new URL('https://a.example')],
    [['https://a.example', wrongType]],
  ],
  ['unknown', field.unknown(), [null, 0, { a: [1] }, new Map()], [[undefined, missingData]]],
  ['nullable', field.int().nullable(), [null, 1], [[undefined, missingData]]],
  ['optional', field.int().optional(), [undefined, 1], [[null, wrongType]]],
  [
    'check',
    field.int().check((value) => value % 2 === 0),
    [2],
    [
      [1, disallowedValue],
      ['2', wrongType],
    ],
  ],
  [
    'date',
    field.date(),
    [new Date(0)],
    [
      [new Date(NaN), wrongType],
      [0, wrongType],
      ['soon', conversionFailed],
      [new Date(8e15), disallowedValue],
    ],
  ],
])('%s', (_, spec, accepted, refused) => {
  const Holder = holding(spec);

  it('accepts its values', () => {
    for (const value of accepted) {
      expect(Holder.parse({ value }).value).toEqual(value);
      expect(new Holder().setValue(value).doValidate().value).toEqual(value);
    }
  });

  it('refuses the rest, in parse, create, a setter and doValidate', () => {
    for (const [value, code] of refused) {
      expect(faultsOf(() => Holder.parse({ value }))).toEqual([['value', code]]);
      expect(faultsOf(() => Holder.create({ value }))).toEqual([['value', code]]);
      expect(faultsOf(() => new Holder().setValue(value))).toEqual([['value', code]]);
      expect(faultsOf(() => Object.assign(new Holder(), { value }).doValidate())).toHaveLength(1);
    }
  });
});

describe('containers', () => {
  it('refuses the holes of a sparse array', () => {
    expect(faultsOf(() => parseOne(field.array(field.int()), new Array(1)))).toEqual([
      ['value.0', missingData],
    ]);
  });

  it('neither changes nor aliases the input', () => {
    const shape = {
      list: field.array(field.array(field.int())),
      any: field.unknown(),
      map: field.record(field.unknown()),
      at: field.date(),
    };
    const input = Object.freeze({
      list: [[1]],
      any: { deep: [1] },
      map: { a: [1] },
      at: new Date(0),
    });
    const document = Document.with(shape).parse(input);
    input.list[0].push(2);
    input.any.deep.push(2);
    input.map.a.push(2);
    input.at.setTime(1);
    expect({ ...document }).toEqual({
      list: [[1]],
      any: { deep: [1] },
      map: { a: [1] },
      at: new Date(0),
    });
  });

  it('writes sets, maps and objects with toJSON inside unknown as data, and copies and compares them', () => {
    const make = (member) =>
      holding(field.unknown()).parse({
        value: [new Set([member]), new Map([['a', member]]), new URL('https://a.example/')],
      });
    const document = make(1);
    expect(document.toJSON()).toEqual({ value: [[1], { a: 1 }, 'https://a.example/'] });
    const copy = document.clone();
    expect(copy.equals(document)).toBe(true);
    copy.value[1].set('a', 2);
    expect([copy.equals(document), document.value[1].get('a')]).toEqual([false, 1]);
  });
});

describe('unions', () => {
  class Card extends Document.with({
    method: field.enum(['card']).key('pay_by'),
    last4: field.string(),
  }) {}
  class Transfer extends Document.with({
    method: field.enum(['sepa', 'swift']).key('pay_by'),
    iban: field.string(),
  }) {}
  const payment = field.union([Card, field.lazy(() => Transfer)], { discriminator: 'method' });

  it('selects by the discriminator, under its wire key or its name', () => {
    expect(parseOne(payment, { pay_by: 'swift', iban: 'x' })).toBeInstanceOf(Transfer);
    expect(holding(payment).create({ value: { method: 'card', last4: '1' } }).value).toBeInstanceOf(
      Card,
    );
    expect(new (holding(payment))().setValue(new Transfer()).value).toBeInstanceOf(Transfer);
  });

  it('reports the tag, or else only the selected option', () => {
    expect(thrownBy(() => parseOne(payment, { pay_by: 'cash' })).message).toBe(
      'Holder: value.pay_by: expected one of "card", "sepa", "swift", got "cash"',
    );
    expect(faultsOf(() => parseOne(payment, { pay_by: 'card' }))).toEqual([
      ['value.last4', missingData],
    ]);
    expect(faultsOf(() => parseOne(payment, 'card'))).toEqual([['value', wrongType]]);
  });

  it('gives every reason where no option is closest', () => {
    expect(thrownBy(() => parseOne(field.union([field.int(), field.bool()]), 'x')).message).toBe(
      'Holder: value: fits no option: expected an integer, got "x"; or expected a boolean, got "x"',
    );
  });

  it('keeps an instance as it is, even if an earlier option could take its data', () => {
    const [Wide, Narrow] = [holding(field.float()), holding(field.int())];
    const Holder = holding(field.union([Wide, ValueSet, Narrow, ValueCollection]));
    for (const value of [Narrow.create({ value: 1 }), new ValueCollection([1, 1])]) {
      expect(new Holder().setValue(value).value).toBe(value);
      expect(Holder.parse({ value }).value).toStrictEqual(value);
    }
  });

  it('writes a value in the format of the option that holds it', () => {
    const spec = field.union([
      field.array(field.int()),
      field.array(field.date({ format: 'd/m/Y' })),
    ]);
    expect(
      holding(spec)
        .parse({ value: ['01/06/2024'] })
        .toJSON(),
    ).toEqual({ value: ['01/06/2024'] });
  });

  it('reads a deep recursive union without a discriminator in linear work', () => {
    let runs = 0;
    const next = () => field.lazy(() => field.union([Left, Right])).optional();
    class Left extends Document.with({ next: next(), left: field.bool() }) {}
    class Right extends Document.with({ next: next(), right: field.bool() }) {
      validate() {
        runs++;
      }
    }
    const chain = (end) =>
      Array.from({ length: 60 }).reduce((next) => ({ right: true, next }), end);
    expect(Right.parse(chain(undefined)).next.next).toBeInstanceOf(Right);
    expect(runs).toBeLessThanOrEqual(120);
    expect(Right.safeParse(chain({})).error.message.length).toBeLessThan(500);
  });

  it('remembers nothing of an input from one parse to the next', () => {
    const Holder = holding(field.union([holding(field.union([field.array(field.int())]))]));
    const input = { value: { value: [1] } };
    Holder.parse(input);
    input.value.value.push(2);
    expect(Holder.parse(input).toJSON()).toEqual({ value: { value: [1, 2] } });
  });

  it.each([
    [[Card, field.string()], /option 1 must be a document class/],
    [[Card, field.of(Transfer).nullable()], /option 1 must be a document class/],
    [
      [Card, Document.with({ method: field.enum(['x']).nullable() })],
      /option 1 must be a document class/,
    ],
    [[Card, Card], /option 1 repeats "card"/],
  ])('refuses options that a discriminator cannot tell apart', (options, message) => {
    expect(() => parseOne(field.union(options, { discriminator: 'method' }), {})).toThrow(message);
  });
});

describe('modifiers', () => {
  it('leave the field that they are called on as it was', () => {
    const base = field.int();
    base.optional().nullable().key('other').default(1);
    expect(faultsOf(() => parseOne(base, undefined))).toEqual([['value', missingData]]);
  });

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

  it('show a check null only if it comes after nullable', () => {
    const predicate = vi.fn(() => true);
    parseOne(field.int().check(predicate).nullable(), null);
    parseOne(field.int().optional().check(predicate), undefined);
    expect(predicate).not.toHaveBeenCalled();
    parseOne(field.int().nullable().check(predicate), null);
    expect(predicate.mock.calls).toEqual([[null]]);
  });

  it('let a bug in a check through, and refuse an asynchronous one', () => {
    expect(() =>
      parseOne(
        field.int().check((value) => value.no.such),
        1,
      ),
    ).toThrow(TypeError);
    expect(() =>
      parseOne(
        field.int().check(async () => false),
        1,
      ),
    ).toThrow(/must be synchronous/);
  });
});

describe('coerce', () => {
  class Query extends Document.with({
    page: field.int().default(1),
    size: field.enum([10, 50]).optional(),
    exact: field.enum([true, 'auto']).optional(),
    text: field.string().optional(),
    ids: field.array(field.int()).optional(),
    limit: field.union([field.float(), field.bool()]).optional(),
    since: field.date().nullable(),
  }) {}

  it('converts text, at any depth', () => {
    const input = {
      page: '2',
      size: '50',
      exact: 'yes',
      text: 7,
      ids: ['1', '2'],
      limit: '1,5',
      since: '2024-06-01T12:00',
    };
    expect(
      Query.parse(input, { coerce: true, decimal: ',', timeZone: 'Europe/Berlin' }).toJSON(),
    ).toEqual({
      page: 2,
      size: 50,
      exact: true,
      text: '7',
      ids: [1, 2],
      limit: 1.5,
      since: '2024-06-01T10:00:00.000Z',
    });
  });

  it('takes blank text for no value, except in a string', () => {
    const query = Query.parse(
      { page: ' ', size: '', text: '', ids: null, limit: '', since: '' },
      { coerce: true },
    );
    expect(query.toJSON()).toEqual({ page: 1, text: '', since: null });
    expect(query.setFields()).toEqual(['text', 'since']);
  });

  it('is off by default', () => {
    expect(faultsOf(() => Query.parse({ page: '2', since: null }))).toEqual([['page', wrongType]]);
  });

  it('still refuses what does not convert', () => {
    expect(
      faultsOf(() => Query.parse({ page: 'two', size: '20', ids: [''] }, { coerce: true })),
    ).toEqual([
      ['page', conversionFailed],
      ['size', disallowedValue],
      ['ids.0', missingData],
      ['since', missingData],
    ]);
  });
});

it.each([
  [
    () => field.string({ minLength: 1 }),
    'field.string: expected an option that is one of "min", "max", "pattern", "trim", "format", "protocols", got "minLength"',
  ],
  [() => field.string({ min: -1 }), 'field.string: min: expected a whole number from 0, got -1'],
  [() => field.string({ pattern: '^a' }), 'field.string: pattern: expected a RegExp'],
  [() => field.int({ min: 2, max: 1 }), 'field.int: max: expected at least min (2), got 1'],
  [() => field.float({ max: NaN }), 'field.float: max: expected a number'],
  [() => field.enum([]), 'at least one value'],
  [() => field.enum([{}]), 'strings, numbers, booleans or null'],
  [() => field.union([]), 'a list of specs'],
  [() => field.array(undefined), 'use field.lazy'],
  [() => field.array(field.int().optional()), 'move .optional()'],
  [() => field.instance('URL'), 'expected a function'],
  [() => field.int().default(undefined), 'use .optional()'],
  [() => field.date({ format: 'Y-m-dTH' }), 'or a \\ before any other, got "T"'],
  [() => field.date({ timeZone: 'Mars/Olympus' }), 'an IANA name'],
  [() => configure({ jit: 'no' }), 'configure: jit: expected a boolean'],
])('refuses wrong declaration %#, saying how to mend it', (declare, message) => {
  expect(declare).toThrow(TypeError);
  expect(declare).toThrow(message);
});
