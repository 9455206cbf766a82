import { isSynchronous, refuseAsyncRule } from '../engine/async-rules.js';
import { createContext } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { isRecord, type Data } from '../engine/objects.js';
import { ROW_OPTIONS } from '../engine/options.js';
import type { Codec, Context, Source, Subject } from '../engine/protocol.js';
import { readText, textShortcut } from '../engine/text-source.js';
import { holdsSecret } from '../engine/traits.js';
import { ErrorCode } from '../errors/error-code.js';
import type { ValidationError } from '../errors/validation-error.js';
import { ConversionError } from '../errors/value-errors.js';
import { ANY } from '../fields/unknown.js';
import { cellShortcut, listInCell } from '../sources/database/cells.js';
import { fromDriver } from '../sources/database/driver-values.js';
import { isStructured, parseJson, startsJson } from '../sources/json-text.js';
import { checkedConversion, isNoValue, WRITTEN } from '../sources/written.js';
import type { ConversionOptions } from '../text/options.js';
import type { Headers } from './headers.js';
import type { Builder } from './types.js';

/** Turns a value into its cell. */
export type WriteCell = (codec: Codec, value: unknown) => unknown;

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
  readonly columns: readonly {
    readonly key: string;
    readonly isRequired: boolean;
    readonly codec: Codec;
  }[];
  /** The codec of the value, if it was declared with a spec. */
  readonly spec?: Codec;
  /** Whether its spec is `.immutable()`, which a patch then honours. */
  readonly isImmutable?: boolean;
  /** The codecs that it reads with. */
  readonly parts: readonly Codec[];
  /** Reads from the row at `depth`. Faults are already under their column when it returns. */
  read(row: Data, context: Context, depth: number, headers: Headers | undefined): unknown;
  /** Puts the value in `row`, or returns `false` if it has no column. */
  write(value: unknown, row: Data, writeCell: WriteCell): boolean;
  /** The value after a patch: `current` itself, unless the patch names a column that it comes from. */
  patch(current: unknown, state: PatchState, context: Context, depth: number): unknown;
  /** Its one cell, if a plainly good one is read just as its type says. */
  readonly cell?: { readonly key: string; readonly codec: Codec } | undefined;
}

/** The cells that builders read. */
export const LOOSE: Source = {
  name: 'builders',
  isJson: true,
  isEmpty: (codec, cell, context) => codec.isEmpty(cell) || isNoValue(cell, context),
  read(codec, cell, context, depth) {
    const isJson = isStructured(codec) && startsJson(cell);
    const input =
      (cell === '{}' ? undefined : listInCell(codec, cell, context)) ??
      (isJson ? parseJson(cell, codec, context) : fromDriver(codec, cell, context));
    return input === FAILED ? FAILED : readText(codec, input, context, depth, WRITTEN);
  },
  shortcut: (codec) => (isStructured(codec) ? textShortcut(codec) : cellShortcut(codec)),
};

const ORIGIN: unique symbol = Symbol.for('modelwright.origin');

export const originOf = (builder: Builder): Origin | undefined =>
  (builder as { [ORIGIN]?: Origin })[ORIGIN];

export const rowContext = (options: ConversionOptions | undefined, more = ROW_OPTIONS): Context =>
  createContext(
    LOOSE,
    typeof options === 'object' ? checkedConversion(options ?? undefined, more) : undefined,
  );

export const refuseRow = (row: unknown, context: Context): unknown =>
  context.mismatch('a row of columns', row, 'item');

export function rowError(context: Context, { codec, name }: Subject): ValidationError {
  const isConversion = context.since(0)[0]!.code === ErrorCode.conversionFailed;
  return context.error({ codec, name, errorClass: isConversion ? ConversionError : undefined });
}

/** Refuses a synchronous build that would skip an asynchronous rule, or has just done so. */
export function demandSynchronous(subject: Subject, context: Context): void {
  if (context.hasSkippedRule || !isSynchronous(subject)) {
    refuseAsyncRule(subject.name, 'field.array(Class).parseAsync(rows)');
  }
}

/** The public face of an origin: a function that also works on its own. */
export function toBuilder<T>(origin: Origin): Builder<T> {
  const builder: Builder<T> = (data, options) => {
    const context = rowContext(options);
    const value = isRecord(data)
      ? origin.read(data, context, 0, undefined)
      : refuseRow(data, context);
    const subject = { name: '', codec: origin.parts.find(holdsSecret) ?? origin.parts[0] ?? ANY };
    demandSynchronous(subject, context);
    if (value === FAILED) throw rowError(context, subject);
    return value as T;
  };
  return Object.assign(builder, { [ORIGIN]: origin });
}
