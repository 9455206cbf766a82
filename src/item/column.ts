import type { Codec, Constant } from '../engine/codec.js';
import { FAILED, type Context, type TextType } from '../engine/context.js';
import { copyData } from '../engine/data.js';
import { literal } from '../engine/generator.js';
import { getOwn, isPlainObject, setOwn, type Data } from '../engine/objects.js';
import { demand } from '../errors/declaration.js';
import { ErrorCode } from '../errors/error-code.js';
import type { Headers } from './headers.js';
import { ambiguous, type Origin, type PatchState, type RowOutput } from './origin.js';

/** In place of a default: the column must have a value. */
export const REQUIRED = Symbol('required');

/** The type of a column. */
export interface CellCodec extends Codec, Partial<Pick<TextType, 'fromText'>> {
  /** Writes a date in the zone that `toRow` was given. */
  readonly writeIn?: (date: Date, timeZone: string | undefined) => string;
  /** A condition that turns the text in the variable `cell` into its value, or else is false. */
  readonly emitText?: (cell: string, constant: Constant) => string;
}

/** `userID` gives `user_id`, and `HTMLParser` gives `html_parser`. */
const toSnakeCase = (name: string): string =>
  name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_').toLowerCase();

/** A property that comes from one column, through a field type. */
export class Column implements Origin {
  readonly key: string;
  readonly columns: readonly string[];

  constructor(
    fieldName: string,
    useSnakeCase: boolean,
    readonly codec: CellCodec,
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
    this.columns = [this.key];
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
    } else if (this.fallback === REQUIRED) value = context.mismatch('', undefined);
    else value = copyData(this.fallback, 0);
    return value === FAILED ? context.locate(label, depth) : value;
  }

  write(value: unknown, { row, depth, form, timeZone }: RowOutput): boolean {
    const { codec } = this;
    const text = value instanceof Date ? codec.writeIn?.(value, timeZone) : undefined;
    const cell = value == null ? null : (text ?? codec.write(value, depth, form));
    // Of two properties from one column, one without a value must not erase the other.
    if (cell !== null || !Object.hasOwn(row, this.key)) setOwn(row, this.key, cell);
    return true;
  }

  patch(current: unknown, { change }: PatchState, context: Context, depth: number): unknown {
    const own = getOwn(change, this.key);
    if (own === undefined) return current;
    if (!isPlainObject(own)) {
      return this.read(change, context, depth, undefined);
    }
    const value = this.codec.patch(current, own, context, depth + 1);
    return value === FAILED ? context.locate(this.key, depth) : value;
  }

  emitRead(variable: string, constant: Constant): string | undefined {
    if (this.key in Object.prototype) return undefined;
    const { codec } = this;
    const key = literal(this.key);
    const load = `typeof (${variable} = input[${key}]) === "string"`;
    const slow = `${variable} = ${constant(this)}.read(input, context, depth, headers);`;
    if (codec.emitText) return `if (!(${load} && ${codec.emitText(variable, constant)})) ${slow}`;
    return `if (!(${load}) || ${constant(codec.isEmpty)}(${variable})) ${slow}
      else if ((${variable} = ${constant(codec.fromText ?? codec.read)}(${variable}, context, depth + 1)) === FAILED) context.locate(${key}, depth);`;
  }
}
