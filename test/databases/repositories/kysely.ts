import type { JSONColumnType, Kysely } from 'kysely';
import { jsonArrayFrom } from 'kysely/helpers/postgres';
import { fromRow, toColumns } from 'modelwright';
import { User } from './user.js';

export interface Tables {
  users: {
    id: string;
    display_name: string;
    born_on: string | null;
    address: JSONColumnType<{ city: string }> | null;
  };
  posts: { title: string; user_id: string };
}

export const usersIn = (db: Kysely<Tables>) => ({
  async add(user: User) {
    await db
      .insertInto('users')
      .values(toColumns(user, { via: 'pg' }))
      .execute();
  },
  async find(id: bigint) {
    const row = await db
      .selectFrom('users')
      .selectAll()
      .select(({ selectFrom }) =>
        jsonArrayFrom(selectFrom('posts').select('title').whereRef('user_id', '=', 'users.id')).as(
          'posts',
        ),
      )
      .where('id', '=', `${id}`)
      .executeTakeFirst();
    return row && User.parse(row, fromRow({ via: 'pg' }));
  },
  async save(user: User, since: User) {
    const changes = toColumns(user, { via: 'pg', since });
    if (Object.keys(changes).length === 0) return;
    await db.updateTable('users').set(changes).where('id', '=', `${since.id}`).execute();
  },
});
