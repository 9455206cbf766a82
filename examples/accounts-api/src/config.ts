import { Document, field, fromEnv } from 'modelwright';

class Config extends Document.with({
  port: field.int({ min: 0, max: 65_535 }).default(3000),
  /** Without a folder, the database lives in memory. */
  dataFolder: field.string().optional(),
}) {}

/** Reads `ACCOUNTS_PORT` and `ACCOUNTS_DATA_FOLDER`. */
export const config = Config.parse(process.env, fromEnv({ prefix: 'ACCOUNTS_' }));
