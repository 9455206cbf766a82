// Random documents into real columns, and back.
import { PGlite } from '@electric-sql/pglite';
import * as columns from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';
import fc from 'fast-check';
import { fromRow, toColumns } from 'modelwright';
import initSqlJs from 'sql.js';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { declarationsWithData, declare } from '../support/declarations.js';
import { check } from '../support/helpers.js';

/** The Postgres type and Drizzle's column for each kind of field. All others are JSON. */
const TYPES = {
  string: ['text', columns.text],
  season: ['text', columns.text],
  ...Object.fromEntries(
    ['literal', 'ipv4', 'duration', 'cased'].map((name) => [name, ['text', columns.text]]),
  ),
  formattedDay: ['date', columns.date],
  email: ['text', columns.text],
  codec: ['text', columns.text],
  int: ['int4', columns.integer],
  count: ['int4', columns.integer],
  float: ['float8', columns.doublePrecision],
  bool: ['boolean', columns.boolean],
  bigint: ['int8', (name) => columns.bigint(name, { mode: 'bigint' })],
  decimal: ['numeric', columns.numeric],
  bytes: ['bytea', columns.customType({ dataType: () => 'bytea' })],
  day: ['date', columns.date],
  date: ['timestamptz', (name) => columns.timestamp(name, { withTimezone: true })],
};
// Drizzle's own jsonb column parses text a second time, so that the text "1" comes back as 1.
const jsonb = columns.customType({ dataType: () => 'jsonb', toDriver: JSON.stringify });

let postgres, sqlite;
beforeAll(async () => {
  postgres = await PGlite.create();
  sqlite = new (await initSqlJs()).Database();
}, 120_000);
afterAll(() => postgres.close());

/** `store(row, types)` puts a row into a new table with these column types, and reads it back. */
const roundTrips = (options, store) =>
  check(
    // A column cannot tell `null` from no value.
    fc.asyncProperty(
      declarationsWithData(1, { patchable: true }),
      async ([declaration, [input]]) => {
        // The drivers take the year 50 for 1950, and Postgres has no text with a NUL.
        if (declaration.members.length === 0 || /"0050-|\\u0000/.test(JSON.stringify(input))) {
          return;
        }
        const Generated = declare(declaration);
        const types = declaration.members.map(
          ({ type: { base } }) => TYPES[base.name ?? base.kind],
        );
        const fields = Object.entries(Generated.fields).map(([name, spec], index) => [
          name,
          spec.column({ name, json: !types[index] }),
        ]);
        const Stored = Generated.with(Object.fromEntries(fields));
        const document = Stored.parse(input);
        const cells = toColumns(document, options);
        const row = Object.fromEntries(fields.map(([name]) => [name, cells[name] ?? null]));
        const stored = await store(
          row,
          types.map((type) => type ?? ['jsonb', jsonb]),
        );
        const again = Stored.parse(stored, fromRow(options));
        expect(again.toJSON()).toEqual(document.toJSON());
        expect(Object.keys(toColumns(again, { ...options, since: again.clone() }))).toEqual([]);
      },
    ),
    100,
  );

const createTable = (row, types) =>
  postgres.exec(
    `drop table if exists t; create table t (${Object.keys(row).map((name, index) => `${name} ${types[index][0]}`)})`,
  );

it.each([{}, { via: 'pglite' }])('comes back from the columns of Postgres, with %o', (options) =>
  roundTrips(options, async (row, types) => {
    await createTable(row, types);
    const sql = `insert into t values (${types.map((_, index) => `$${index + 1}`)}) returning *`;
    return (await postgres.query(sql, Object.values(row))).rows[0];
  }),
);

it.each([{ primitives: true }, { via: 'sqlite' }])('comes back from SQLite, with %o', (options) =>
  roundTrips(options, (row, types) => {
    sqlite.run(`drop table if exists t; create table t (${Object.keys(row)})`);
    const [{ values }] = sqlite.exec(
      `insert into t values (${types.map(() => '?')}) returning *`,
      Object.values(row),
    );
    return Object.fromEntries(Object.keys(row).map((name, index) => [name, values[0][index]]));
  }),
);

it.each([{ orm: true }, { via: 'drizzle' }])('comes back from Drizzle, with %o', (options) =>
  roundTrips(options, async (row, types) => {
    await createTable(row, types);
    const entries = Object.keys(row).map((name, index) => [name, types[index][1](name)]);
    const table = columns.pgTable('t', Object.fromEntries(entries));
    return (await drizzle(postgres).insert(table).values(row).returning())[0];
  }),
);
