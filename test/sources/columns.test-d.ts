import * as pg from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';
import { Document, Email, field, toColumns } from 'modelwright';
import { expectTypeOf, it } from 'vitest';

class User extends Document.with({
  id: field.bigint(),
  email: Email,
  bornOn: field.day().key('born').optional(),
  seenAt: field.date().nullable(),
  tier: field.enum(['free', 'paid']).default('free'),
  balance: field.decimal({ scale: 2 }),
  login: Document.with({ pin: field.string().secret(), at: field.date() }),
}) {}
const users = pg.pgTable('users', {
  id: pg.bigint({ mode: 'bigint' }).primaryKey(),
  email: pg.text().notNull(),
  bornOn: pg.date('born_on'),
  seenAt: pg.timestamp('seen_at', { withTimezone: true }),
  tier: pg.text({ enum: ['free', 'paid'] }).notNull(),
  balance: pg.numeric().notNull(),
  login: pg.jsonb().$type<{ pin: string; at: string }>().notNull(),
});
const [db, user] = [drizzle(), User.parse({})];

it('gives Drizzle its values without a cast', () => {
  void db.insert(users).values(toColumns(user, { orm: true }));
  void db.update(users).set(toColumns(user, { orm: true, since: user }));
  expectTypeOf(toColumns(user, { orm: true, since: user }).bornOn).toEqualTypeOf<
    string | null | undefined
  >();
  // @ts-expect-error -- without `orm`, the keys are columns
  void db.insert(users).values(toColumns(user));
});

it('names each column as toColumns does, and leaves out a relation', () => {
  const int = field.int();
  const Row = Document.with({
    allowedIPs: int,
    K8S: int,
    userID2Name: int,
    HTMLPage: int,
    a: int.key('bornOn'),
    b: int.column({ name: 'x' }).column({ json: false }),
    c: int.column(false),
  });
  expectTypeOf(toColumns(new Row(), { via: 'pg' })).toEqualTypeOf<
    Record<'allowed_ips' | 'k8s' | 'user_id2_name' | 'html_page' | 'born_on' | 'x', number>
  >();
  expectTypeOf(toColumns(new Row(), { orm: true })).not.toHaveProperty('c');
});
