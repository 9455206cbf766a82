import { PGlite } from '@electric-sql/pglite';
import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { fromRow, toColumns, type Email } from 'modelwright';
import { config } from './config.js';
import { User, type UserFilter } from './user.js';

const UNIQUE_VIOLATION = '23505';

/** The table of users. Column names come from the declaration, never from a request. */
@Injectable()
export class Users {
  private readonly db = new PGlite(config.dataFolder);

  async onModuleInit(): Promise<void> {
    await this.db.exec(`create table if not exists users (
      id uuid primary key, email text not null unique, display_name text not null,
      born_on date, newsletter boolean not null, password_hash text not null)`);
  }

  onApplicationShutdown(): Promise<void> {
    return this.db.close();
  }

  async has(email: Email): Promise<boolean> {
    return (await this.query('select * from users where email = $1', [String(email)])).length > 0;
  }

  async get(id: string): Promise<User> {
    const [user] = await this.query('select * from users where id = $1', [id]);
    if (!user) throw new NotFoundException();
    return user;
  }

  list({ newsletter, ids, limit }: UserFilter): Promise<User[]> {
    return this.query(
      `select * from users
       where ($1::boolean is null or newsletter = $1) and ($2::uuid[] is null or id = any($2))
       order by email limit $3`,
      [newsletter, ids, limit],
    );
  }

  async insert(user: User): Promise<void> {
    const columns = toColumns(user, { via: 'pglite' });
    const names = Object.keys(columns);
    const places = names.map((_, index) => `$${index + 1}`);
    await this.query(`insert into users (${names}) values (${places})`, Object.values(columns));
  }

  /** Writes only what differs, so that requests which change different columns undo nothing. */
  async update(user: User, before: User): Promise<void> {
    const columns = toColumns(user, { via: 'pglite', since: before });
    const changes = Object.keys(columns).map((name, index) => `${name} = $${index + 2}`);
    if (changes.length === 0) return;
    const values = [user.id, ...Object.values(columns)];
    await this.query(`update users set ${changes} where id = $1`, values);
  }

  private async query(sql: string, values: unknown[]): Promise<User[]> {
    const { rows } = await this.db.query(sql, values).catch((error: { code?: string }) => {
      // Two requests can pass the uniqueness rule at once. The index has the last word.
      throw error.code === UNIQUE_VIOLATION ? new ConflictException('email: is taken') : error;
    });
    return rows.map((row) => User.parse(row, fromRow({ via: 'pglite' })));
  }
}
