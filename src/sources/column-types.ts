// What reading and writing a row agree on: the key of each field, and which columns are JSON.
import { optionsOf } from '../engine/codec-kinds.js';
import type { Codec, FieldCodec } from '../engine/protocol.js';
import { isUntyped } from '../engine/traits.js';
import { demand } from '../errors/declaration.js';
import { ANY } from '../fields/unknown.js';
import { toWords } from '../text/snake-case.js';
import { isStructured } from './json-text.js';

/** What is at the other end of a row. Give `toColumns` and `fromRow` the same. Default: a driver that parses JSON. */
export interface DatabaseOptions {
  /** For SQLite: dates are ISO text, structured values are JSON text, and booleans are 0 and 1. */
  readonly primitives?: boolean | undefined;
  /** For Drizzle, Prisma, Sequelize and TypeORM: keys are property names, and the ORM encodes JSON. */
  readonly orm?: boolean | undefined;
}

export type Peer = 'driver' | 'primitives' | 'orm';

export function peerOf(options: DatabaseOptions | undefined): Peer {
  demand(!(options?.primitives && options.orm), 'primitives', 'not to stand beside orm', true);
  return options?.orm ? 'orm' : options?.primitives ? 'primitives' : 'driver';
}

export const columnOf = ({ column, key }: FieldCodec): string => column ?? toWords(key);

/** Whether a type's values may be of several kinds, which a cell of text does not tell apart. */
export const isOpenType = (codec: Codec): boolean => codec.kind === 'union' || isUntyped(codec);

const isText = (core: Codec): boolean =>
  !isStructured(core) &&
  !['int', 'float', 'bool'].includes(core.kind) &&
  (core.choices?.some((choice) => typeof choice === 'string') ?? true);

/** Whether a type holds both text and structured data, which only JSON keeps apart. `ANY`, of undeclared keys, does not count. */
export function needsJson(core: Codec): boolean {
  if (core.kind === 'any') return core !== ANY;
  const options = core.kind === 'union' ? optionsOf(core) : [];
  return (
    options.some(isText) && options.some((option) => isStructured(option) || option.kind === 'any')
  );
}

/** Whether a field's column is JSON: as `.column()` says, or else as its type needs. */
export const isJsonColumn = (codec: Codec): boolean =>
  codec.isJsonColumn ?? (codec.inner ? isJsonColumn(codec.inner) : needsJson(codec));
