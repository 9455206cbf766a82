import { isBlank } from '../text/blank.js';
import { COMMA, NO_MARK, POINT, readShortDecimal } from '../text/number-text.js';
import type { ConversionOptions } from '../text/options.js';
import { PARSED_JSON, WIRE } from './context.js';
import { convert, PLAIN_SPELLING, type Spelling } from './conversion.js';
import { FAILED } from './fault-log.js';
import type { Codec, Context, Kind, Shortcut, Source } from './protocol.js';
import { isUntyped } from './traits.js';

/** Reads an input that may be text: nothing if it is empty, and otherwise what it converts to. */
export function readText(
  codec: Codec,
  input: unknown,
  context: Context,
  depth: number,
  spelling: Spelling,
): unknown {
  if (codec.kind !== 'wrapper' && !codec.input) {
    input = context.source.isEmpty!(codec, input, context)
      ? undefined
      : convert(codec, input, context, spelling);
  }
  return input === FAILED ? FAILED : codec.read(input, context, depth);
}

/** In a union, a value that fits an option as it is must not be converted for an earlier one. */
export const readExactly =
  (codec: Codec, input: unknown, context: Context, depth: number) => (): unknown =>
    // `null` is no value there, and so no input for `.preprocess()`.
    context.using('source', input === null ? PARSED_JSON : WIRE, () =>
      codec.read(input, context, depth),
    );

/** The decimal mark that a short number may have. With a locale, only whole ones are short. */
const markOf = (options: ConversionOptions | undefined): number =>
  !options?.decimal
    ? options?.locale
      ? NO_MARK
      : POINT
    : options.decimal === ','
      ? COMMA
      : options.decimal === '.'
        ? POINT
        : NaN;

function readShortFloat(text: string, options: ConversionOptions | undefined): number {
  const mark = markOf(options);
  return Number.isNaN(mark) ? NaN : readShortDecimal(text, mark);
}

const unlessBlank = (text: string): string | undefined => (isBlank(text) ? undefined : text);

const AS_IT_IS: Shortcut = {};
const FILLED: Shortcut = { text: unlessBlank };
const DIGITS: Shortcut = {
  text: (text, options) => (markOf(options) === POINT ? text : undefined),
};

const SHORTCUTS: Partial<Record<Kind, Shortcut>> = {
  int: { text: (text) => readShortDecimal(text, NO_MARK) },
  float: { text: readShortFloat },
  bool: {
    text: (text) =>
      text === 'true' ||
      text === 'on' ||
      text === '1' ||
      (text === 'false' || text === '0' ? false : undefined),
    other: (input) => (input === 1 || input === 0 ? input === 1 : input),
  },
  bigint: DIGITS,
  decimal: DIGITS,
};

/** The shortcut of `readText`: the usual spellings, converted without any allocation. */
export function textShortcut(codec: Codec, keepsBlank = true): Shortcut | undefined {
  const { kind } = codec;
  if (kind === 'union' || isUntyped(codec)) return undefined;
  return kind === 'string' && keepsBlank ? AS_IT_IS : (SHORTCUTS[kind] ?? FILLED);
}

/** The source behind `{ coerce: true }`. */
export const COERCED: Source = {
  name: 'coerced',
  isJson: true,
  isEmpty: (codec, input) => codec.isEmpty(input),
  read: (codec, input, context, depth) => readText(codec, input, context, depth, PLAIN_SPELLING),
  shortcut: textShortcut,
};
