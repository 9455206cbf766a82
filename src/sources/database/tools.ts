// All that is known of each database tool. To add one, add a row to `TOOLS` and to `CellTypes`.
import { demand } from '../../errors/declaration.js';
import { oneOf } from '../../errors/quote.js';
import type { CellTypes, Via } from '../../schema/cell-types.js';
import {
  asItIs,
  onLocalClock,
  onUtcClock,
  toBuffer,
  toBytesElement,
  toDayText,
  toIso,
  toJsonData,
  toJsonElement,
  toJsonText,
  toMidnight,
  toUint8Array,
  withLiteral,
} from './cell-writers.js';

/** What a tool needs for each kind of value. */
export interface CellWriters {
  readonly date: (date: Date) => unknown;
  /** For the midnight UTC of a date whose format has no time. Its column may be a date or a timestamp. */
  readonly midnight: (date: Date) => unknown;
  readonly day: (day: string) => unknown;
  readonly bigint: (value: bigint) => unknown;
  /** Without it, the tool would store them wrongly, and they are refused. */
  readonly bytes: ((bytes: ArrayBufferView) => unknown) | undefined;
  /** For the data of a JSON column. */
  readonly json: (data: unknown) => unknown;
  /** For a sub-document, a record or a list in a column that is not marked as JSON. Default: `json`. */
  readonly structure?: (data: unknown) => unknown;
  /** For the cells of an SQL array. Default: as they are. */
  readonly array?: (cells: unknown[]) => unknown;
  /** Whether it takes instances of its own classes, such as a decimal's. */
  readonly takesInstances?: boolean;
  /** Whether it knows only text, numbers and bytes, and so gives JSON back as text. */
  readonly isPrimitive?: boolean;
  /** What differs for the elements of an SQL array. Without it, a list is JSON. */
  readonly elements?: Partial<CellWriters> | undefined;
}

export interface Tool extends CellWriters {
  /** Its name for `via`. The modes that name no tool have none. */
  readonly via?: string;
  readonly keys: 'columns' | 'properties';
  /** The zone in which it stores a date in a column that has none. */
  readonly clock?: 'process' | 'UTC';
  /** Whether it may give MySQL's `0000-00-00` as a day in 1899. */
  readonly hasZeroDates?: boolean;
  /** Whether it clears a JSON column only by the option `dbNull`, and a list not at all. */
  readonly refusesNull?: boolean;
}

const SERVER: Tool = {
  keys: 'columns',
  clock: 'process',
  date: asItIs,
  midnight: asItIs,
  day: asItIs,
  bigint: String,
  bytes: toBuffer,
  json: toJsonText,
  elements: {},
};

const ORM: Tool = { ...SERVER, keys: 'properties', json: toJsonData, takesInstances: true };

const SQLITE: Tool = {
  keys: 'columns',
  date: toIso,
  midnight: toIso,
  day: asItIs,
  bigint: String,
  bytes: toBuffer,
  json: toJsonText,
  isPrimitive: true,
};

const TOOLS = {
  pg: { ...SERVER, midnight: onUtcClock },
  // It learns each column's type, so a list of documents that is left as data fits a jsonb too.
  pglite: {
    ...SERVER,
    date: onLocalClock,
    bytes: toUint8Array,
    array: withLiteral,
    elements: { structure: asItIs },
  },
  'postgres.js': { ...SERVER, clock: 'UTC', json: toJsonData, elements: { json: toJsonElement } },
  mysql2: { ...SERVER, midnight: toDayText, elements: undefined, hasZeroDates: true },
  sqlite: SQLITE,
  prisma: {
    ...ORM,
    clock: 'UTC',
    day: toMidnight,
    bigint: asItIs,
    bytes: toUint8Array,
    refusesNull: true,
  },
  drizzle: { ...ORM, clock: 'UTC', bigint: asItIs, elements: { bytes: toBytesElement } },
  typeorm: { ...ORM, midnight: onUtcClock },
  sequelize: {
    ...ORM,
    clock: 'UTC',
    midnight: toDayText,
    elements: { bytes: undefined },
  },
} satisfies Record<keyof CellTypes, Tool>;

/** Without `via`, a list has what its JSON has. Only a date in a format, and bytes, would be stored wrongly. */
const UNNAMED = {
  bytes: asItIs,
  hasZeroDates: true,
  elements: { date: toIso, midnight: toIso, bigint: String, json: asItIs, takesInstances: false },
};

export const ANY_DRIVER: Tool = { ...SERVER, ...UNNAMED, structure: asItIs };
const ANY_ORM: Tool = { ...ORM, ...UNNAMED, bigint: asItIs, json: asItIs };
export const PRIMITIVES: Tool = { ...SQLITE, ...UNNAMED, elements: undefined };

const NAMED = new Map(Object.entries<Tool>(TOOLS).map(([via, tool]) => [via, { ...tool, via }]));

/** What is at the other end of a row. Give `toColumns` and `fromRow` the same. */
export interface DatabaseOptions {
  /** The driver or ORM. For Kysely and Knex, name the driver below them. */
  readonly via?: Via | undefined;
  /** With `via: 'prisma'`: `Prisma.DbNull`, which clears a JSON column. */
  readonly dbNull?: unknown;
  /** Without `via`: dates are ISO text, structured values are JSON text, and booleans are 0 and 1. */
  readonly primitives?: boolean | undefined;
  /** Without `via`: keys are property names, and an ORM encodes JSON. */
  readonly orm?: boolean | undefined;
}

export function toolOf(options: DatabaseOptions | undefined): Tool {
  if (options === undefined) return ANY_DRIVER;
  const { via, dbNull, primitives, orm } = options;
  demand(!(primitives && orm), 'primitives', 'not to stand beside orm', true);
  const tool =
    via === undefined ? (orm ? ANY_ORM : primitives ? PRIMITIVES : ANY_DRIVER) : NAMED.get(via);
  if (!tool) demand(false, 'via', oneOf([...NAMED.keys()]), via);
  demand(
    via === undefined || !(primitives || orm),
    'via',
    'not to stand beside primitives or orm',
    via,
  );
  demand(
    dbNull === undefined || tool.refusesNull,
    'dbNull',
    'to stand beside via: "prisma"',
    dbNull,
  );
  return tool;
}

/** Makes something once for each tool. */
export function perTool<T>(make: (tool: Tool) => T): (tool: Tool) => T {
  const known = new Map<Tool, T>();
  return (tool) => known.get(tool) ?? known.set(tool, make(tool)).get(tool)!;
}
