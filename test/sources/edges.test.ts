// The rarer inputs of each source, and the mistakes that their users make.
import {
  AbstractItem,
  buildFieldGetter,
  buildStringGetter,
  Document,
  Email,
  encoder,
  field,
  fromEnv,
  fromForm,
  fromJson,
  fromObject,
  fromQuery,
  fromRow,
  IntType,
  MapCollection,
  openApiComponents,
  toColumns,
  ValidationError,
  ValueSet,
} from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

const Point = Document.with({ x: field.int() });

describe('written dates', () => {
  const read = (text, options) => parseOne(field.date(), text, fromQuery(options)).toISOString();

  it.each([
    ['11 Sept 2012, 1:05 pm', {}, '2012-09-11T13:05'],
    ['Jan 11th, 2012 12:05:06.5 AM GMT', {}, '2012-01-11T00:05:06.500'],
    ['2012/1/11 13:05 +02:00', {}, '2012-01-11T11:05'],
    ['2012年1月11日', {}, '2012-01-11'],
    ['11 de enero de 2012', { locale: 'es' }, '2012-01-11'],
    ['11 января 2012 г.', { locale: 'ru' }, '2012-01-11'],
    ['2012-01-11T13:05', { timeZone: 'Asia/Tokyo' }, '2012-01-11T04:05'],
    ['59.5', { serialDates: 1900 }, '1900-02-28T12:00'],
  ])('reads %s', (text, options, expected) => {
    expect(read(text, options)).toContain(expected);
  });

  it.each([
    ['11 Januar 2012', {}, 'locale'],
    ['11 Smarch 2012', { locale: 'de' }, 'expected'],
    ['11/01/12', { locale: 'en-GB' }, 'two digits'],
    ['11 Jan 2012 13:05 pm', {}, 'expected'],
    ['60', { serialDates: 1900 }, 'no day'],
    ['0', { serialDates: 1900 }, 'no day'],
    ['9999999', { serialDates: 1904 }, 'no day'],
    ['1 '.repeat(99), {}, 'expected'],
  ])('refuses sample %#', (text, options, cause) => {
    expect(() => read(text, options)).toThrow(cause);
  });
});

describe('numbers', () => {
  it.each([
    ['-$5', { units: ['$'] }, -5],
    ['$-5', { units: ['$'] }, -5],
    ['12,34,567.5', { locale: 'en-IN' }, 1234567.5],
    ['١٢٫٥', { locale: 'ar-EG' }, 12.5],
  ])('reads %s', (text, options, expected) => {
    expect(parseOne(field.float(), text, fromQuery(options))).toBe(expected);
  });

  it.each(['(-5)', '-5-', '(5', '€5', '$', '1'.repeat(2000)])('refuses sample %#', (text) => {
    expect(() => parseOne(field.float(), text, fromQuery({ units: ['$'] }))).toThrow(
      ValidationError,
    );
  });

  it('compares decimals beyond the digits of a double', () => {
    const spec = field.decimal({ min: '0.1', max: '1' });
    const passes = (text) => spec.safeParse(text).success;
    expect(['0.10', '0.0999999999999999999999', '1.0000000000000000000001'].map(passes)).toEqual([
      true,
      false,
      false,
    ]);
    expect([-1e-7, 5n].map((input) => field.decimal().parse(input))).toEqual(['-0.0000001', '5']);
    expect(() => field.decimal({ scale: 999 }).parse('100')).toThrow('digits');
    const patterns = [undefined, 0].map(
      (scale) => field.decimal({ scale }).toJSONSchema({ io: 'output' }).pattern,
    );
    expect(patterns.map((pattern) => new RegExp(pattern).test('1.5'))).toEqual([true, false]);
  });

  it('makes a number value object of a number or null', () => {
    class Count extends IntType {}
    expect([
      Count.fromNumber(2).toInt(),
      Count.fromNumberOrNull(2).toInt(),
      Count.fromNumberOrNull(null),
    ]).toEqual([2, 2, null]);
    expect(() => Count.fromNumber(1.5)).toThrow(ValidationError);
  });
});

describe('forms and queries', () => {
  it.each([
    [field.bool(), 'value=&value=on', true],
    [field.enum([true, false]), 'value=0&value=0', false],
    [holding(field.bool()), '', { value: false }],
    [field.record(field.bool()), '', {}],
    [field.of(Point).nullable(), '', null],
    [field.array(field.int()), 'value=&value=2', [2]],
    [field.union([field.int(), field.array(field.int())]), 'value=1&value=2', [1, 2]],
    [field.tuple([field.int(), field.bool()]), 'value[0]=1&value[1]=on', [1, true]],
  ])('reads sample %#', (spec, query, expected) => {
    expect(holding(spec).parse(query, fromForm()).toJSON().value).toEqual(expected);
  });

  it.each([
    [field.bool(), 'value=on&value=maybe', 'value'],
    [field.enum([true]), '', 'value'],
    [field.union([field.int(), Point]), '', 'is required'],
    [field.array(Point), 'value[][x]=1', 'number them'],
    [field.int(), new URLSearchParams('a=1&'.repeat(10_001)), 'more than 10000 keys'],
    [field.int(), { ...Array(10_001).fill('') }, 'more than 10000 keys'],
  ])('refuses sample %#', (spec, query, cause) => {
    expect(() => holding(spec).parse(query, fromForm())).toThrow(cause);
  });

  it('takes an empty file input for no value, and a dotted key for a declared one', () => {
    const Upload = Document.with({
      file: field.instance(Blob).optional(),
      size: field.int().key('page.size'),
    });
    const form = new FormData();
    form.set('file', new File([], ''));
    form.set('page.size', '1');
    form.set('broken[', '1');
    expect(Upload.parse(form, fromForm()).setFields()).toEqual(['size']);
    expect(field.union([Point, Upload]).parse('page.size=2', fromQuery()).size).toBe(2);
  });
});

