import { ErrorCode } from '../errors/error-code.js';
import { quote } from '../errors/quote.js';
import { ConversionError } from '../errors/value-errors.js';
import { Context } from '../fields/context.js';
import { codecOfClass, isModelClass } from '../fields/model-protocol.js';
import type { Class } from '../fields/model.js';
import type { Data } from '../fields/objects.js';

const FLOAT_FACTORIES = ['fromFloat', 'fromDouble', 'fromNumber'];

/** The factories that take this type of value. The value itself is never converted to another. */
function factoriesFor(raw: unknown): string[] {
  if (typeof raw === 'string') return ['fromString'];
  if (typeof raw === 'boolean') return ['fromBool'];
  if (typeof raw !== 'number') return [];
  return Number.isInteger(raw) ? ['fromInt', ...FLOAT_FACTORIES] : FLOAT_FACTORIES;
}

function construct(type: Class<unknown>, raw: unknown): unknown {
  // The constructor of a document or an item would ignore the data.
  if (!isModelClass(type)) return Reflect.construct(type, [raw]);
  const context = new Context('parse');
  return context.finish(codecOfClass(type).read(raw, context, 0), type);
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
    `cannot convert ${quote(raw)} to ${type.name}${reason}`,
    ErrorCode.conversionFailed,
  );
  throw Object.assign(error, { cause });
}
