// Each client takes what `toColumns` gives, and no wrong table does. This file is compiled, and never run.
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import * as core from 'drizzle-orm/pg-core';
import type { ColumnType, JSONColumnType, Kysely } from 'kysely';
import {
  AbstractItem,
  buildRequiredIntGetter,
  Document,
  Email,
  field,
  toColumns,
  ValueCollection,
} from 'modelwright';
import type { Repository } from 'typeorm';
import { Prisma, type PrismaClient } from './generated/postgres/client.js';

class Address extends Document.with({
  zip: field.string().key('plz'),
  since: field.date(),
  more: field.record(field.unknown()),
}) {}
class Thing extends Document.with({
  id: field.bigint(),
  name: Email,
  balance: field.decimal().nullable(),
  isActive: field.bool().default(true),
  bornOn: field.day().key('born').column({ name: 'born_on' }).optional(),
  seenAt: field.date(),
  tier: field.enum(['free', 'paid']),
  data: field.bytes().optional(),
  address: field.of(Address).optional(),
  anyText: field.unknown(),
  labels: field.array(field.bigint()).column({ json: true }).optional(),
  days: field.array(field.day()),
  instants: ValueCollection.of(field.date()),
  owner: field.of(Address).optional().column(false),
}) {}
const [thing, since] = [new Thing(), new Thing()];
const other = new (Document.with({ id: field.date(), title: field.string() }))();

export function withPrisma(db: PrismaClient) {
  const options = { via: 'prisma', dbNull: Prisma.DbNull } as const;
  void db.thing.create({ data: toColumns(thing, options) });
  void db.thing.create({ data: toColumns(thing, { via: 'prisma' }) });
  void db.thing.update({ where: { id: 1n }, data: toColumns(thing, { ...options, since }) });
  void db.owner.create({
    data: toColumns(new (AbstractItem.with({ id: buildRequiredIntGetter('id') }))(), options),
  });
  // @ts-expect-error: another table
  void db.owner.create({ data: toColumns(thing, options) });
  // @ts-expect-error: another class
  void db.thing.update({ where: { id: 1n }, data: toColumns(other, { ...options, since: other }) });
}

export function withDrizzle(db: NodePgDatabase) {
  const things = core.pgTable('things', {
    id: core.bigint({ mode: 'bigint' }).primaryKey(),
    name: core.text().notNull(),
    balance: core.numeric(),
    isActive: core.boolean().notNull(),
    bornOn: core.date(),
    seenAt: core.timestamp().notNull(),
    tier: core.pgEnum('tier', ['free', 'paid'])().notNull(),
    data: core.customType<{ data: Buffer }>({ dataType: () => 'bytea' })(),
    address: core.jsonb().$type<{ plz: string; since: string }>(),
    anyText: core.jsonb().notNull(),
    labels: core.jsonb().$type<string[]>(),
    days: core.date().array().notNull(),
    instants: core.timestamp().array().notNull(),
  });
  void db.insert(things).values(toColumns(thing, { via: 'drizzle' }));
  void db.update(things).set(toColumns(thing, { via: 'drizzle', since }));
  // @ts-expect-error: another class
  void db.insert(things).values(toColumns(other, { via: 'drizzle' }));
  // @ts-expect-error: another tool
  void db.insert(things).values(toColumns(thing, { via: 'prisma' }));
}

interface Columns {
  id: ColumnType<string, bigint | string, bigint | string>;
  name: string;
  balance: string | null;
  born_on: string | null;
  tier: 'free' | 'paid';
  data: Buffer | null;
  address: JSONColumnType<{ plz: string }> | null;
  any_text: ColumnType<unknown, string, string>;
  labels: JSONColumnType<string[]> | null;
}

export function withKysely(
  db: Kysely<{
    postgres: Columns & { is_active: boolean; seen_at: Date; days: string[]; instants: Date[] };
    mysql: Columns & { is_active: boolean; seen_at: Date; days: string; instants: string };
    sqlite: Columns & { is_active: number; seen_at: string; days: string; instants: string };
  }>,
) {
  db.insertInto('postgres').values(toColumns(thing, { via: 'pg' }));
  db.updateTable('postgres').set(toColumns(thing, { via: 'pg', since }));
  db.insertInto('mysql').values(toColumns(thing, { via: 'mysql2' }));
  db.insertInto('sqlite').values(toColumns(thing, { via: 'sqlite' }));
  db.updateTable('sqlite').set(toColumns(thing, { via: 'sqlite', since }));
  // @ts-expect-error: another table
  db.insertInto('sqlite').values(toColumns(thing, { via: 'pg' }));
  // @ts-expect-error: another class
  db.updateTable('postgres').set(toColumns(other, { via: 'pg', since: other }));
}

export function withTypeorm(
  things: Repository<{
    id: string;
    name: string;
    balance: string | null;
    isActive: boolean;
    bornOn: string | null;
    seenAt: Date;
    tier: 'free' | 'paid';
    data: Buffer | null;
    address: { plz: string; since: string } | null;
    anyText: unknown;
    labels: string[] | null;
    days: string[];
    instants: Date[];
  }>,
) {
  void things.insert(toColumns(thing, { via: 'typeorm' }));
  void things.update('1', toColumns(thing, { via: 'typeorm', since }));
  // @ts-expect-error: another class
  void things.insert(toColumns(other, { via: 'typeorm' }));
}
