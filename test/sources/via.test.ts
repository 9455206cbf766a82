// What `via` does without a server. `test/databases` shows that the real tools agree.
import { Binary } from 'bson';
import {
  AbstractItem,
  buildDateTimeGetter,
  buildFieldGetter,
  buildIntGetter,
  Document,
  field,
  fromRow,
  patchOf,
  toColumns,
} from 'modelwright';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';

const VIAS = [
  'pg',
  'pglite',
  'postgres.js',
  'mysql2',
  'sqlite',
  'prisma',
  'drizzle',
  'typeorm',
  'sequelize',
];
const DB_NULL = { name: 'DbNull' };
const cellOf = (spec, value, options) => toColumns(holding(spec).parse({ value }), options).value;
const due = field.date({ format: 'd.m.Y' });
const Post = Document.with({
  title: field.string().key('headline').column({ name: 'name' }).optional(),
});

beforeEach(() => {
  vi.stubEnv('TZ', 'America/Denver');
  return () => vi.unstubAllEnvs();
});

describe('a cell', () => {
  it.each([
    ['typeorm', field.bigint(), '1', '1'],
    ['drizzle', field.bigint(), '1', 1n],
    ['prisma', field.day(), '2024-06-01', new Date('2024-06-01')],
    [
      'prisma',
      field.array(field.day().nullable()),
      ['2024-06-01', null],
      [new Date('2024-06-01'), null],
    ],
    ['pg', field.array(due), ['01.06.2024'], [new Date('2024-06-01')]],
    ['mysql2', due, '01.06.2024', '2024-06-01'],
    ['mysql2', field.array(due), ['01.06.2024'], '["01.06.2024"]'],
    ['pg', Post, { headline: 'a' }, '{"headline":"a"}'],
    ['postgres.js', field.unknown(), 'dark', 'dark'],
    ['sqlite', field.union([field.bool(), Post]), true, 'true'],
    ['sequelize', field.bytes(), 'AQI=', Buffer.from([1, 2])],
    ['prisma', field.bytes(), 'AQI=', Uint8Array.of(1, 2)],
    ['prisma', field.bytes().column({ json: true }), 'AQI=', 'AQI='],
  ])('for %s is what the tool needs, and reads back (%#)', (via, spec, json, cell) => {
    expect(cellOf(spec, json, { via })).toEqual(cell);
    expect(parseOne(spec, cell, fromRow({ via }))).toEqual(parseOne(spec, json));
  });

  it('answers a tool that makes its text by asking it', () => {
    expect(cellOf(field.date(), '2024-06-01T02:30:00Z', { via: 'pglite' }).toISOString()).toBe(
      '2024-05-31T20:30:00.000-06:00',
    );
    expect(cellOf(due, '01.06.2024', { via: 'pg' }).getDate()).toBe(1);
    expect(
      String(cellOf(field.array(field.string().nullable()), ['a"', null], { via: 'pglite' })),
    ).toBe('{"a\\"",NULL}');
    expect(`${cellOf(field.array(field.bytes()), ['AQI='], { via: 'drizzle' })[0]}`).toBe(
      '"\\\\x0102"',
    );
    const elements = cellOf(field.array(field.unknown()), [[1], null], { via: 'postgres.js' });
    expect([
      elements.some((each) => each === null || Array.isArray(each)),
      JSON.stringify(elements),
    ]).toEqual([false, '[[1],null]']);
  });

  it('is refused if the tool would spoil it', () => {
    expect(() => cellOf(field.array(field.bytes()), ['AQI='], { via: 'sequelize' })).toThrow(
      'Holder.value is a list of bytes',
    );
  });

  it.each([{}, { orm: true }])(
    'has no date format and no JSON of bytes in a list, with %o',
    (options) => {
      expect(cellOf(field.array(due), ['01.06.2024'], options)).toEqual([
        '2024-06-01T00:00:00.000Z',
      ]);
      expect(cellOf(field.array(field.instance(Uint8Array)), [Buffer.of(1)], options)).toEqual([
        Buffer.of(1),
      ]);
    },
  );

  it.each([
    ['mysql2', field.date(), '2024-06-01 06:00:00', {}, '2024-06-01T12:00Z'],
    [
      'mysql2',
      field.date({ format: 'Y-m-d H:i:s', timeZone: 'Asia/Tokyo' }),
      '2024-06-01 06:00:00',
      {},
      '2024-06-01T12:00Z',
    ],
    ['mysql2', field.date(), '2024-06-01 06:00:00', { timeZone: 'UTC' }, '2024-06-01T06:00Z'],
    ['postgres.js', field.date(), '2024-06-01T06:00:00', {}, '2024-06-01T06:00Z'],
    [
      'sqlite',
      field.date({ format: 'Y-m-d H:i:s', timeZone: 'Asia/Tokyo' }),
      '2024-06-01 09:00:00',
      {},
      '2024-06-01T00:00Z',
    ],
    ['pg', due, new Date('2024-06-01T06:00Z'), {}, '2024-06-01T00:00Z'],
    ['pg', due, new Date('2024-06-01T07:00Z'), {}, '2024-06-01T07:00Z'],
    ['pg', field.date(), new Date('1899-11-30'), {}, '1899-11-30T00:00Z'],
  ])('from %s is read on the clock that wrote it (%#)', (via, spec, cell, more, instant) => {
    expect(parseOne(spec, cell, fromRow({ via, ...more }))).toEqual(new Date(instant));
  });

  it.each([['\\x0102'], ['AQ\nI='], [Uint8Array.of(1, 2).buffer], [new Binary(Buffer.of(1, 2))]])(
    'has bytes as %o',
    (cell) => {
      expect(parseOne(field.bytes(), cell, fromRow({ via: 'pg' }))).toEqual(Uint8Array.of(1, 2));
    },
  );
});

