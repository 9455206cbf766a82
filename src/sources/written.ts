// What all sources of text share: the wider spellings, and the options that steer them.
import type { Spelling } from '../engine/conversion.js';
import { isObject } from '../engine/objects.js';
import { checkedOptions, type ParseOptions } from '../engine/options.js';
import type { Codec, Context, Source } from '../engine/protocol.js';
import { demand } from '../errors/declaration.js';
import type { SourceOptions } from '../schema/standard.js';
import type { SourceInputs } from '../schema/wire-types.js';
import { demandLocale } from '../text/locale.js';
import type { ConversionOptions } from '../text/options.js';
import { readWrittenDate } from '../text/written-date.js';
import { readWrittenNumber } from '../text/written-number.js';

export const WRITTEN: Spelling = {
  numeral: readWrittenNumber,
  date: readWrittenDate,
  // What `toColumns` writes for a date, whatever its format.
  alwaysIso: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/,
};

/** Whether an input is one of the words that the option `noValue` lists. */
export function isNoValue(input: unknown, { options }: Pick<Context, 'options'>): boolean {
  if (!options?.noValue || typeof input !== 'string') return false;
  const word = input.trim().toLowerCase();
  return options.noValue.some((each) => each.trim().toLowerCase() === word);
}

/** The elements of a list that is written as one text. A separator may also stand at its end. */
export function splitList(text: string, separator: string): string[] {
  const elements = text.split(separator).map((element) => element.trim());
  return elements.at(-1) === '' ? elements.slice(0, -1) : elements;
}

/**
 * Reads the elements that a source has made of an input that was no list. A list that contains itself
 * would make a list of its only element again, without end.
 */
export function readElements(
  list: Codec,
  elements: unknown,
  context: Context,
  depth: number,
): unknown {
  if (!Array.isArray(elements) || elements.length !== 1) return list.read(elements, context, depth);
  const { loneIn } = context;
  if (loneIn.includes(list)) return context.mismatch('an array', elements[0], list.kind);
  return context.using('loneIn', [...loneIn, list], () => list.read(elements, context, depth));
}

/** Refuses wrong options at once, and not when the first cell happens to need them. */
export function checkedConversion<Options extends ConversionOptions | undefined>(
  options: Options,
  more?: readonly string[],
): Options {
  if (!isObject(checkedOptions(options, more))) return options;
  const { locale, units, noValue, serialDates, separator } = options as ConversionOptions;
  if (locale !== undefined) demandLocale(locale);
  if (units !== undefined) {
    const areSigns =
      Array.isArray(units) &&
      units.every((unit) => typeof unit === 'string' && /^[^\d]*[^\d\s.,+-][^\d]*$/.test(unit));
    demand(areSigns, 'units', 'a list of signs or words, such as ["€"]', units);
  }
  if (noValue !== undefined) {
    const areWords = Array.isArray(noValue) && noValue.every((word) => typeof word === 'string');
    demand(areWords, 'noValue', 'a list of words, such as ["n/a"]', noValue);
  }
  const isSeparator = separator === undefined || (typeof separator === 'string' && separator);
  demand(isSeparator, 'separator', 'text such as ","', separator);
  const isSystem = serialDates === undefined || serialDates === 1900 || serialDates === 1904;
  demand(isSystem, 'serialDates', '1900 or 1904', serialDates);
  return options;
}

/** The options of a parse from this source. Its callers give the name that types its input. */
export const withSource = <Name extends keyof SourceInputs<unknown>>(
  source: Source,
  options: ParseOptions | undefined,
  more?: readonly string[],
): SourceOptions<Name> =>
  (options
    ? { ...checkedConversion(options, more), '~source': source }
    : (source.plainOptions ??= Object.freeze({ '~source': source }))) as SourceOptions<Name>;
