import { demand } from '../errors/declaration.js';
import { oneOf } from '../errors/quote.js';
import type { Messages } from '../errors/wording.js';
import type { ConversionOptions } from '../text/options.js';
import { isObject, type Data } from './objects.js';

/** Options of `parse` and its relatives. */
export interface ParseOptions extends ConversionOptions {
  /** Convert text to the declared types. For a form or a query, prefer its source. */
  readonly coerce?: boolean | undefined;
  /** Words the issues of this parse, before the `messages` of `configure`. */
  readonly messages?: Messages | undefined;
  /** What asynchronous rules get as their second argument, such as a database. */
  readonly context?: unknown;
}

const PARSE_OPTIONS = [
  'coerce',
  'messages',
  'context',
  'decimal',
  'timeZone',
  'locale',
  'units',
  'noValue',
  'separator',
  'serialDates',
];
export const ROW_OPTIONS = ['via', 'dbNull', 'primitives', 'orm'];
export const TABLE_OPTIONS = ['onError', 'header', 'missingColumns', 'shortRows', 'blankRows'];

/** The options of a row for a hand-written builder, which may hand them on to any other function. */
export function forBuilder(options: ParseOptions | undefined): ParseOptions | undefined {
  if (!options || ![...ROW_OPTIONS, ...TABLE_OPTIONS].some((name) => name in options)) {
    return options;
  }
  // An option may be inherited, or a getter.
  const known = [...PARSE_OPTIONS, ...ROW_OPTIONS].filter((name) => name in options);
  const values = Object.fromEntries(known.map((name) => [name, (options as Data)[name]]));
  return { '~source': undefined, ...options, ...values } as ParseOptions;
}

/** One object may serve `buildAll`, `build`, `parse` and `toRow`, if it has something for all. */
const servesSeveral = (options: object, name: string): boolean =>
  name !== 'via' && PARSE_OPTIONS.some((each) => each in options);

/** Refuses a misspelt option, or one of another function: `timezone` would shift every date without a word. */
export function checkedOptions<Options>(options: Options, more: readonly string[] = []): Options {
  if (!isObject(options)) return options;
  for (const name in options) {
    if (name === '~source' || PARSE_OPTIONS.includes(name) || more.includes(name)) continue;
    const isKnown = ROW_OPTIONS.includes(name) || TABLE_OPTIONS.includes(name);
    // A source has checked those that it was given.
    const isAllowed = isKnown && ('~source' in options || servesSeveral(options, name));
    demand(isAllowed, 'options', `an option that is ${oneOf([...PARSE_OPTIONS, ...more])}`, name);
  }
  const { messages } = options as ParseOptions;
  demand(!messages || typeof messages === 'function', 'messages', 'a function', messages);
  return options;
}
