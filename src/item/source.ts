import { ErrorCode } from '../errors/error-code.js';
import { expected, quote } from '../errors/quote.js';
import { ValidationError } from '../errors/validation-error.js';
import { ConversionError } from '../errors/value-errors.js';
import { FAILED, parseContext, type Context, type Failed } from '../fields/context.js';
import type { Generator } from '../fields/generator.js';
import { isRecord, type Data } from '../fields/objects.js';
import type { ConversionOptions } from '../fields/options.js';
import type { Headers } from './headers.js';
import type { Builder } from './types.js';

/** What stands behind a builder: where one property comes from, and how it goes back. */
export interface Source {
  /** Reads from the row at `depth`. Issues are already under their column when it returns. */
  read(row: Data, context: Context, depth: number, headers: Headers | undefined): unknown;
  /** Puts the value in `row`, or returns `false` if it has no column. */
  write(value: unknown, row: Data, options: ConversionOptions | undefined): boolean;
  /** Statements that read into `variable`, for a source that has a faster way than `read`. */
  emitRead?(generator: Generator, variable: string): string | undefined;
}

const SOURCE: unique symbol = Symbol.for('modelwright.source');

export const sourceOf = (builder: Builder): Source | undefined =>
  (builder as { [SOURCE]?: Source })[SOURCE];

export function rowContext(options: ConversionOptions | undefined): Context {
  const context = parseContext(options);
  context.coerce = true;
  return context;
}

/** Unlike a cell, a row that is `null` or blank text is of the wrong type, not without a value. */
export const refuseRow = (row: unknown, context: Context): Failed =>
  row === undefined
    ? context.mismatch('an object', row)
    : context.fail(ErrorCode.wrongType, expected('a row of columns', row));

export function rowError(context: Context, subject?: string): ValidationError {
  const issues = context.issues();
  const errorClass =
    issues[0]!.code === ErrorCode.conversionFailed ? ConversionError : ValidationError;
  return new errorClass(issues, subject);
}

/** The public face of a source: a function that also works on its own. */
export function toBuilder<T>(source: Source): Builder<T> {
  const builder: Builder<T> = (data, options) => {
    const context = rowContext(options);
    const value = isRecord(data)
      ? source.read(data, context, 0, undefined)
      : refuseRow(data, context);
    if (value === FAILED) throw rowError(context);
    return value as T;
  };
  return Object.assign(builder, { [SOURCE]: source });
}

/** Reports whatever a user's conversion threw: `JSON.parse`, for one, knows no `ValidationError`. */
export function reportThrown(error: unknown, context: Context): Failed {
  if (error instanceof ValidationError) return context.absorb(error);
  const reason = error instanceof Error ? error.message : quote(error);
  return context.fail(ErrorCode.conversionFailed, `could not be converted: ${reason}`);
}

export const ambiguous = (names: readonly string[]): string =>
  `matches the headers ${names.map(quote).join(' and ')}: rename all but one`;
