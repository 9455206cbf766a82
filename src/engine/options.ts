import { demand, demandOptions } from '../errors/declaration.js';
import type { Messages } from '../errors/wording.js';
import type { ConversionOptions } from '../text/options.js';
import { isObject } from './objects.js';

/** Options of `parse` and its relatives. */
export interface ParseOptions extends ConversionOptions {
  /** Convert text to the declared types. For a form or a query, prefer its source. */
  readonly coerce?: boolean | undefined;
  /** Words the issues of this parse, before the `messages` of `configure`. */
  readonly messages?: Messages | undefined;
  /** What asynchronous rules get as their second argument, such as a database. */
  readonly context?: unknown;
}

// One object often serves `buildAll`, `build`, `parse` and `toRow`, so each takes the others' names.
const NAMES = [
  'coerce',
  '~source',
  'decimal',
  'timeZone',
  'messages',
  'context',
  'locale',
  'units',
  'noValue',
  'serialDates',
  'separator',
  'primitives',
  'orm',
  'via',
  'dbNull',
  'onError',
  'missingColumns',
  'blankRows',
];

/** Refuses a misspelt option: `timezone` would shift every date without a word. */
export function checkedOptions<Options>(options: Options): Options {
  if (isObject(options)) {
    for (const name in options) {
      if (name !== 'coerce' && name !== '~source' && !NAMES.includes(name)) {
        demandOptions(options, 'options', NAMES);
      }
    }
    const { messages } = options as ParseOptions;
    demand(!messages || typeof messages === 'function', 'messages', 'a function', messages);
  }
  return options;
}
