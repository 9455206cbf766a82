import type { Spelling } from '../engine/conversion.js';
import { FAILED } from '../engine/fault-log.js';
import type { ParseOptions } from '../engine/options.js';
import type { Codec, Context, Source } from '../engine/protocol.js';
import { emitText, readText } from '../engine/text-source.js';
import { isMarkedNullable } from '../fields/nullable.js';
import type { SourceOptions } from '../schema/standard.js';
import { isBlank } from '../text/blank.js';
import { readNumeral } from '../text/number-text.js';
import { toSnakeCase } from '../text/snake-case.js';
import { either, readExactly } from './exactly.js';
import { isStructured, parseJson, startsJson, tryJson } from './json-text.js';
import { isNoValue, withSource, WRITTEN } from './written.js';

const aliases = new Map<string, string>();

/** The column of a wire key. Only declared keys come here, so the list stays short. */
export function columnOf(key: string): string {
  if (!aliases.has(key)) aliases.set(key, toSnakeCase(key));
  return aliases.get(key)!;
}

/** Whether a cell of this type may hold a primitive as well as JSON text. */
export const isOpenType = ({ kind }: Codec): boolean =>
  kind === 'union' || kind === 'any' || kind === 'other';

/**
 * The data in a cell of an open type, or `undefined` if the cell is just text. An object or an
 * array is JSON. A primitive is JSON only after a space, as `toColumns` writes one that a driver
 * could not tell from another.
 */
export const dataInCell = (cell: unknown): unknown =>
  typeof cell === 'string' && /^(?:[[{]| (?:true|false|null|".*")$)/s.test(cell)
    ? tryJson(cell)
    : undefined;

// JSON knows no locale.
const JSON_SPELLING: Spelling = {
  numeral: (text) => readNumeral(text, undefined),
  alwaysIso: WRITTEN.alwaysIso!,
};

/** What a structured cell holds: JSON, perhaps as a database makes it from its rows. */
const INSIDE_CELL: Source = {
  name: 'inside a cell',
  isJson: true,
  aliasOf: columnOf,
  isEmpty: (codec, input) => codec.isEmpty(input),
  read(codec, input, context, depth) {
    const converted = (): unknown => readText(codec, input, context, depth, JSON_SPELLING);
    return codec.kind === 'union'
      ? either(context, readExactly(codec, input, context, depth), converted)
      : converted();
  },
  emitRead: (generator, codec, input) => emitText(generator, codec, input, true),
};

function readCell(codec: Codec, cell: unknown, context: Context, depth: number): unknown {
  const inside = (data: unknown): unknown =>
    context.using('source', INSIDE_CELL, () => context.read(codec, data, depth));
  const converted = (input = cell): unknown => readText(codec, input, context, depth, WRITTEN);
  if (isOpenType(codec)) {
    // A type that is not marked nullable may still take `null`. If not, NULL is no value.
    if (cell === null) {
      return either(context, readExactly(codec, cell, context, depth), () => converted(undefined));
    }
    const data = dataInCell(cell);
    const plain = (): unknown =>
      codec.kind !== 'union'
        ? converted()
        : typeof cell === 'object'
          ? inside(cell)
          : either(context, readExactly(codec, cell, context, depth), converted);
    return data === undefined ? plain() : either(context, () => inside(data), plain);
  }
  if (isStructured(codec)) {
    const data = startsJson(cell) ? parseJson(cell, codec, context) : cell;
    return data === FAILED ? FAILED : inside(isNoValue(cell, context) ? undefined : data);
  }
  // MySQL's BIT(1).
  const isBit = codec.kind === 'bool' && ArrayBuffer.isView(cell) && cell.byteLength === 1;
  return converted(isBit ? (cell as Uint8Array)[0] : cell);
}

/** Blank text is a value only for a type of text that accepts it. */
const isRefusedBlank = ({ core }: Codec, cell: unknown, context: Context): boolean =>
  typeof cell === 'string' &&
  isBlank(cell) &&
  (core.kind === 'string' || core.kind === 'value') &&
  !context.passes(readExactly(core, cell, context, 0));

/** The cells of one row. */
export const CELLS: Source = {
  name: 'cells',
  aliasOf: columnOf,
  isEmpty: (codec, cell, context) =>
    codec.isEmpty(cell) ||
    isNoValue(cell, context) ||
    isRefusedBlank(codec, cell, context) ||
    (cell === null &&
      codec.core.kind !== 'union' &&
      isOpenType(codec.core) &&
      !isMarkedNullable(codec)),
  read: readCell,
  emitRead: (generator, codec, input) =>
    isStructured(codec) ? undefined : emitText(generator, codec, input, true),
};

/** A row, or whatever leads to rows: a list of them, or a union of their classes. */
const ROW: Source = {
  name: 'row',
  aliasOf: columnOf,
  read(codec, input, context, depth) {
    const { kind } = codec;
    const leadsToRows =
      kind === 'wrapper' ||
      (typeof input === 'object' && input !== null && (isStructured(codec) || kind === 'union'));
    if (leadsToRows && kind !== 'document') return codec.read(input, context, depth);
    const outer = context.source;
    context.source = CELLS;
    const value = leadsToRows
      ? codec.read(input, context, depth)
      : readCell(codec, input, context, depth);
    context.source = outer;
    return value;
  },
};

/**
 * Reads a database driver's row, under the wire keys or their snake case. It reads back whatever
 * `toColumns` writes.
 * @example User.parse(rows[0], fromRow())
 */
export function fromRow(options?: ParseOptions): SourceOptions<'row'> {
  return withSource(ROW, options);
}
