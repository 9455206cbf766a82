// What drivers, ORMs, form libraries and the environment really give.
import { PGlite } from '@electric-sql/pglite';
import { Decimal128, Long, ObjectId } from 'bson';
import Decimal from 'decimal.js';
import * as m from 'modelwright';
import { describe, expect, it } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

const { Document, field, fromEnv, fromForm, fromObject, fromQuery, fromRow, toColumns } = m;
const HEX = '65e6f2a1c3b4d5e6f7a8b9c0';

describe('a row', () => {
  it.each([
    [field.decimal({ scale: 8 }), new Decimal('2.5e-7'), '0.00000025'],
    [field.decimal(), Decimal128.fromString('1.5E+3'), '1500'],
    [field.string(), new ObjectId(HEX), HEX],
    [field.string(), new Decimal('1e21'), '1000000000000000000000'],
    [field.bigint(), Long.fromString('9007199254740993'), 9007199254740993n],
    [field.int(), Long.fromNumber(7), 7],
    [field.array(field.string()), [new ObjectId(HEX)], [HEX]],
    [m.AnyFloat, new Decimal('19.9'), m.AnyFloat.fromFloat(19.9)],
  ])('fills field %# from an object that stands for one value', (spec, cell, held) => {
    for (const source of [fromRow(), fromObject()]) {
      expect(parseOne(spec, cell, source)).toEqual(held);
    }
  });

  it.each([
    [field.int(), Long.fromString('9007199254740993'), 'expected an integer'],
    [field.float(), new Decimal('0.12345678901234567891'), 'expected a number'],
    [field.string(), 2 ** 53, 'may have been rounded'],
    [field.day(), new Date(1899, 10, 30), 'zero date'],
    [field.date(), new Date('1899-11-30'), 'zero date'],
    [field.day(), '2024-06-01T12:00:00.000Z', 'no time but midnight'],
    [field.decimal(), '1.23457E+11', 'rounded'],
    [field.array(field.string()), '{a,,b}', 'valid JSON'],
  ])('refuses cell %# and names the cause', (spec, cell, cause) => {
    expect(() => parseOne(spec, cell, fromRow())).toThrow(cause);
  });

  it('reads a day from its midnight in UTC, and gives no advice that a day cannot take', () => {
    expect(parseOne(field.day(), '2024-06-01T00:00:00.000Z', fromRow())).toBe('2024-06-01');
    const read = (spec) => () => parseOne(spec, '1.6.24', fromRow({ locale: 'de' }));
    expect(read(field.day())).toThrow(/its century\)$/);
    expect(read(field.date())).toThrow('unless a format');
  });

  it("reads Postgres's literal of any array", async () => {
    const db = await PGlite.create();
    const words = [
      ['a', 'b c', null],
      ['"\\', '', 'NULL'],
    ];
    const { rows } = await db.query(`select $1::text[]::text as words, '{}' as none`, [words]);
    await db.close();
    const list = field.array(field.array(field.string().nullable()));
    expect(Document.with({ words: list, none: list }).parse(rows[0], fromRow()).toJSON()).toEqual({
      words,
      none: [],
    });
  }, 120_000);

  it("has a column's own name for a driver, and the property's for an ORM", () => {
    const Book = Document.with({
      title: field.string().column({ name: 'name' }),
      allowedIPs: field.bigint().key('ips'),
      K8S: field.int(),
    });
    const book = Book.create({ title: 'a', allowedIPs: 1n, K8S: 2 });
    expect(toColumns(book)).toEqual({ name: 'a', ips: '1', k8s: 2 });
    expect(toColumns(book, { orm: true })).toEqual({ title: 'a', allowedIPs: 1n, K8S: 2 });
    expect(Book.parse({ ...toColumns(book), title: 'of a join' }, fromRow())).toEqual(book);
  });

  it('gets an instance as its text, or for an ORM as it is', () => {
    const price = holding(field.instance(Decimal)).create({ value: new Decimal('19.9') });
    expect([{}, { primitives: true }].map((options) => toColumns(price, options).value)).toEqual([
      '19.9',
      '19.9',
    ]);
    expect(toColumns(price, { orm: true }).value).toBe(price.value);
  });

  it('keeps the types of a union apart in SQLite, or refuses', () => {
    const cellOf = (other) =>
      toColumns(holding(field.union([other, field.bool()])).create({ value: true }), {
        primitives: true,
      }).value;
    expect(
      parseOne(
        field.union([field.int(), field.bool()]),
        cellOf(field.int()),
        fromRow({ primitives: true }),
      ),
    ).toBe(true);
    expect(() => cellOf(field.union([field.int(), field.string()]))).toThrow(
      '.column({ json: true })',
    );
  });

  it('counts bytes as changed only if they differ', () => {
    const Image = holding(field.instance(Uint8Array));
    const [one, same, other] = [1, 1, 2].map((byte) =>
      Image.create({ value: Uint8Array.of(byte) }),
    );
    expect([same, other].map((each) => Object.keys(toColumns(each, { since: one })))).toEqual([
      [],
      ['value'],
    ]);
  });
});

