import type { Constant, Form } from '../engine/codec.js';
import { Context, FAILED, type Failed } from '../engine/context.js';
import { isRecord, type Data } from '../engine/objects.js';
import { checkedOptions, type ConversionOptions } from '../engine/options.js';
import { TEXT } from '../engine/source.js';
import { synchronous } from '../engine/synchronous.js';
import { ErrorCode } from '../errors/error-code.js';
import { quote } from '../errors/quote.js';
import { ValidationError } from '../errors/validation-error.js';
import { ConversionError } from '../errors/value-errors.js';
import type { Headers } from './headers.js';
import type { Builder } from './types.js';

/** Where and how an item's row is being written. */
export interface RowOutput {
  readonly row: Data;
  /** The depth of a cell. */
  readonly depth: number;
  readonly form: Form;
  readonly timeZone?: string | undefined;
}

/** What a patch to an item knows of the item as it is. */
export interface PatchState {
  readonly change: Data;
  /** The item's row, as `toRow` writes it. */
  readonly written: Data;
  /** Those of its cells that can be read again without changing the value. */
  readonly known: Data;
}

/** What stands behind a builder: where one property comes from, and how it goes back. */
export interface Origin {
  /** The columns that it is known to read. */
  readonly columns: readonly string[];
  /** Reads from the row at `depth`. Issues are already under their column when it returns. */
  read(row: Data, context: Context, depth: number, headers: Headers | undefined): unknown;
  /** Puts the value in the row, or returns `false` if it has no column. */
  write(value: unknown, output: RowOutput): boolean;
  /** The value after a patch: `current` itself, unless the patch names a column that it comes from. */
  patch(current: unknown, state: PatchState, context: Context, depth: number): unknown;
  /** Statements that read into `variable`, for an origin that has a faster way than `read`. */
  emitRead?(variable: string, constant: Constant): string | undefined;
}

const ORIGIN: unique symbol = Symbol.for('modelwright.origin');

export const originOf = (builder: Builder): Origin | undefined =>
  (builder as { [ORIGIN]?: Origin })[ORIGIN];

export const rowContext = (options: ConversionOptions | undefined): Context =>
  new Context(TEXT, checkedOptions(options));

/** Logs that a patch to the row at `depth` must also bring this column. */
export function lack(column: string, reason: string, context: Context, depth: number): Failed {
  context.fail(ErrorCode.missingData, `is required, ${reason}`);
  return context.locate(column, depth);
}

/** Unlike a cell, a row that is `null` or blank text is of the wrong type, not without a value. */
export const refuseRow = (row: unknown, context: Context): Failed =>
  row === undefined
    ? context.mismatch('an object', row)
    : context.refuse('a row of columns', row, ErrorCode.wrongType);

export function rowError(context: Context, subject?: string): ValidationError {
  const issues = context.issues();
  const errorClass =
    issues[0]!.code === ErrorCode.conversionFailed ? ConversionError : ValidationError;
  return new errorClass(issues, subject);
}

/** The public face of an origin: a function that also works on its own. */
export function toBuilder<T>(origin: Origin): Builder<T> {
  const builder: Builder<T> = (data, options) => {
    const context = rowContext(options);
    const value = isRecord(data)
      ? origin.read(data, context, 0, undefined)
      : refuseRow(data, context);
    if (value === FAILED) throw rowError(context);
    return value as T;
  };
  return Object.assign(builder, { [ORIGIN]: origin });
}

/** What a user's conversion gives, or `FAILED` for whatever it throws: `JSON.parse`, for one, knows no `ValidationError`. */
export function convertWith(convert: () => unknown, context: Context): unknown {
  let value: unknown;
  try {
    value = convert();
  } catch (error) {
    if (error instanceof ValidationError) return context.absorb(error);
    const reason = error instanceof Error ? error.message : quote(error);
    return context.fail(ErrorCode.conversionFailed, `could not be converted: ${reason}`);
  }
  return synchronous(value, 'A builder or converter');
}

export const ambiguous = (names: readonly string[]): string =>
  `matches the headers ${names.map(quote).join(' and ')}: rename all but one`;
