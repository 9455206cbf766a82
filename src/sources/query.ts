import type { Spelling } from '../engine/conversion.js';
import { FAILED } from '../engine/fault-log.js';
import { isObject, isPlainObject } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import type { Codec, Context, Generator, Shortcut, Source } from '../engine/protocol.js';
import { emitText, readText } from '../engine/text-source.js';
import type { SourceOptions } from '../schema/standard.js';
import { isBlank } from '../text/blank.js';
import { either, readExactly } from './exactly.js';
import { isStructured } from './json-text.js';
import { nestKeys } from './nest-keys.js';
import { isNoValue, withSource, WRITTEN } from './written.js';

const MAX_BLANK_DEPTH = 8;

/** Whether an input, or every input of a group, was left empty. */
function isLeftBlank(input: unknown, context: Context, depth = 0): boolean {
  if (!isObject(input)) return (input !== null && isBlank(input)) || isNoValue(input, context);
  if (!Array.isArray(input) && !isPlainObject(input)) {
    // A browser sends a file input without a file as a file without a name or content.
    const { size, name } = input as Partial<File>;
    return size === 0 && name === '';
  }
  const values = Object.values(input);
  return (
    values.length > 0 &&
    depth < MAX_BLANK_DEPTH &&
    values.every((value) => isLeftBlank(value, context, depth + 1))
  );
}

export const isEmptyText = (codec: Codec, input: unknown, context: Context): boolean =>
  isLeftBlank(input, context) || codec.isEmpty(input);

/** The array that an input for a list stands for, or `FAILED`. */
function toList(codec: Codec, input: unknown, context: Context): unknown {
  if (!isPlainObject(input)) {
    if (isObject(input) && Symbol.iterator in input && !Array.isArray(input)) return input;
    const values: unknown[] = Array.isArray(input) ? input : [input];
    // In a tuple, or where `null` is a value, a blank has its place.
    const keepsBlanks = codec.parts().length > 1 || codec.codecAt!(0, context)!.isNullable;
    return keepsBlanks
      ? values
      : values.filter((value) => isPlainObject(value) || !isLeftBlank(value, context));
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
    return input === FAILED ? FAILED : codec.read(input, context, depth);
  }
  // A required group that was left blank tells which of its fields it needs.
  if (kind !== 'other' && kind !== 'any' && isPlainObject(input)) {
    return codec.read(input, context, depth);
  }
  if (Array.isArray(input) && !['wrapper', 'union', 'value', 'any', 'other'].includes(kind)) {
    if (input.length > 1) {
      return context.fail('type', `expected one value, got ${input.length}`, { type: kind });
    }
    input = input[0];
  }
  return readText(codec, input, context, depth, spelling);
}

export function emitParameter(
  generator: Generator,
  codec: Codec,
  input: string,
): Shortcut | undefined {
  if (codec.kind !== 'list') {
    const shortcut = emitText(generator, codec, input, false);
    if (!shortcut || !isStructured(codec)) return shortcut;
    const isFilled = `!${generator.constant(isLeftBlank)}(${input}, context)`;
    const when = `${generator.constant(isPlainObject)}(${input}) && ${isFilled} && ${shortcut.when}`;
    return { ...shortcut, when };
  }
  const shortcut = codec.parts().length === 1 && codec.emitRead?.(generator, 'found');
  if (!shortcut) return undefined;
  const filled = generator.helper(
    'input',
    `if (typeof input === "string") return ${generator.constant(isBlank)}(input) ? undefined : [input];
    if (!Array.isArray(input)) return undefined;
    for (let index = 0; index < input.length; index++) {
      if (typeof input[index] !== "string" || ${generator.constant(isBlank)}(input[index])) return undefined;
    }
    return input;`,
  );
  const when = `context.options?.noValue === undefined && (found = ${filled}(${input})) !== undefined && ${shortcut.when}`;
  return { ...shortcut, when };
}

const QUERY: Source = {
  name: 'query',
  open: nestKeys,
  isEmpty: isEmptyText,
  read: (codec, input, context, depth) => readParameter(codec, input, context, depth, WRITTEN),
  emitRead: (generator, codec, input) => emitParameter(generator, codec, input),
};

/**
 * Reads `URLSearchParams`, query text, or what a framework has parsed it into.
 * @example Search.parse('tag=a&tag=b&page.size=10', fromQuery())
 */
export function fromQuery(options?: ParseOptions): SourceOptions<'query'> {
  return withSource(QUERY, options);
}
