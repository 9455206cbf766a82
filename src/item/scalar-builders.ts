import { demand } from '../errors/declaration.js';
import type { Codec } from '../engine/protocol.js';
import { createContext } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { BoolCodec } from '../fields/bool.js';
import { NumberCodec } from '../fields/number.js';
import { StringCodec } from '../fields/string.js';
import { Column, REQUIRED } from './column.js';
import { toBuilder } from './origin.js';
import type { Builder, OrDefault } from './types.js';

export function column<T>(
  fieldName: string,
  useSnakeCase: boolean,
  codec: Codec,
  fallback: unknown,
): Builder<T> {
  const fits =
    fallback === null ||
    fallback === REQUIRED ||
    codec.validate(fallback, createContext(), 0) !== FAILED;
  demand(fits, `The builder of ${fieldName}`, 'null or a default of its type', fallback);
  return toBuilder(new Column(fieldName, useSnakeCase, codec, fallback));
}

/** A string, or the default. Numbers, bigints and booleans become text; `''` stays `''`. */
export function buildStringGetter<Default extends string | null = null>(
  fieldName: string,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<string, Default>> {
  return column(fieldName, useSnakeCase, new StringCodec(), defaultValue ?? null);
}

/** A string. Without one: `missingData`. */
export function buildRequiredStringGetter(
  fieldName: string,
  useSnakeCase = false,
): Builder<string> {
  return column(fieldName, useSnakeCase, new StringCodec(), REQUIRED);
}

/** A boolean, or the default. Reads `true`, `yes`, `y`, `t`, `on`, `1` and their opposites. */
export function buildBoolGetter<Default extends boolean | null = null>(
  fieldName: string,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<boolean, Default>> {
  return column(fieldName, useSnakeCase, new BoolCodec(), defaultValue ?? null);
}

/** A boolean. Without one: `missingData`. */
export function buildRequiredBoolGetter(fieldName: string, useSnakeCase = false): Builder<boolean> {
  return column(fieldName, useSnakeCase, new BoolCodec(), REQUIRED);
}

/** A safe integer, or the default. Nothing is rounded. */
export function buildIntGetter<Default extends number | null = null>(
  fieldName: string,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<number, Default>> {
  return column(fieldName, useSnakeCase, new NumberCodec('int'), defaultValue ?? null);
}

/** A safe integer. Without one: `missingData`. */
export function buildRequiredIntGetter(fieldName: string, useSnakeCase = false): Builder<number> {
  return column(fieldName, useSnakeCase, new NumberCodec('int'), REQUIRED);
}

/** A finite number, or the default. A comma needs the option `decimal`. */
export function buildFloatGetter<Default extends number | null = null>(
  fieldName: string,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<number, Default>> {
  return column(fieldName, useSnakeCase, new NumberCodec('float'), defaultValue ?? null);
}

/** A finite number. Without one: `missingData`. */
export function buildRequiredFloatGetter(fieldName: string, useSnakeCase = false): Builder<number> {
  return column(fieldName, useSnakeCase, new NumberCodec('float'), REQUIRED);
}
