import { relations } from 'drizzle-orm';
import { drizzle as open } from 'drizzle-orm/node-postgres';
import * as core from 'drizzle-orm/pg-core';
import pg from 'pg';
import { settingsOf } from '../connections.js';
import { columnsFor } from '../table.js';

const TYPES = {
  int8: (name) => core.bigint(name, { mode: 'bigint' }),
  float8: core.doublePrecision,
  numeric: core.numeric,
  bool: core.boolean,
  text: core.text,
  date: (name) => core.date(name, { mode: name.startsWith('due') ? 'date' : 'string' }),
  time: core.time,
  timestamptz: (name) => core.timestamp(name, { withTimezone: true }),
  timestamp: core.timestamp,
  uuid: core.uuid,
  tier: core.pgEnum('tier', ['free', 'paid']),
  bytea: core.customType({ dataType: () => 'bytea' }),
  json: core.jsonb,
};

function connect() {
  const columns = columnsFor('postgres').map(({ property, column, type, isArray }) => [
    property,
    isArray ? TYPES[type](column).array() : TYPES[type](column),
  ]);
  const things = core.pgTable('things', {
    ...Object.fromEntries(columns),
    ownerId: core.integer('owner_id'),
  });
  const owners = core.pgTable('owners', { id: core.integer() });
  const schema = {
    things,
    owners,
    ofOwners: relations(owners, ({ many }) => ({ things: many(things) })),
    ofThings: relations(things, ({ one }) => ({
      owner: one(owners, { fields: [things.ownerId], references: [owners.id] }),
    })),
  };
  const db = open(new pg.Pool(settingsOf('postgres')), { schema });
  return {
    // Its `jsonb()` parses text twice, and its relations round what a number cannot hold.
    lacks: ['anyDigits'],
    lacksInJoin: ['id', 'serial', 'balance', 'ids'],
    insert: (row) => db.insert(things).values(row),
    update: (row) => db.update(things).set(row),
    select: () => db.query.things.findFirst(),
    selectOwner: () => db.query.owners.findFirst({ with: { things: true } }),
    close: () => db.$client.end(),
  };
}

export const drizzle = [{ name: 'Drizzle', via: 'drizzle', database: 'postgres', connect }];
