import { DATE_FORMAT, dateCodec } from '../fields/date.js';
import { dateFormat } from '../text/date-format.js';
import { REQUIRED, type CellCodec } from './column.js';
import { FrozenDate, type ReadonlyDate } from './readonly-date.js';
import { column } from './scalar-builders.js';
import type { Builder, OrDefault } from './types.js';

const freeze = (value: unknown): unknown =>
  value instanceof Date ? new FrozenDate(+value) : value;
const thaw = (value: unknown): unknown => (value instanceof Date ? new Date(+value) : value);

function dateCell(format: string): CellCodec {
  const codec = dateCodec({ format });
  const letters = dateFormat(format);
  return {
    ...codec,
    writeIn: (value, timeZone) => letters.write(value, timeZone),
  };
}

function frozenDateCell(format: string): CellCodec {
  const codec = dateCell(format);
  return {
    ...codec,
    read: (input, context, depth) => freeze(codec.read(input, context, depth)),
    fromText: (input, context) => freeze(codec.fromText!(input, context)),
  };
}

/** A `Date`, or a copy of the default. The default format also reads ISO 8601. */
export function buildDateTimeGetter<Default extends ReadonlyDate | null = null>(
  fieldName: string,
  dateFormat: string = DATE_FORMAT,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<Date, Default>> {
  return column(fieldName, useSnakeCase, dateCell(dateFormat), thaw(defaultValue ?? null));
}

/** A `Date`. Without one: `missingData`. */
export function buildRequiredDateTimeGetter(
  fieldName: string,
  dateFormat: string = DATE_FORMAT,
  useSnakeCase = false,
): Builder<Date> {
  return column(fieldName, useSnakeCase, dateCell(dateFormat), REQUIRED);
}

/** A date whose setters throw, or the default as such a date. */
export function buildDateTimeImmutableGetter<Default extends ReadonlyDate | null = null>(
  fieldName: string,
  dateFormat: string = DATE_FORMAT,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<ReadonlyDate, Default>> {
  return column(fieldName, useSnakeCase, frozenDateCell(dateFormat), freeze(defaultValue ?? null));
}

/** A date whose setters throw. Without one: `missingData`. */
export function buildRequiredDateTimeImmutableGetter(
  fieldName: string,
  dateFormat: string = DATE_FORMAT,
  useSnakeCase = false,
): Builder<ReadonlyDate> {
  return column(fieldName, useSnakeCase, frozenDateCell(dateFormat), REQUIRED);
}