it('reads groups, unions and recursion from the environment', () => {
  const store = (kind) => Document.with({ kind: field.enum([kind]), path: field.string() });
  const Proxy = Document.with({ host: field.string(), next: field.lazy(() => Proxy).optional() });
  const Config = Document.with({
    store: field.union([store('disk'), store('bucket')], { discriminator: 'kind' }),
    proxy: Proxy,
    cache: field.of(holding(Point)).optional(),
  });
  const env = {
    A_STORE_KIND: 'bucket',
    A_STORE_PATH: 'p',
    A_PROXY_HOST: 'a',
    A_PROXY_NEXT_HOST: 'b',
  };
  const read = (more) => Config.parse({ ...env, ...more }, fromEnv({ prefix: 'A' })).toJSON();
  expect(read({})).toEqual({
    store: { kind: 'bucket', path: 'p' },
    proxy: { host: 'a', next: { host: 'b' } },
  });
  expect(() => read({ A_CACHE: '{"value":' })).toThrow('A_CACHE');
  expect(() => Config.parse(7, fromEnv())).toThrow('expected an object');
});

describe('objects', () => {
  it('reads an item, a Map, a Set and collections into plain fields', () => {
    const item = AbstractItem.with({ value: buildStringGetter('cell') }).build({ cell: 'a' });
    const read = (spec, value) => holding(spec).parse({ value }, fromObject()).toJSON().value;
    expect([
      read(holding(field.string()).with({ other: field.int().optional() }), item),
      read(field.record(field.int()), new Map([['a', 1]])),
      read(field.record(field.int()), new MapCollection([['a', 1]])),
      read(field.array(field.int()), new Set([1])),
      read(field.array(field.int()), new ValueSet([1])),
      read(field.string(), Email.fromString('a@mail.example')),
      read(field.int(), class extends IntType {}.fromInt(1)),
      read(field.int().optional(), null),
    ]).toEqual([{ value: 'a' }, { a: 1 }, { a: 1 }, [1], [1], 'a@mail.example', 1, undefined]);
  });

  it('keeps the secrets of a collection out of an open list, and lets them into a secret one', () => {
    const value = new (ValueSet.of(field.string().secret()))(['pin']);
    const list = field.array(field.string());
    expect(() => parseOne(list, value, fromObject())).toThrow(TypeError);
    expect(parseOne(list.secret(), value, fromObject())).toEqual(['pin']);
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

it('reads lists and unions of rows, and names the column', () => {
  const Row = Document.with({ theValue: field.int() });
  const rows = field.array(field.union([Row, Point]));
  expect(rows.parse([{ the_value: '1' }, { x: 2n }], fromRow())).toEqual([
    { theValue: 1 },
    { x: 2 },
  ]);
  expect(() => Row.parse({ the_value: 'x' }, fromRow())).toThrow('the_value: expected');
  expect(() => parseOne(Point, '{"x":', fromRow())).toThrow('value: ');
});

it('makes a component of a value object', () => {
  expect(openApiComponents([Email, Point]).schemas.Email.type).toBe('string');
});

it('reports what an asynchronous rule throws, and lets a bug through', async () => {
  const throwing = (error) => Point.ruleAsync(['x'], () => Promise.reject(error), 'no');
  const { error } = await throwing(new ValidationError('is gone')).safeParseAsync({ x: 1 });
  expect(error.byField()).toEqual({ x: ['is gone'] });
  await expect(throwing(new RangeError()).parseAsync({ x: 1 }, fromJson({}))).rejects.toThrow(
    RangeError,
  );
  const Row = AbstractItem.with({
    at: buildFieldGetter(
      'at',
      Point.ruleAsync(['x'], async () => false, 'no'),
    ),
  });
  await expect(field.of(Row).parseAsync({ at: { x: 1 } })).rejects.toThrow('at.x: no');
});

it.each([
  () => fromQuery({ locale: 'not a locale' }),
  () => fromQuery({ units: ['1'] }),
  () => fromQuery({ noValue: 'n/a' }),
  () => fromQuery({ serialDates: 2000 }),
  () => fromQuery({ timezone: 'UTC' }),
  () => fromEnv({ prefix: 1 }),
  () => Point.parse({}, { coerce: true, locale: 'de' }),
  () => encoder(field.string().secret()),
  () => field.decimal({ min: 2, max: 1 }),
  () => toColumns({}),
  () => toColumns(Point.create({ x: 1 }), { since: new (holding(Point))() }),
  () =>
    toColumns(Document.with({ aB: field.int() }, { unknownKeys: 'keep' }).parse({ aB: 1, a_b: 2 })),
  () =>
    toColumns(
      Document.with({ aB: field.int(), c: field.int().key('a_b') }).create({ aB: 1, c: 2 }),
    ),
])('is a TypeError: %s', (mistake) => {
  expect(mistake).toThrow(TypeError);
});
