// Rows through real drivers.
import { PGlite } from '@electric-sql/pglite';
import { Document, Email, field, fromRow, toColumns, ValueCollection } from 'modelwright';
import pg from 'pg';
import { prepareValue } from 'pg/lib/utils.js';
import initSqlJs from 'sql.js';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';

const Address = Document.with({ city: field.string(), zip: field.string(), since: field.date() });
const asUrl = { decode: (text) => new URL(text), encode: String };
const address = { city: 'Oslo', zip: '0150', since: '2020-01-01' };

/** Each column's spec, its type in Postgres, and two values. */
const COLUMNS = {
  name: [field.string(), 'text', '007', '{"a":1}'],
  count: [field.int(), 'int8', 1, 2 ** 53 - 1],
  share: [field.float(), 'float8', 0.1, -1e21],
  active: [field.bool(), 'boolean', true, false],
  seenAt: [field.date(), 'timestamptz', '2024-10-27T00:30:00.123Z', '2024-03-10T09:30:00Z'],
  bornOn: [field.day(), 'date', '2024-03-31', '1969-12-31'],
  serial: [field.bigint(), 'int8', '9223372036854775807', '-1'],
  balance: [field.decimal({ scale: 2 }), 'numeric(30,2)', '12345678901234567890.10', '0'],
  tier: [field.enum(['free', 'paid']), 'text', 'free', 'paid'],
  email: [Email, 'text', 'a@mail.example', 'b@mail.example'],
  site: [field.codec(field.string(), asUrl), 'text', 'https://a.example/', 'https://b.example/'],
  tags: [field.array(field.string()), 'text[]', ['a', 'b,c'], []],
  scores: [ValueCollection.of(field.int()), 'int4[]', [1], [2, 3]],
  point: [field.tuple([field.float(), field.float()]), 'float8[]', [1, 2], [0.5, 3]],
  address: [Address, 'jsonb', address, { ...address, city: 'Bergen' }],
  limits: [field.record(field.bigint()), 'jsonb', { a: '1' }, { b: '2' }],
  either: [field.union([field.int(), Address]), 'jsonb', 1, address],
  extra: [field.unknown(), 'jsonb', { a: [null] }, { b: 1 }],
  text: [field.unknown(), 'jsonb', '123', 'dark'],
  list: [field.array(field.int()).column({ name: 'the_list', json: true }), 'jsonb', [1], []],
  bytes: [field.instance(Uint8Array), 'bytea', Buffer.from([1, 2]), Buffer.from([3])],
  pin: [field.string().secret(), 'text', '1234', '0000'],
  note: [field.string().optional(), 'text', 'soon gone', undefined],
};
const column = (place) =>
  Object.fromEntries(Object.entries(COLUMNS).map(([name, parts]) => [name, parts[place]]));
const Everything = Document.with(column(0));
const [first, second] = [2, 3].map((place) => Everything.parse(column(place)));
const NAMES = Object.keys(toColumns(first));

// One driver gives a Buffer, and another a Uint8Array.
const plain = (document) => ({ ...document, bytes: [...document.bytes] });

/** Inserts, reads back, updates and reads back again. `run(sql, values)` gives rows. */
async function roundTrip(run, options = {}) {
  const read = async () =>
    Everything.parse((await run('select * from t', []))[0], fromRow(options));
  const places = NAMES.map((_, index) => `$${index + 1}`);
  await run('delete from t', []);
  await run(`insert into t values (${places})`, Object.values(toColumns(first, options)));
  expect(plain(await read())).toEqual(plain(first));
  const changed = toColumns(second, { ...options, since: first });
  const assignments = Object.keys(changed).map((name, index) => `${name} = $${index + 1}`);
  await run(`update t set ${assignments}`, Object.values(changed));
  expect(plain(await read())).toEqual(plain(second));
}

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

describe.each(['Europe/Berlin', 'America/Denver'])('Postgres, with the process in %s', (zone) => {
  let db;
  beforeAll(async () => {
    vi.stubEnv('TZ', zone);
    expect(Intl.DateTimeFormat().resolvedOptions().timeZone).toBe(zone);
    db = await PGlite.create();
    const types = Object.values(column(1));
    await db.exec(`create table t (${NAMES.map((name, index) => `${name} ${types[index]}`)})`);
  }, 120_000);
  afterAll(() => db.close().then(() => vi.unstubAllEnvs()));

  it('keeps every type through PGlite', () =>
    roundTrip(async (sql, values) => (await db.query(sql, values)).rows));

  it("keeps every type through pg's serialiser and parsers", () => {
    const oids = [...Object.values(pg.types.builtins), 1007, 1009, 1022];
    const byOid = (make) => Object.fromEntries(oids.map((oid) => [oid, make(oid)]));
    const asText = (value) =>
      Buffer.isBuffer(value) ? `\\x${value.toString('hex')}` : String(value);
    const drivers = { parsers: byOid(pg.types.getTypeParser), serializers: byOid(() => asText) };
    const run = (sql, values) =>
      db.query(
        sql,
        values.map((value) => prepareValue(value)),
        drivers,
      );
    return roundTrip(async (sql, values) => (await run(sql, values)).rows);
  });
});

it('keeps every type in SQLite, as primitives', async () => {
  const db = new (await initSqlJs()).Database();
  db.run(`create table t (${NAMES})`);
  const run = (sql, values) =>
    db
      .exec(sql, values)
      .flatMap(({ columns, values: rows }) =>
        rows.map((row) => Object.fromEntries(row.map((cell, index) => [columns[index], cell]))),
      );
  await roundTrip(run, { primitives: true });
});

it('writes a changed structure whole, and nothing else', () => {
  const moved = first.clone().applyPatch({ address: { city: 'Bergen' } });
  expect(toColumns(moved, { since: first })).toEqual({
    address: { city: 'Bergen', zip: '0150', since: '2020-01-01T00:00:00.000Z' },
  });
});