it.each([
  ['12,- €', 'de-DE', '12.00'],
  ['-1.234,– €', 'de-DE', '-1234.00'],
  ['12,50- €', 'de-DE', '-12.50'],
  ...['de-AT', 'fr-CH', 'de-CH'].map((locale) => [
    new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' }).format(1234.5),
    locale,
    '1234.50',
  ]),
])('reads the price %s in %s', (text, locale, held) => {
  expect(
    parseOne(field.decimal({ scale: 2 }), text, fromRow({ locale, units: ['€', 'EUR'] })),
  ).toBe(held);
});

it('takes no year of another calendar for a Gregorian one', () => {
  expect(() => parseOne(field.day(), '5/3/2567', fromRow({ locale: 'th-TH' }))).toThrow(
    'buddhist calendar',
  );
  expect(parseOne(field.day(), '5/3/2024', fromRow({ locale: 'th-TH-u-ca-gregory' }))).toBe(
    '2024-03-05',
  );
});

describe('the environment', () => {
  it.each([
    ['[::1]:80,[::1]:81', ['[::1]:80', '[::1]:81']],
    ['a,b,', ['a', 'b']],
    ['["007", ""]', ['007', '']],
  ])('reads the list %s', (VALUE, list) => {
    expect(holding(field.array(field.string())).parse({ VALUE }, fromEnv()).value).toEqual(list);
  });

  it('finds variables with digits and acronyms, and keeps the rest of a default', () => {
    const Db = Document.with({ host: field.string(), port: field.int() });
    const Config = Document.with({
      K8S_NS: field.string(),
      allowedIPs: field.string(),
      db: field.of(Db).default({ host: 'h', port: 1 }),
    });
    expect(
      Config.parse({ K8S_NS: 'a', ALLOWED_IPS: 'b', DB_PORT: '2' }, fromEnv()).toJSON(),
    ).toEqual({
      K8S_NS: 'a',
      allowedIPs: 'b',
      db: { host: 'h', port: 2 },
    });
  });
});

describe('a query', () => {
  const Search = Document.with({ ids: field.array(field.int()) });

  it.each(['/find?ids=1#top', 'https://a.example/?ids=1', new URL('https://a.example/?ids=1')])(
    'is found in %s',
    (url) => {
      expect(Search.parse(url, fromQuery()).ids).toEqual([1]);
    },
  );

  it('splits a list only at the separator that it is given', () => {
    expect(
      Search.parse('ids=101,205&ids=7', fromQuery({ locale: 'en', separator: ',' })).ids,
    ).toEqual([101, 205, 7]);
    expect(() => Search.parse('ids=101,205', fromQuery({ locale: 'en' }))).toThrow('"separator"');
    expect(Search.parse({ ids: '1; 2' }, fromRow({ separator: ';' })).ids).toEqual([1, 2]);
  });
});

describe('a form', () => {
  it('keeps parallel lists aligned', () => {
    const read = (element, body) =>
      holding(field.array(element)).parse(new URLSearchParams(body), fromForm()).value;
    expect(() => read(field.int(), 'value=1&value=&value=3')).toThrow('value[1]: is blank');
    expect(read(field.int().nullable(), 'value=1&value=&value=3')).toEqual([1, null, 3]);
    expect(read(field.int(), 'value=&value=1&value=')).toEqual([1]);
    expect(() => read(field.int(), 'value=&value=2&sku=a&sku=b')).toThrow('value[0]: is blank');
  });

  it('clears a nullable field with a blank input, but not with an empty file input', () => {
    const Contact = Document.with({
      phone: field.string().nullable(),
      photo: field.instance(File).nullable(),
    });
    const form = { phone: '', photo: new File([], 'undefined'), $ACTION_KEY: 'k1' };
    for (const Patch of [
      Contact.partial(),
      m.patchOf(Contact.with({}, { unknownKeys: 'reject' })),
    ]) {
      expect(Patch.parse(form, fromForm()).toJSON()).toEqual({ phone: null });
    }
  });

  it('reads each line break as LF', () => {
    expect(parseOne(field.array(field.string()), ['a\r\nb'], fromForm())).toEqual(['a\nb']);
  });
});
