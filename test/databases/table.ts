// The one table that goes through every tool: the type of each column, by the name of its property.
// `json` and the like stand for the type that each server and each ORM has for it.

export const TYPES = {
  id: 'int8',
  serial: 'int8',
  count: 'int8',
  share: 'float8',
  balance: 'numeric',
  isActive: 'bool',
  name: 'text',
  bornOn: 'date',
  dueOn: 'date',
  dueAt: 'timestamptz',
  opensAt: 'time',
  seenAt: 'timestamptz',
  sentAt: 'timestamptz',
  localAt: 'timestamp',
  token: 'uuid',
  tier: 'tier',
  data: 'bytea',
  address: 'json',
  either: 'json',
  labels: 'json',
  anyText: 'json',
  anyDigits: 'json',
  anyScalar: 'json',
  anyList: 'json',
  anyNull: 'json',
  ids: 'int8[]',
  amounts: 'numeric[]',
  words: 'text[]',
  days: 'date[]',
  dueDays: 'date[]',
  dueTimes: 'timestamptz[]',
  times: 'time[]',
  instants: 'timestamptz[]',
  locals: 'timestamp[]',
  tokens: 'uuid[]',
  tiers: 'tier[]',
  blobs: 'bytea[]',
  addresses: 'json[]',
  anys: 'json[]',
};

export const columnOf = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Each column's property, its name, its type, and whether it is an array. Only Postgres has those. */
export const columnsFor = (dialect) =>
  Object.entries(TYPES).map(([property, type]) => {
    const isArray = type.endsWith('[]');
    const base = isArray && dialect !== 'postgres' ? 'json' : type.replace('[]', '');
    return {
      property,
      column: columnOf(property),
      type: base,
      isArray: isArray && dialect === 'postgres',
    };
  });

const SQL = {
  postgres: { numeric: 'numeric(30,2)', json: 'jsonb' },
  mariadb: {
    int8: 'bigint',
    float8: 'double',
    numeric: 'decimal(30,2)',
    timestamptz: 'timestamp(3) null',
    timestamp: 'datetime(3)',
    uuid: 'char(36)',
    tier: "enum('free','paid')",
    bytea: 'blob',
  },
  sqlite: { int8: 'integer', float8: 'real', bool: 'integer', bytea: 'blob' },
};

/** The statements that make the tables anew. */
export function schemaFor(dialect) {
  const typeOf = (type) => SQL[dialect][type] ?? (dialect === 'sqlite' ? 'text' : type);
  const columns = columnsFor(dialect).map(
    ({ column, type, isArray }) => `${column} ${typeOf(type)}${isArray ? '[]' : ''}`,
  );
  const tier = ['drop type if exists tier', "create type tier as enum ('free', 'paid')"];
  return [
    'drop table if exists things',
    'drop table if exists owners',
    ...(dialect === 'postgres' ? tier : []),
    'create table owners (id integer primary key)',
    `create table things (${columns}, owner_id integer, primary key (id)) ${dialect === 'mariadb' ? 'charset utf8mb4' : ''}`,
    'insert into owners values (1)',
  ];
}
