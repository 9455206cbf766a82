// The manual's repositories, and the types of all clients.
import { spawnSync } from 'node:child_process';
import { PrismaPg } from '@prisma/adapter-pg';
import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../support/helpers.js';
import { settingsOf } from './connections.js';
import { PrismaClient } from './repositories/generated/client.js';
import * as kysely from './repositories/kysely.js';
import * as prisma from './repositories/prisma.js';
import { User } from './repositories/user.js';

it.each([
  ['Prisma', (pool) => prisma.usersIn(new PrismaClient({ adapter: new PrismaPg(pool) }))],
  ['Kysely', (pool) => kysely.usersIn(new Kysely({ dialect: new PostgresDialect({ pool }) }))],
])('adds, finds and saves a user with %s', async (_, open) => {
  const pool = new pg.Pool(settingsOf('postgres'));
  onTestFinished(() => pool.end());
  await pool.query(`drop table if exists users, posts;
    create table users (id int8 primary key, display_name text, born_on date, address jsonb);
    create table posts (id int, title text, user_id int8);
    insert into posts values (1, 'Notes', 7)`);
  const users = open(pool);
  const json = { id: '7', displayName: 'Ada', bornOn: '1815-12-10', address: { city: 'London' } };
  await users.add(User.parse(json));
  const found = await users.find(7n);
  expect(found.toJSON()).toEqual({ ...json, posts: [{ title: 'Notes' }] });

  await users.save(found, found);
  await users.save(found.clone().applyPatch({ displayName: 'A. L.', address: null }), found);
  const { rows } = await pool.query(
    'select display_name, address is null as is_cleared from users',
  );
  expect(rows).toEqual([{ display_name: 'A. L.', is_cleared: true }]);
  expect(await users.find(8n)).toBeUndefined();
});

it('compiles them, and types.ts, without a cast', () => {
  const result = spawnSync('npx', ['tsc', '--project', 'test/databases'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(result).toMatchObject({ stdout: '', status: 0 });
});
