import { PrismaMariaDb } from '@prisma/adapter-mariadb';
import { PrismaPg } from '@prisma/adapter-pg';
import { settingsOf } from '../connections.js';

async function connect({ dialect }) {
  const { Prisma, PrismaClient } = await import(`../generated/${dialect}/client.ts`);
  const Adapter = dialect === 'postgres' ? PrismaPg : PrismaMariaDb;
  const db = new PrismaClient({ adapter: new Adapter(settingsOf(dialect)) });
  return {
    // Its time of day is a `Date`.
    lacks: dialect === 'postgres' ? ['opensAt', 'times'] : ['opensAt'],
    options: { dbNull: Prisma.DbNull },
    insert: (data) => db.thing.create({ data }),
    update: (data) => db.thing.updateMany({ data }),
    select: () => db.thing.findFirst(),
    selectOwner: () => db.owner.findFirst({ include: { things: true } }),
    close: () => db.$disconnect(),
  };
}

export const prisma = ['postgres', 'mariadb'].map((database) => ({
  name: 'Prisma',
  via: 'prisma',
  database,
  connect,
}));
