import { isBlank } from '../text/blank.js';
import { COMMA, NO_MARK, POINT, readShortDecimal } from '../text/number-text.js';
import type { ConversionOptions } from '../text/options.js';
import { convert, PLAIN_SPELLING, type Spelling } from './conversion.js';
import { FAILED } from './fault-log.js';
import type { Codec, Context, Generator, Shortcut, Source } from './protocol.js';
import { isUntyped } from './traits.js';

/** Reads an input that may be text: nothing if it is empty, and otherwise what it converts to. */
export function readText(
  codec: Codec,
  input: unknown,
  context: Context,
  depth: number,
  spelling: Spelling,
): unknown {
  if (codec.kind !== 'wrapper') {
    input = context.source.isEmpty!(codec, input, context)
      ? undefined
      : convert(codec, input, context, spelling);
  }
  return input === FAILED ? FAILED : codec.read(input, context, depth);
}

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

function toShortNumber(input: unknown, mark: number): unknown {
  if (typeof input !== 'string') return input;
  return mark === mark ? readShortDecimal(input, mark) : NaN;
}

/** The shortcut of `readText`: the usual spellings, converted without any allocation. */
export function emitText(
  generator: Generator,
  codec: Codec,
  input: string,
  keepsBlank: boolean,
): Shortcut | undefined {
  const { kind } = codec;
  const filled = `!${generator.constant(isBlank)}(${input})`;
  let before = kind === 'string' && keepsBlank ? 'true' : filled;
  let converted = input;
  if (kind === 'int' || kind === 'float') {
    const mark = kind === 'int' ? NO_MARK : `${generator.constant(markOf)}(context.options)`;
    before = `(found = ${generator.constant(toShortNumber)}(${input}, ${mark}), true)`;
    converted = 'found';
  } else if (kind === 'bool') {
    before = `(found = ${input} === "true" || ${input} === "on" || ${input} === "1" || ${input} === 1 || (${input} === "false" || ${input} === "0" || ${input} === 0 ? false : ${input}), true)`;
    converted = 'found';
  } else if (kind === 'decimal' || kind === 'bigint') {
    before = `${generator.constant(markOf)}(context.options) === ${POINT}`;
  } else if (kind === 'union' || isUntyped(codec)) return undefined;
  const shortcut = codec.emitRead?.(generator, converted);
  if (!shortcut) return undefined;
  const when = `context.options?.noValue === undefined && ${before} && ${shortcut.when}`;
  const then = shortcut.then ?? (converted === input ? undefined : converted);
  return { when, then, isSure: !shortcut.then || shortcut.isSure };
}

/** The source behind `{ coerce: true }`. */
export const COERCED: Source = {
  name: 'coerced',
  isJson: true,
  isEmpty: (codec, input) => codec.isEmpty(input),
  read: (codec, input, context, depth) => readText(codec, input, context, depth, PLAIN_SPELLING),
  emitRead: (generator, codec, input) => emitText(generator, codec, input, true),
};
