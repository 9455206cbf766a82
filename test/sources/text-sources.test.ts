import { Document, field, fromEnv, fromForm, fromJson, fromQuery } from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, thrownBy } from '../support/helpers.js';

const placesOf = (action) => Object.keys(thrownBy(action).byField());

describe('fromQuery', () => {
  const Search = Document.with({
    text: field.string().optional(),
    page: field.int().default(1),
    tags: field.array(field.string()).optional(),
    range: field.of(Document.with({ from: field.day() })).optional(),
    lines: field.array(Document.with({ sku: field.string() })).optional(),
  });
  const read = (query) => Search.parse(query, fromQuery()).toPatch();

  it.each([
    ['?text=a+b&page=2', { text: 'a b', page: 2 }],
    ['text=&page=', {}],
    ['tags=a', { tags: ['a'] }],
    ['tags=a&tags=b', { tags: ['a', 'b'] }],
    ['tags[]=a&tags[]=b', { tags: ['a', 'b'] }],
    ['range.from=2024-06-01', { range: { from: '2024-06-01' } }],
    ['range[from]=2024-06-01', { range: { from: '2024-06-01' } }],
    ['lines[1].sku=b&lines[0][sku]=a', { lines: [{ sku: 'a' }, { sku: 'b' }] }],
  ])('reads %s', (query, expected) => {
    expect([read(query), read(new URLSearchParams(query))]).toEqual([expected, expected]);
  });

  it("reads a parser's object, and leaves it as it was", () => {
    const query = Object.freeze({ page: '2', 'tags[]': ['a'], range: { from: '2024-06-01' } });
    expect(read(query)).toEqual({ page: 2, tags: ['a'], range: { from: '2024-06-01' } });
  });

  it.each([
    ['two values for one field', 'page=1&page=2'],
    ['a value beside its members', 'range=1&range.from=2024-06-01'],
    ['a huge index', 'tags[4000000000]=a'],
    ['a gap', 'tags[0]=a&tags[2]=b'],
    ['100,000 brackets', `range${'[a]'.repeat(100_000)}=1`],
    ['200,000 keys', Array.from({ length: 200_000 }, (_, n) => `k${n}=1`).join('&')],
    ['a number', 7],
  ])('refuses %s, in a short message', (_, query) => {
    expect(Search.safeParse(query, fromQuery()).error.message.length).toBeLessThan(500);
  });

  it('changes no prototype', () => {
    expect(read('__proto__[page]=5&constructor[prototype][page]=5')).toEqual({});
    expect({}.page).toBeUndefined();
  });
});

describe('fromForm', () => {
  it("reads a form library's values, typed or as text", () => {
    const Order = Document.with({
      gift: field.bool(),
      seats: field.int(),
      note: field.string().optional(),
      extras: field.array(field.int()),
    });
    const expected = { gift: false, seats: 2, extras: [] };
    for (const values of [{ seats: '2', note: '' }, expected]) {
      expect(Order.parse(values, fromForm()).toJSON()).toEqual(expected);
    }
    expect(placesOf(() => Order.parse({ seats: '', gift: 'maybe' }, fromForm()))).toEqual([
      'gift',
      'seats',
    ]);
  });
});

describe('fromEnv', () => {
  const Config = Document.with({
    databaseUrl: field.string(),
    db: Document.with({ host: field.string(), port: field.int().default(5432) }),
    ports: field.array(field.int()).default([]),
    debug: field.bool().key('VERBOSE').optional(),
  });
  const env = { APP_DATABASE_URL: 'u', APP_DB_HOST: 'h', APP_VERBOSE: 'yes', PATH: '/' };
  const read = (more) => Config.parse({ ...env, ...more }, fromEnv({ prefix: 'APP_' }));

  it.each(['1, 2', '[1,2]'])('reads nested names, keys and the list %s', (APP_PORTS) => {
    expect(read({ APP_PORTS })).toMatchObject({
      databaseUrl: 'u',
      db: { host: 'h', port: 5432 },
      ports: [1, 2],
      debug: true,
    });
  });

  it('names the variable, and never its value', () => {
    const bad = () => read({ APP_DB_PORT: 'hunter2', APP_DATABASE_URL: '' });
    expect(placesOf(bad)).toEqual(['APP_DATABASE_URL', 'APP_DB_PORT']);
    expect(thrownBy(bad).message).not.toContain('hunter2');
  });
});

it('converts nothing in fromJson', () => {
  expect(placesOf(() => holding(field.int()).parse({ value: '1' }, fromJson()))).toEqual(['value']);
});

describe('text as people write it', () => {
  const read = (spec, value, options) => holding(spec).parse({ value }, fromForm(options)).value;
  const [number, date] = [field.float(), field.date()];
  const day = new Date('2012-01-11');

  it.each([
    [number, '１２', {}, 12],
    [number, '(1.5)', {}, -1.5],
    [number, '1.5-', {}, -1.5],
    [number, '$1,234.50', { locale: 'en-US', units: ['$'] }, 1234.5],
    [number, '1.234,5 €', { locale: 'de-DE', units: ['€'] }, 1234.5],
    [number.optional(), 'N/A', { noValue: ['n/a'] }, undefined],
    [field.decimal({ scale: 2 }), '1.234,5', { locale: 'de-DE' }, '1234.50'],
    [field.bigint(), '9,007,199,254,740,993', { decimal: '.' }, 9007199254740993n],
    [date, '2012/01/11', {}, day],
    [date, '11 Jan 2012', {}, day],
    [date, 'Jan 11, 2012', {}, day],
    [date, '01/11/2012', { locale: 'en-US' }, day],
    [date, '11/01/2012', { locale: 'en-GB' }, day],
    [date, '11. Januar 2012', { locale: 'de-DE' }, day],
    [date, 40919, { serialDates: 1900 }, day],
    [date, 39457, { serialDates: 1904 }, day],
    [field.day(), '11 Jan 2012', {}, '2012-01-11'],
  ])('reads sample %#', (spec, text, options, expected) => {
    expect(read(spec, text, options)).toEqual(expected);
  });

  it.each([
    [date, '01/11/2012', 'locale'],
    [date, 40919, 'serialDates'],
    [number, '$1,234.50', 'units'],
    [number, '1,5', 'decimal'],
  ])('names the option that would settle sample %#', (spec, text, option) => {
    expect(() => read(spec, text)).toThrow(option);
  });
});
