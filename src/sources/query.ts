import { either } from '../engine/backtrack.js';
import { unconvertible, type Spelling } from '../engine/conversion.js';
import { FAILED } from '../engine/fault-log.js';
import { isIterable, isObject, isPlainObject } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import type { Codec, Context, Shortcut, Source } from '../engine/protocol.js';
import { readExactly, readText, textShortcut } from '../engine/text-source.js';
import { isUntyped } from '../engine/traits.js';
import { isMarkedNullable } from '../fields/nullable.js';
import type { SourceOptions } from '../schema/standard.js';
import { isBlank } from '../text/blank.js';
import { isBlankTyped, isFileList, isNoFile, isUnchecked } from './form-values.js';
import { isStructured } from './json-text.js';
import { isLoneList, nestKeys } from './nest-keys.js';
import { isNoValue, readElements, splitList, withSource, WRITTEN } from './written.js';

const MAX_BLANK_DEPTH = 8;

/** Whether this is a form library's value for inputs that a browser leaves out: unchecked boxes, and lists without a choice. */
const isUnsent = (input: unknown, depth: number): boolean =>
  input === false ||
  (Array.isArray(input) && input.length === 0) ||
  (isPlainObject(input) &&
    depth < MAX_BLANK_DEPTH &&
    Object.values(input).every((each) => isUnsent(each, depth + 1)));

/** Whether an input, or every input of a group, was left empty. */
function isLeftBlank(input: unknown, context: Pick<Context, 'options'>, depth = 0): boolean {
  if (isBlankTyped(input)) return true;
  if (!isObject(input)) return (input !== null && isBlank(input)) || isNoValue(input, context);
  if (isFileList(input)) return input.length === 0;
  if (!Array.isArray(input) && !isPlainObject(input)) return isNoFile(input);
  const all = Object.values(input);
  const values = Array.isArray(input) ? all : all.filter((value) => !isUnsent(value, depth));
  return (
    values.length > 0 &&
    depth < MAX_BLANK_DEPTH &&
    values.every((value) => isLeftBlank(value, context, depth + 1))
  );
}

export const isEmptyText = (codec: Codec, input: unknown, context: Context): boolean =>
  isLeftBlank(input, context) || isUnchecked(codec, input) || codec.isEmpty(input);

const NUMBERS = ['int', 'float', 'bigint', 'decimal'];

/** Whether text for a type would be read as one number with marks between its groups. */
function isGroupedNumber(codec: Codec, text: unknown, context: Context): boolean {
  if (typeof text !== 'string' || !(context.options?.locale ?? context.options?.decimal)) {
    return false;
  }
  const numeral = WRITTEN.numeral(text, context.options);
  if (typeof numeral !== 'object' || !numeral.isGrouped) return false;
  const { core } = codec;
  return NUMBERS.includes(core.kind) || (core.mayRead(0, context) && !core.mayRead(text, context));
}

/** The elements that the values of one key stand for, or `FAILED`. */
function toElements(codec: Codec, given: readonly unknown[], context: Context): unknown {
  const separator = context.options?.separator;
  const element = codec.codecAt!(0, context)!;
  const values = given
    .filter((value) => !isUnchecked(codec, value))
    .flatMap((value) =>
      separator && typeof value === 'string' && value ? splitList(value, separator) : [value],
    );
  const grouped = separator
    ? -1
    : values.findIndex((value) => isGroupedNumber(element, value, context));
  if (grouped !== -1) {
    const hint = 'in a list it has no group marks: to split the text, give the option "separator"';
    unconvertible(element.core, 'one number', values[grouped], context, hint);
    return context.locate(grouped, context.count - 1, element);
  }
  // In a tuple, or where `null` is a value, a blank has its place.
  if (codec.parts().length > 1 || isMarkedNullable(element)) return values;
  const isBlankAt = (index: number): boolean =>
    !isPlainObject(values[index]) && isLeftBlank(values[index], context);
  while (values.length > 0 && isBlankAt(values.length - 1)) values.pop();
  // Rails sends a blank ahead of a list, so that choosing nothing sends something.
  if (values.length > 0 && isBlankAt(0) && isLoneList(given, context)) values.shift();
  // Dropping any other would move the later values away from those of a parallel list.
  const gap = values.findIndex((_, index) => isBlankAt(index));
  if (gap === -1) return values;
  context.fail(
    'required',
    'is blank, but a later element is not: to allow that, make the element nullable',
  );
  return context.locate(gap, context.count - 1);
}

