import { Context, FAILED } from '../engine/context.js';
import { PROGRAM } from '../engine/source.js';
import { demand } from '../errors/declaration.js';
import { BOOL } from '../fields/bool.js';
import { numberCodec } from '../fields/number.js';
import { stringCodec } from '../fields/string.js';
import { NO_MARK, POINT, readShortDecimal } from '../text/short-decimal.js';
import { Column, REQUIRED, type CellCodec } from './column.js';
import { toBuilder } from './origin.js';
import type { Builder, OrDefault } from './types.js';

export function column<T>(
  fieldName: string,
  useSnakeCase: boolean,
  codec: CellCodec,
  fallback: unknown,
): Builder<T> {
  const fits =
    fallback === null ||
    fallback === REQUIRED ||
    codec.validate(fallback, new Context(PROGRAM), 0) !== FAILED;
  demand(fits, `The builder of ${fieldName}`, 'null or a default of its type', fallback);
  return toBuilder(new Column(fieldName, useSnakeCase, codec, fallback));
}

// These have no limits, so any text is a string, and any short decimal is a number.
const stringCell = (): CellCodec => ({ ...stringCodec(), emitText: () => 'true' });

const numberCell = (kind: 'int' | 'float'): CellCodec => ({
  ...numberCodec(kind),
  emitText: (cell, constant) =>
    `!context.options?.decimal && !Number.isNaN(${cell} = ${constant(readShortDecimal)}(${cell}, ${kind === 'int' ? NO_MARK : POINT}))`,
});

/** A string, or the default. Numbers, bigints and booleans become text; `''` stays `''`. */
export function buildStringGetter<Default extends string | null = null>(
  fieldName: string,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<string, Default>> {
  return column(fieldName, useSnakeCase, stringCell(), defaultValue ?? null);
}

/** A string. Without one: `missingData`. */
export function buildRequiredStringGetter(
  fieldName: string,
  useSnakeCase = false,
): Builder<string> {
  return column(fieldName, useSnakeCase, stringCell(), REQUIRED);
}

/** A boolean, or the default. Reads `true`, `yes`, `y`, `t`, `on`, `1` and their opposites. */
export function buildBoolGetter<Default extends boolean | null = null>(
  fieldName: string,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<boolean, Default>> {
  return column(fieldName, useSnakeCase, BOOL, defaultValue ?? null);
}

/** A boolean. Without one: `missingData`. */
export function buildRequiredBoolGetter(fieldName: string, useSnakeCase = false): Builder<boolean> {
  return column(fieldName, useSnakeCase, BOOL, REQUIRED);
}

/** A safe integer, or the default. Nothing is rounded. */
export function buildIntGetter<Default extends number | null = null>(
  fieldName: string,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<number, Default>> {
  return column(fieldName, useSnakeCase, numberCell('int'), defaultValue ?? null);
}

/** A safe integer. Without one: `missingData`. */
export function buildRequiredIntGetter(fieldName: string, useSnakeCase = false): Builder<number> {
  return column(fieldName, useSnakeCase, numberCell('int'), REQUIRED);
}

/** A finite number, or the default. A comma needs the option `decimal`. */
export function buildFloatGetter<Default extends number | null = null>(
  fieldName: string,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<number, Default>> {
  return column(fieldName, useSnakeCase, numberCell('float'), defaultValue ?? null);
}

/** A finite number. Without one: `missingData`. */
export function buildRequiredFloatGetter(fieldName: string, useSnakeCase = false): Builder<number> {
  return column(fieldName, useSnakeCase, numberCell('float'), REQUIRED);
}
