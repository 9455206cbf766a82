import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { columnsFor } from './table.js';

const FOLDER = import.meta.dirname;

const TYPES = {
  int8: ['BigInt'],
  float8: ['Float'],
  numeric: ['Decimal', '@db.Decimal(30, 2)'],
  bool: ['Boolean'],
  text: ['String'],
  date: ['DateTime', '@db.Date'],
  time: ['DateTime', '@db.Time'],
  timestamptz: ['DateTime', '@db.Timestamptz', '@db.Timestamp(3)'],
  timestamp: ['DateTime'],
  uuid: ['String', '@db.Uuid', '@db.Char(36)'],
  tier: ['tier'],
  bytea: ['Bytes'],
  json: ['Json'],
};

function schemaOf(dialect) {
  const fields = columnsFor(dialect).map(({ property, column, type, isArray }) => {
    const [name, inPostgres = '', inMariadb = inPostgres] = TYPES[type];
    const suffix = property === 'id' ? ' @id' : isArray ? '[]' : '?';
    return `${property} ${name}${suffix} @map("${column}") ${dialect === 'postgres' ? inPostgres : inMariadb}`;
  });
  return `generator client {
      provider = "prisma-client"
      output = "./${dialect}"
    }
    datasource db {
      provider = "${dialect === 'postgres' ? 'postgresql' : 'mysql'}"
    }
    enum tier {
      free
      paid
    }
    model Owner {
      id Int @id
      things Thing[]
      @@map("owners")
    }
    model Thing {
      ${fields.join('\n')}
      ownerId Int? @map("owner_id")
      owner Owner? @relation(fields: [ownerId], references: [id])
      @@map("things")
    }`;
}

/** Generates a client for the table on each server, and that of the manual's repository. */
export function generateClients() {
  mkdirSync(join(FOLDER, 'generated'), { recursive: true });
  const schemas = ['postgres', 'mariadb'].map((dialect) => {
    writeFileSync(join(FOLDER, `generated/${dialect}.prisma`), schemaOf(dialect));
    return `generated/${dialect}.prisma`;
  });
  for (const schema of [...schemas, 'repositories/schema.prisma']) {
    execFileSync('npx', ['--no', 'prisma', 'generate', '--schema', schema], {
      cwd: FOLDER,
      env: { ...process.env, CHECKPOINT_DISABLE: '1' },
      stdio: 'pipe',
    });
  }
}
