import { createContext, WIRE } from '../engine/context.js';
import { codecOf, isModelClass, type Class } from '../engine/model-codec.js';
import type { Data } from '../engine/objects.js';
import { nameOf } from '../errors/class-name.js';
import { ErrorCode } from '../errors/error-code.js';
import { quote } from '../errors/quote.js';
import { quoting } from '../errors/validation-error.js';
import { ConversionError } from '../errors/value-errors.js';
import { wording } from '../errors/wording.js';
import { ISO_8601, readIso8601 } from '../text/iso-date.js';

const FLOAT_FACTORIES = ['fromFloat', 'fromDouble', 'fromNumber'];

/** The factories that take this type of value. The value itself is never converted to another. */
function factoriesFor(raw: unknown): string[] {
  if (typeof raw === 'string') return ['fromString'];
  if (typeof raw === 'boolean') return ['fromBool'];
  if (typeof raw !== 'number') return [];
  return Number.isInteger(raw) ? ['fromInt', ...FLOAT_FACTORIES] : FLOAT_FACTORIES;
}

/** As `new Date(raw)`, which would move 31 April to 1 May, and take `null` for 1970. */
function timeOf(raw: unknown): number {
  if (typeof raw !== 'string') return typeof raw === 'number' || raw instanceof Date ? +raw : NaN;
  if (ISO_8601.test(raw)) return readIso8601(raw, undefined);
  const day = new Date(raw.replace(/\s*(?:GMT|UTC?\b|[ECMP][SD]T|Z$|\s[+-]\d{4}).*/, '')).getDate();
  const numbers = raw.replace(/\d+:[\d:.]+.*?(?=\s\d{4}|$)/, '').match(/\d+/g) ?? [];
  return numbers.some((number) => +number === day) ? Date.parse(raw) : NaN;
}

function construct(type: Class<unknown>, raw: unknown): unknown {
  if ((type as unknown) === Date) return new Date(timeOf(raw));
  // The constructor of a document or an item would ignore the data.
  if (!isModelClass(type)) return Reflect.construct(type, [raw]);
  const context = createContext(WIRE);
  return context.finish(codecOf(type).read(raw, context, 0), codecOf(type));
}

/** An instance of `type`: from the first of its factories that succeeds, or else its constructor. */
export function convertRaw<T>(type: Class<T>, raw: unknown): T {
  if (raw instanceof type) return raw;
  const statics = type as unknown as Data;
  const factories = factoriesFor(raw)
    .map((name) => statics[name])
    .filter((factory) => typeof factory === 'function');
  const errors: unknown[] = [];
  for (const attempt of [...factories, (value: unknown) => construct(type, value)]) {
    try {
      const value: unknown = Reflect.apply(attempt, type, [raw]);
      if (value instanceof type && !(value instanceof Date && isNaN(+value))) return value;
    } catch (error) {
      errors.push(error);
    }
  }
  const [cause] = errors;
  const reason = cause instanceof Error ? `: ${cause.message}` : '';
  const error = new ConversionError(
    wording.quoteValues
      ? `cannot convert ${quote(raw)} to ${nameOf(type)}${reason}`
      : `cannot convert to ${nameOf(type)}`,
    ErrorCode.conversionFailed,
  );
  quoting.add(error);
  throw Object.assign(error, { cause });
}