describe('clearing a column for Prisma', () => {
  const cleared = (spec, json, more?) => {
    const since = holding(spec.optional()).parse({ value: json });
    return toColumns(since.clone().unset('value'), { via: 'prisma', since, ...more }).value;
  };

  it.each([
    [field.of(Post), {}],
    [field.unknown(), 1],
    [field.array(Post), []],
    [field.array(field.int()).column({ json: true }), []],
  ])('takes dbNull for JSON (%#)', (spec, json) => {
    expect(cleared(spec, json, { dbNull: DB_NULL })).toBe(DB_NULL);
    expect(() => cleared(spec, json)).toThrow(/Holder.value is a JSON column.*dbNull/);
  });

  it('takes null for a single value, and is refused for a list', () => {
    expect(cleared(field.int(), 1, { dbNull: DB_NULL })).toBeNull();
    expect(() => cleared(field.array(field.int()), [1])).toThrow('make it empty');
  });

  it('needs nothing for a null that stays', () => {
    const since = holding(field.of(Post).nullable()).parse({ value: null });
    expect(toColumns(since, { via: 'prisma', since })).toEqual({});
  });
});

describe('a relation', () => {
  const Author = Document.with({ id: field.int(), posts: field.array(Post).column(false) });

  it.each(VIAS)('is read from %s by the keys of a row, and never written', (via) => {
    const key = VIAS.indexOf(via) < 5 ? 'name' : 'title';
    const posts = [{ [key]: 'a', headline: 'of another column' }];
    const author = Author.parse(
      { id: 1, posts: via === 'sqlite' ? JSON.stringify(posts) : posts },
      fromRow({ via }),
    );
    expect(author.posts[0].title).toBe('a');
    expect(toColumns(author, { via })).toEqual({ id: 1 });
    expect(toColumns(author.clone().setPosts([]), { via, since: author })).toEqual({});
  });

  it('stays one in a patch class and in an item, and is no element', () => {
    const one = field.of(Post).column(false);
    expect(toColumns(patchOf(holding(one)).parse({ value: {} }))).toEqual({});
    const item = AbstractItem.with({ post: buildFieldGetter('post', one) }).build({
      post: { name: 'a' },
    });
    expect([item.getPost().title, toColumns(item), toColumns(item, { via: 'prisma' })]).toEqual([
      'a',
      {},
      {},
    ]);
    expect(() => field.array(one)).toThrow(TypeError);
  });

  it("that is not marked takes no other field's JSON key for a property name", () => {
    const Crossed = Document.with({ a: field.int().key('b'), b: field.int().key('c').optional() });
    expect(parseOne(Crossed, { b: 1 }, fromRow({ via: 'prisma' })).toJSON()).toEqual({ b: 1 });
  });
});

describe('an item', () => {
  const Visit = AbstractItem.with({
    pageViews: buildIntGetter('views'),
    at: buildDateTimeGetter('seen_at'),
    left: buildFieldGetter('left_at', field.date({ format: 'Y-m-d H:i:s' })),
  });
  const visit = Visit.build({
    views: 1,
    seen_at: '2024-06-01 02:30:00',
    left_at: '2024-06-01 03:00:00',
  });

  it.each(VIAS)('comes back from %s as a row, a relation and JSON', (via) => {
    const row = toColumns(visit, { via });
    expect([
      Visit.build(row, { via }),
      ...Visit.buildAll([row], { via }),
      parseOne(Visit, row, fromRow({ via })),
    ]).toEqual([visit, visit, visit]);
    expect(parseOne(Visit, cellOf(Visit, visit, { via }), fromRow({ via }))).toEqual(visit);
  });
});

it('gives no column whose JSON differs only in the order of its keys', () => {
  const [since, now] = [
    { a: 1, zz: 2 },
    { zz: 2, a: 1 },
  ].map((value) => ({ value }));
  const Row = holding(field.unknown());
  expect(toColumns(Row.parse(now), { via: 'pg', since: Row.parse(since) })).toEqual({});
});

it.each([
  [{ via: 'mongo' }, 'via: expected one of'],
  [{ via: 'pg', orm: true }, 'beside primitives or orm'],
  [{ via: 'pg', dbNull: DB_NULL }, 'dbNull'],
])('refuses the options %o', (options, words) => {
  expect(() => cellOf(field.int(), 1, options)).toThrow(words);
  expect(() => fromRow(options)).toThrow(words);
});
