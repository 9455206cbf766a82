// Drivers and query builders. Each gives `insert`, `update`, `select` and, with a join, `selectOwner`.
// `localTypes` are those that it stores on the clock of the process, and `reading` has more options for `fromRow`.
import knex from 'knex';
import { Kysely, MysqlDialect, PostgresDialect, sql as raw, SqliteDialect } from 'kysely';
import mysqlCallbacks from 'mysql2';
import mysql from 'mysql2/promise';
import pg from 'pg';
import postgres from 'postgres';
import { settingsOf } from '../connections.js';
import { columnsFor } from '../table.js';

/** The owner with its things as JSON. A JSON number would round the exact types, and two servers have no JSON for bytes. */
function joinFor(dialect) {
  const pairs = columnsFor(dialect).map(({ column, type, isArray }) => {
    const isExact = type === 'int8' || type === 'numeric';
    const cell = {
      postgres: isExact ? `${column}::text${isArray ? '[]' : ''}` : column,
      mariadb: isExact
        ? `cast(${column} as char)`
        : type === 'bytea'
          ? `to_base64(${column})`
          : column,
      sqlite: isExact
        ? `cast(${column} as text)`
        : type === 'bytea'
          ? `'\\x' || hex(${column})`
          : column,
    }[dialect];
    return `'${column}', ${cell}`;
  });
  const [list, object] = {
    postgres: ['json_agg', 'json_build_object'],
    mariadb: ['json_arrayagg', 'json_object'],
    sqlite: ['json_group_array', 'json_object'],
  }[dialect];
  return `select id, (select ${list}(${object}(${pairs})) from things) as things from owners`;
}

const DEFAULTS = {
  postgres: { localTypes: ['timestamp'] },
  mariadb: { localTypes: ['timestamp', 'timestamptz'] },
};

/** `run(sql, values)` gives rows, and `mark(n)` is the nth parameter. */
const inSql = (
  dialect,
  run,
  close,
  mark = (n) => (dialect === 'postgres' ? `$${n + 1}` : '?'),
) => ({
  insert: (row) =>
    run(
      `insert into things (${Object.keys(row)}) values (${Object.keys(row).map((_, n) => mark(n))})`,
      Object.values(row),
    ),
  update: (row) =>
    run(
      `update things set ${Object.keys(row).map((column, n) => `${column} = ${mark(n)}`)}`,
      Object.values(row),
    ),
  select: async () => (await run('select * from things', []))[0],
  selectOwner: async () => (await run(joinFor(dialect), []))[0],
  ...DEFAULTS[dialect],
  close,
});

const mysqlSettings = (more?) => ({ ...settingsOf('mariadb'), supportBigNumbers: true, ...more });

async function withMysql(method, settings?) {
  const client = await mysql.createConnection(mysqlSettings(settings));
  return inSql(
    'mariadb',
    async (sql, values) => (await client[method](sql, values))[0],
    () => client.end(),
  );
}

function withKysely(name, dialect, isShared = false) {
  const db = new Kysely({ dialect });
  return {
    insert: (row) => db.insertInto('things').values(row).execute(),
    update: (row) => db.updateTable('things').set(row).execute(),
    select: () => db.selectFrom('things').selectAll().executeTakeFirst(),
    selectOwner: async () => (await raw.raw(joinFor(name)).execute(db)).rows[0],
    ...DEFAULTS[name],
    close: () => isShared || db.destroy(),
  };
}

function withKnex(dialect, config, rowsIn) {
  const db = knex(config);
  return {
    insert: (row) => db('things').insert(row),
    update: (row) => db('things').update(row),
    select: () => db('things').first(),
    selectOwner: async () => rowsIn(await db.raw(joinFor(dialect)))[0],
    ...DEFAULTS[dialect],
    close: () => db.destroy(),
  };
}

const DRIVERS = [
  [
    'pg',
    'pg',
    'postgres',
    () => {
      const pool = new pg.Pool(settingsOf('postgres'));
      return inSql(
        'postgres',
        async (sql, values) => (await pool.query(sql, values)).rows,
        () => pool.end(),
      );
    },
  ],
  [
    'PGlite',
    'pglite',
    'pglite',
    ({ client }) =>
      inSql(
        'postgres',
        async (sql, values) => (await client.query(sql, values)).rows,
        () => {},
      ),
  ],
  [
    'postgres.js',
    'postgres.js',
    'postgres',
    () => {
      const sql = postgres(settingsOf('postgres'));
      return {
        ...inSql(
          'postgres',
          (text) => sql.unsafe(text),
          () => sql.end(),
        ),
        localTypes: [],
        insert: (row) => sql`insert into things ${sql(row)}`,
        update: (row) => sql`update things set ${sql(row)}`,
      };
    },
  ],
  ["mysql2's query()", 'mysql2', 'mariadb', () => withMysql('query')],
  ["mysql2's execute()", 'mysql2', 'mariadb', () => withMysql('execute')],
  ['mysql2 with dateStrings', 'mysql2', 'mariadb', () => withMysql('query', { dateStrings: true })],
  [
    "mysql2 with timezone: 'Z'",
    'mysql2',
    'mariadb',
    async () => ({
      ...(await withMysql('query', { timezone: 'Z' })),
      localTypes: [],
      reading: { timeZone: 'UTC' },
    }),
  ],
  [
    'better-sqlite3',
    'sqlite',
    'sqlite',
    ({ client }) =>
      inSql(
        'sqlite',
        (sql, values) => client.prepare(sql)[sql.startsWith('select') ? 'all' : 'run'](values),
        () => {},
      ),
  ],
  [
    'Kysely',
    'pg',
    'postgres',
    () =>
      withKysely('postgres', new PostgresDialect({ pool: new pg.Pool(settingsOf('postgres')) })),
  ],
  [
    'Kysely',
    'mysql2',
    'mariadb',
    () =>
      withKysely('mariadb', new MysqlDialect({ pool: mysqlCallbacks.createPool(mysqlSettings()) })),
  ],
  [
    'Kysely',
    'sqlite',
    'sqlite',
    ({ client }) => withKysely('sqlite', new SqliteDialect({ database: client }), true),
  ],
  [
    'Knex',
    'pg',
    'postgres',
    () =>
      withKnex(
        'postgres',
        { client: 'pg', connection: settingsOf('postgres') },
        ({ rows }) => rows,
      ),
  ],
  [
    'Knex',
    'mysql2',
    'mariadb',
    () => withKnex('mariadb', { client: 'mysql2', connection: mysqlSettings() }, ([rows]) => rows),
  ],
];

export const drivers = DRIVERS.map(([name, via, database, connect]) => ({
  name,
  via,
  database,
  connect,
}));
