// A plain connection to each database, which makes the tables and shows the server's own text.
import { PGlite } from '@electric-sql/pglite';
import Sqlite from 'better-sqlite3';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { inject } from 'vitest';

export const settingsOf = (dialect) => inject(dialect);

const asPostgres = (run, close, client?) => ({
  dialect: 'postgres',
  client,
  run: async (sql) => (await run(sql)).rows,
  textOf: (column) => `${column}::text`,
  close,
});

export const DATABASES = {
  async postgres() {
    const client = new pg.Client(settingsOf('postgres'));
    await client.connect();
    return asPostgres(
      (sql) => client.query(sql),
      () => client.end(),
    );
  },
  async pglite() {
    const client = await PGlite.create();
    await client.exec("set time zone 'UTC'");
    return asPostgres(
      (sql) => client.query(sql),
      () => client.close(),
      client,
    );
  },
  async mariadb() {
    const client = await mysql.createConnection({ ...settingsOf('mariadb'), jsonStrings: true });
    return {
      dialect: 'mariadb',
      run: async (sql) => (await client.query(sql))[0],
      textOf: (column, type) =>
        type === 'bytea' ? `concat('\\\\x', lower(hex(${column})))` : `cast(${column} as char)`,
      close: () => client.end(),
    };
  },
  sqlite() {
    const client = new Sqlite(':memory:').defaultSafeIntegers();
    return {
      dialect: 'sqlite',
      client,
      run(sql) {
        const statement = client.prepare(sql);
        return statement.reader ? statement.all() : statement.run();
      },
      textOf: (column, type) =>
        type === 'bytea'
          ? `iif(${column} is null, null, '\\x' || lower(hex(${column})))`
          : `cast(${column} as text)`,
      close: () => client.close(),
    };
  },
};
