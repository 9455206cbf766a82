// What the manual says of each tool's own settings and faults.
import { drizzle } from 'drizzle-orm/node-postgres';
import { customType, pgTable } from 'drizzle-orm/pg-core';
import {
  AbstractItem,
  buildDateTimeGetter,
  Document,
  field,
  fromRow,
  toColumns,
} from 'modelwright';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { Sequelize } from 'sequelize';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { holding, parseOne } from '../support/helpers.js';
import { DATABASES, settingsOf } from './connections.js';
import { schemaFor } from './table.js';
import { prisma } from './tools/prisma.js';

beforeEach(() => {
  vi.stubEnv('TZ', 'America/Denver');
  return () => vi.unstubAllEnvs();
});

async function openPg() {
  const client = new pg.Client(settingsOf('postgres'));
  await client.connect();
  onTestFinished(() => client.end());
  return client;
}

async function openMysql(settings?) {
  const client = await mysql.createConnection({ ...settingsOf('mariadb'), ...settings });
  onTestFinished(() => client.end());
  return client;
}

const readValue = (spec, { value }, via, more?) => parseOne(spec, value, fromRow({ via, ...more }));

it('refuses a numeric[] that pg has visibly rounded, and reads it with a parser of text', async () => {
  const client = await openPg();
  const read = async () =>
    readValue(
      field.array(field.decimal()),
      (await client.query("select '{1234567890.0123456789}'::numeric[] as value")).rows[0],
      'pg',
    );
  await expect(read()).rejects.toThrow(
    'value[0]: expected decimal text, or a number of up to 15 digits',
  );
  client.setTypeParser(1231, pg.types.getTypeParser(1009));
  expect(await read()).toEqual(['1234567890.0123456789']);
});

it('refuses an int8 that mysql2 or a join has rounded', async () => {
  const [[row]] = await (await openMysql()).query('select 9007199254740993 as value');
  expect(() => readValue(field.bigint(), row, 'mysql2')).toThrow('value: expected');
  const { rows } = await (await openPg()).query('select json_agg(9007199254740993) as value');
  expect(() => readValue(field.array(field.bigint()), rows[0], 'pg')).toThrow('value[0]: expected');
});

it("reads pg's interval as a duration", async () => {
  const texts = ['P1D', 'PT1H30M', 'P1Y0M2DT0.5S', 'P0D'];
  const { rows } = await (await openPg()).query('select $1::interval[] as value', [texts]);
  expect(readValue(field.array(field.string()), rows[0], 'pg')).toEqual(texts);
});

it("refuses the zero date of mysql2's query(), and reads a real 30 November 1899", async () => {
  const day = field.day().optional();
  const select = async (text, settings?) =>
    (await (await openMysql(settings)).query(`select cast('${text}' as date) as value`))[0][0];
  const zero = await select('0000-00-00');
  expect(() => readValue(day, zero, 'mysql2')).toThrow('zero date');
  expect(
    readValue(day, await select('0000-00-00', { dateStrings: true }), 'mysql2'),
  ).toBeUndefined();
  expect(readValue(day, await select('1899-11-30', { dateStrings: true }), 'mysql2')).toBe(
    '1899-11-30',
  );
  const { rows } = await (await openPg()).query("select '1899-11-30'::date as value");
  expect(readValue(day, rows[0], 'pg')).toBe('1899-11-30');
});

it("keeps an item's day and time, also with dateStrings", async () => {
  const Visit = AbstractItem.with({
    day: buildDateTimeGetter('day', 'Y-m-d'),
    at: buildDateTimeGetter('at'),
  });
  const visit = Visit.build({ day: '2024-06-01', at: '2024-06-01 02:30:00' });
  for (const dateStrings of [false, true]) {
    const values = Object.values(toColumns(visit, { via: 'mysql2' }));
    const [rows] = await (
      await openMysql({ dateStrings })
    ).query('select cast(? as date) as day, cast(? as datetime) as at', values);
    expect(Visit.buildAll(rows, { via: 'mysql2' })).toEqual([visit]);
  }
  const values = Object.values(toColumns(visit, { via: 'pg' }));
  const { rows } = await (
    await openPg()
  ).query('select $1::date as day, $2::timestamptz as at', values);
  expect(Visit.build(rows[0], { via: 'pg' })).toEqual(visit);
});

it("keeps text that looks like JSON in a column of Drizzle's that does not parse twice", async () => {
  const client = await openPg();
  await client.query('create temporary table notes (value jsonb)');
  const notes = pgTable('notes', {
    value: customType({ dataType: () => 'jsonb', toDriver: JSON.stringify })(),
  });
  const note = holding(field.unknown()).create({ value: '123' });
  const [row] = await drizzle(client)
    .insert(notes)
    .values(toColumns(note, { via: 'drizzle' }))
    .returning();
  expect(readValue(field.unknown(), row, 'drizzle')).toBe('123');
});

it("keeps a timestamp through Sequelize if that has the process's zone", async () => {
  const { user: username, ...settings } = settingsOf('postgres');
  const db = new Sequelize({
    ...settings,
    username,
    dialect: 'postgres',
    logging: false,
    timezone: 'America/Denver',
  });
  onTestFinished(() => db.close());
  const Stamp = db.define('stamp', { value: Sequelize.DATE }, { timestamps: false });
  await db.query('create table stamps (id serial, value timestamp)');
  const stamp = holding(field.date()).parse({ value: '2024-06-01T02:30:00Z' });
  await Stamp.create(toColumns(stamp, { via: 'sequelize' }));
  expect(readValue(field.date(), await Stamp.findOne(), 'sequelize')).toEqual(stamp.value);
});

it("keeps Prisma's time of day as a date in 1970", async () => {
  const database = await DATABASES.postgres();
  for (const statement of schemaFor('postgres')) await database.run(statement);
  const tool = await prisma[0].connect(database);
  onTestFinished(() => Promise.all([tool.close(), database.close()]));
  const Shop = Document.with({ id: field.bigint(), opensAt: field.date({ format: 'H:i' }) });
  await tool.insert(toColumns(Shop.parse({ id: 1, opensAt: '09:30' }), { via: 'prisma' }));
  expect(await database.run('select opens_at from things')).toEqual([{ opens_at: '09:30:00' }]);
  expect(Shop.parse(await tool.select(), fromRow({ via: 'prisma' })).toJSON()).toEqual({
    id: '1',
    opensAt: '09:30',
  });
});
