import { fromRow, toColumns } from 'modelwright';
import { Prisma, type PrismaClient } from './generated/client.js';
import { User } from './user.js';

const options = { via: 'prisma', dbNull: Prisma.DbNull } as const;

export const usersIn = (db: PrismaClient) => ({
  async add(user: User) {
    await db.user.create({ data: toColumns(user, options) });
  },
  async find(id: bigint) {
    const row = await db.user.findUnique({ where: { id }, include: { posts: true } });
    return row ? User.parse(row, fromRow(options)) : undefined;
  },
  async save(user: User, since: User) {
    const data = toColumns(user, { ...options, since });
    if (Object.keys(data).length > 0) await db.user.update({ where: { id: since.id }, data });
  },
});
