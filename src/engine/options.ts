import { demandOptions } from '../errors/declaration.js';
import { isObject } from './objects.js';

/** How text is read. */
export interface ConversionOptions {
  /** The decimal mark. Giving it also allows groups of three digits, as in `1.234,5`. */
  readonly decimal?: '.' | ',' | undefined;
  /** The zone of dates that carry no offset: an IANA name or `+02:00`. Default: UTC. */
  readonly timeZone?: string | undefined;
}

/** Options of `parse` and `safeParse`. */
export interface ParseOptions extends ConversionOptions {
  /** Convert text to the declared types, for forms and query strings. Default: `false`. */
  readonly coerce?: boolean | undefined;
}

// One object often serves `buildAll`, `build`, `parse` and `toRow`, so each takes the others' names.
const NAMES = ['coerce', 'decimal', 'timeZone', 'onError'];

/** Refuses a misspelt option: `timezone` would shift every date without a word. */
export function checkedOptions<Options>(options: Options): Options {
  if (isObject(options)) demandOptions(options, 'options', NAMES);
  return options;
}
