import { DATE_FORMAT } from '../engine/conversion.js';
import type { DatePlan } from '../engine/plan.js';
import type { Context } from '../engine/protocol.js';
import { DateCodec } from '../fields/date.js';
import { REQUIRED } from './column.js';
import { FrozenDate, type ReadonlyDate } from './readonly-date.js';
import { column } from './scalar-builders.js';
import type { Builder, OrDefault } from './types.js';

const freeze = (value: unknown): unknown =>
  value instanceof Date ? new FrozenDate(+value) : value;
const thaw = (value: unknown): unknown => (value instanceof Date ? new Date(+value) : value);

class FrozenDateCodec extends DateCodec {
  override read(input: unknown, context: Context): unknown {
    return freeze(super.read(input, context));
  }

  override plan(): DatePlan {
    const plan = super.plan();
    return {
      ...plan,
      read: (input, options) => freeze(plan.read(input, options)) as Date | undefined,
    };
  }
}

/** A `Date`, or a copy of the default. The default format also reads ISO 8601. */
export function buildDateTimeGetter<Default extends ReadonlyDate | null = null>(
  fieldName: string,
  dateFormat: string = DATE_FORMAT,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<Date, Default>> {
  return column(
    fieldName,
    useSnakeCase,
    new DateCodec({ format: dateFormat }),
    thaw(defaultValue ?? null),
  );
}

/** A `Date`. Without one: `missingData`. */
export function buildRequiredDateTimeGetter(
  fieldName: string,
  dateFormat: string = DATE_FORMAT,
  useSnakeCase = false,
): Builder<Date> {
  return column(fieldName, useSnakeCase, new DateCodec({ format: dateFormat }), REQUIRED);
}

/** A date whose setters throw, or the default as such a date. */
export function buildDateTimeImmutableGetter<Default extends ReadonlyDate | null = null>(
  fieldName: string,
  dateFormat: string = DATE_FORMAT,
  defaultValue?: Default,
  useSnakeCase = false,
): Builder<OrDefault<ReadonlyDate, Default>> {
  return column(
    fieldName,
    useSnakeCase,
    new FrozenDateCodec({ format: dateFormat }),
    freeze(defaultValue ?? null),
  );
}

/** A date whose setters throw. Without one: `missingData`. */
export function buildRequiredDateTimeImmutableGetter(
  fieldName: string,
  dateFormat: string = DATE_FORMAT,
  useSnakeCase = false,
): Builder<ReadonlyDate> {
  return column(fieldName, useSnakeCase, new FrozenDateCodec({ format: dateFormat }), REQUIRED);
}
