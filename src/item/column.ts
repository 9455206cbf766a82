import { demand } from '../errors/declaration.js';
import { ErrorCode } from '../errors/error-code.js';
import type { Codec } from '../fields/codec.js';
import { FAILED, type Context } from '../fields/context.js';
import { deepClone } from '../fields/deep.js';
import { literal, type Generator } from '../fields/generator.js';
import { getOwn, setOwn, type Data } from '../fields/objects.js';
import type { ConversionOptions } from '../fields/options.js';
import { NO_MARK, POINT, readShortDecimal } from '../fields/text/number-text.js';
import { DateCodec } from '../fields/types/date.js';
import { NumberCodec } from '../fields/types/number.js';
import { StringCodec } from '../fields/types/string.js';
import type { Headers } from './headers.js';
import { ambiguous, type Source } from './source.js';

/** In place of a default: the column must have a value. */
export const REQUIRED = Symbol('required');

/** `userID` gives `user_id`, and `HTMLParser` gives `html_parser`. */
const toSnakeCase = (name: string): string =>
  name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_').toLowerCase();

/** A property that comes from one column, through a field type. */
export class Column implements Source {
  readonly key: string;

  constructor(
    fieldName: string,
    useSnakeCase: boolean,
    private readonly codec: Codec,
    private readonly fallback: unknown,
  ) {
    demand(typeof fieldName === 'string', 'A builder', 'the name of a column', fieldName);
    demand(
      typeof useSnakeCase === 'boolean',
      `${fieldName}: useSnakeCase`,
      'a boolean',
      useSnakeCase,
    );
    this.key = useSnakeCase ? toSnakeCase(fieldName) : fieldName;
  }

  read(row: Data, context: Context, depth: number, headers: Headers | undefined): unknown {
    let label = this.key;
    let cell = getOwn(row, label);
    if (cell === undefined && headers) {
      const names = headers.matching(row, label);
      if (names.length > 1) {
        context.fail(ErrorCode.duplicateValue, ambiguous(names));
        return context.locate(label, depth);
      }
      label = names[0] ?? label;
      cell = getOwn(row, label);
    }

    let value: unknown;
    if (cell !== undefined && !this.codec.isEmpty(cell)) {
      value = this.codec.read(cell, context, depth + 1);
    } else if (this.fallback === REQUIRED) {
      value = context.fail(ErrorCode.missingData, 'is required');
    } else value = deepClone(this.fallback, 0);
    return value === FAILED ? context.locate(label, depth) : value;
  }

  write(value: unknown, row: Data, options: ConversionOptions | undefined): boolean {
    const { codec } = this;
    const cell =
      value == null
        ? null
        : codec instanceof DateCodec
          ? codec.writeIn(options?.timeZone, value)
          : codec.write(value, 1, 'json');
    // Of two properties from one column, one without a value must not erase the other.
    if (cell !== null || !Object.hasOwn(row, this.key)) setOwn(row, this.key, cell);
    return true;
  }

  emitRead(generator: Generator, variable: string): string | undefined {
    if (this.key in Object.prototype) return undefined;
    const { codec } = this;
    const key = literal(this.key);
    const load = `typeof (${variable} = row[${key}]) === "string"`;
    const slow = `${variable} = ${generator.constant(this)}.read(row, context, depth, headers);`;

    // The codecs of builders have no limits, so any text is a string, and any short decimal a number.
    if (codec instanceof StringCodec) return `if (!(${load})) ${slow}`;
    if (codec instanceof NumberCodec) {
      const number = `${generator.constant(readShortDecimal)}(${variable}, ${codec.isWhole ? NO_MARK : POINT})`;
      return `if (!(${load} && !context.options?.decimal && !Number.isNaN(${variable} = ${number}))) ${slow}`;
    }
    const self = generator.constant(codec);
    return `if (!(${load}) || ${self}.isEmpty(${variable})) ${slow}
      else if ((${variable} = ${self}.read(${variable}, context, depth + 1)) === FAILED) context.locate(${key}, depth);`;
  }
}