/** The array that an input for a list stands for, or `FAILED`. */
function toList(codec: Codec, input: unknown, context: Context): unknown {
  if (!isPlainObject(input)) {
    if (isIterable(input) && !Array.isArray(input) && !isFileList(input)) return input;
    return toElements(
      codec,
      Array.isArray(input) ? input : isIterable(input) ? [...input] : [input],
      context,
    );
  }
  const keys = Object.keys(input);
  if (keys.length === 0 || !keys.every((key) => /^(?:0|[1-9]\d*)$/.test(key))) return input;
  // No array is made for an index until all before it are there, however large it is.
  const gap = keys.findIndex((_, index) => !Object.hasOwn(input, index));
  if (gap === -1) return keys.map((_, index) => input[index]);
  context.fail('required', 'is required, as a later index is given');
  return context.locate(gap, context.count - 1);
}

/** Reads one input of a query or a form. */
export function readParameter(
  codec: Codec,
  given: unknown,
  context: Context,
  depth: number,
  spelling: Spelling,
): unknown {
  const { kind } = codec;
  // A form library may give a typed value.
  if (kind === 'union' && (typeof given === 'number' || typeof given === 'boolean')) {
    const converted = (): unknown => readText(codec, given, context, depth, spelling);
    return either(context, readExactly(codec, given, context, depth), converted);
  }
  let input = given;
  if (kind === 'list' && input != null && (isObject(input) || !isLeftBlank(input, context))) {
    input = toList(codec, input, context);
    if (input === FAILED) return input;
    return isObject(given)
      ? codec.read(input, context, depth)
      : readElements(codec, input, context, depth);
  }
  // A required group that was left blank tells which of its fields it needs.
  if (!isUntyped(codec) && isPlainObject(input)) {
    return codec.read(input, context, depth);
  }
  if (Array.isArray(input) && !['wrapper', 'union', 'value'].includes(kind) && !isUntyped(codec)) {
    if (input.length > 1) {
      return context.fail('type', `expected one value, got ${input.length}`, { type: kind });
    }
    if (!Array.isArray(input[0])) return context.read(codec, input[0], depth);
  }
  return readText(codec, input, context, depth, spelling);
}

/** Whether no option makes more than one element of a text, or takes it for a number in groups. */
const readsListsPlainly = (options: ParseOptions | undefined): boolean =>
  options === undefined || (options.separator ?? options.locale ?? options.decimal) === undefined;

const isFilledText = (input: unknown): boolean => typeof input === 'string' && !isBlank(input);

const LIST: Shortcut = {
  text: (text, options) => (readsListsPlainly(options) && !isBlank(text) ? [text] : undefined),
  other: (input, options) =>
    readsListsPlainly(options) && Array.isArray(input) && input.every(isFilledText)
      ? input
      : undefined,
};

const GROUP: Shortcut = {
  other: (input, options) =>
    isPlainObject(input) && !isLeftBlank(input, { options }) ? input : undefined,
};

/** The shortcut of `readParameter`. */
export function parameterShortcut(codec: Codec): Shortcut | undefined {
  if (codec.kind === 'list') return codec.parts().length === 1 ? LIST : undefined;
  return isStructured(codec) ? GROUP : textShortcut(codec, false);
}

const QUERY: Source = {
  name: 'query',
  open: nestKeys,
  isEmpty: isEmptyText,
  read: (codec, input, context, depth) => readParameter(codec, input, context, depth, WRITTEN),
  shortcut: parameterShortcut,
};

/**
 * Reads `URLSearchParams`, query text, or what a framework has parsed it into.
 * @example Search.parse('tag=a&tag=b&page.size=10', fromQuery())
 */
export function fromQuery(options?: ParseOptions): SourceOptions<'query'> {
  return withSource(QUERY, options);
}
