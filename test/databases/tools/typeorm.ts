import mysql from 'mysql2';
import pg from 'pg';
import { DataSource, EntitySchema } from 'typeorm';
import { settingsOf } from '../connections.js';
import { columnsFor } from '../table.js';

const TYPES = {
  postgres: { tier: 'enum', json: 'jsonb' },
  mariadb: {
    int8: 'bigint',
    float8: 'double',
    timestamptz: 'timestamp',
    timestamp: 'datetime',
    uuid: 'char',
    tier: 'enum',
    bytea: 'blob',
  },
};

async function connect({ dialect }) {
  const columns = columnsFor(dialect).map(({ property, column, type, isArray }) => [
    property,
    {
      name: column,
      type: TYPES[dialect][type] ?? type,
      array: isArray,
      primary: property === 'id',
      nullable: property !== 'id',
      ...(type === 'tier' && { enum: ['free', 'paid'] }),
    },
  ]);
  const Thing = new EntitySchema({
    name: 'things',
    columns: {
      ...Object.fromEntries(columns),
      ownerId: { name: 'owner_id', type: 'int', nullable: true },
    },
    relations: {
      owner: { type: 'many-to-one', target: 'owners', joinColumn: { name: 'owner_id' } },
    },
  });
  const Owner = new EntitySchema({
    name: 'owners',
    columns: { id: { type: 'int', primary: true } },
    relations: { things: { type: 'one-to-many', target: 'things', inverseSide: 'owner' } },
  });
  const { user: username, ...settings } = settingsOf(dialect);
  const driver = dialect === 'postgres' ? pg : mysql;
  const db = await new DataSource({
    type: dialect,
    driver,
    username,
    ...settings,
    entities: [Thing, Owner],
  }).initialize();
  const things = db.getRepository(Thing);
  const select = async () => (await things.find())[0];
  return {
    // It has no array of JSON, and on MariaDB it parses JSON text twice.
    lacks: dialect === 'postgres' ? ['addresses', 'anys'] : ['anyDigits'],
    localTypes: dialect === 'postgres' ? ['timestamp'] : ['timestamp', 'timestamptz'],
    insert: (row) => things.insert(row),
    // `save` looks for the row by its id, and inserts another if it finds none.
    update: (row, whole) => things.save({ id: whole.id, ...row }),
    select,
    selectOwner: async () =>
      (await db.getRepository(Owner).find({ relations: { things: true } }))[0],
    close: () => db.destroy(),
  };
}

export const typeorm = ['postgres', 'mariadb'].map((database) => ({
  name: 'TypeORM',
  via: 'typeorm',
  database,
  connect,
}));
