// Validating and writing held values whose type is not declared, and what overrides return.
import { nameOf } from '../errors/class-name.js';
import { ErrorCode } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';
import { FAILED } from './fault-log.js';
import { restrict, toIssue } from './fault.js';
import { isValueObject } from './is-equal-to.js';
import { countRepeats, demandDepth } from './limits.js';
import { findCodec } from './model-codec.js';
import { isDate, isObject, isPlainObject, isScalar, mapValues, type Data } from './objects.js';
import { writeWhole } from './output.js';
import type { Context } from './protocol.js';
import { callOut } from './reentry.js';
import { synchronous } from './synchronous.js';

/** A key of a map as an object spells it, if an object can. */
export function keyText(key: unknown): string | undefined {
  const raw = isValueObject(key) ? (key as unknown as { toJSON(): unknown }).toJSON() : key;
  return raw == null || isScalar(raw) ? String(raw) : undefined;
}

/** A plain object of the pairs, or `FAILED` if two keys have the same text, as `1` and `'1'` do. */
export function toObject(pairs: Iterable<readonly [unknown, unknown]>, context: Context): unknown {
  const entries = new Map<string, unknown>();
  for (const [key, value] of pairs) {
    const text = keyText(key);
    if (text === undefined || entries.has(text)) {
      const what = 'a key that an object can hold and keep apart from the others';
      return context.refuse('type', what, key, {}, ErrorCode.conversionFailed);
    }
    entries.set(text, value);
  }
  return Object.fromEntries(entries);
}

/** The members of a container that is written as data: an array, a plain object, or `FAILED`. */
function contentOf(value: object, context: Context): unknown {
  if (value instanceof Map) return toObject(value, context);
  if (value instanceof Set) return [...value];
  return Array.isArray(value) || isPlainObject(value) ? value : undefined;
}

/** Validates the documents inside a value, and holds it to the limits. */
export function validateData(value: unknown, context: Context, depth: number): unknown {
  if (!isObject(value) || context.strictness === 'type') return value;
  const content = contentOf(value, context) as Data | typeof FAILED | undefined;
  if (!content) return findCodec(value)?.validate(value, context, depth) ?? value;
  if (content === FAILED || !context.enter(value, depth, true)) return FAILED;
  const keys = Object.keys(content);
  const isList = Array.isArray(content);
  const holes = isList ? content.length - keys.length : 0;
  if (holes > 0 && !countRepeats(context, holes)) return FAILED;
  let result: unknown = value;
  for (const key of keys) {
    const mark = context.count;
    const start = context.pendingRules?.length;
    if (validateData(content[key], context, depth + 1) === FAILED) result = FAILED;
    context.locate(isList ? +key : key, mark);
    context.locateRules(isList ? +key : key, start);
    if (result === FAILED && context.stopped) break;
  }
  return result;
}

/** The error for data without a declared type. Any of it may be secret, so the message quotes none. */
export function refusal(context: Context, name: string): ValidationError {
  const faults = context
    .since(0)
    .map((fault) => (fault.disclosure === 'undecided' ? restrict(fault, 'quiet') : fault));
  return new ValidationError(
    faults.map((fault) => toIssue(fault)),
    name,
  );
}

/** The wire form of any value. */
export function writeData(value: unknown, context: Context, depth: number): unknown {
  if (!isObject(value)) return value;
  const codec = findCodec(value);
  if (codec) return codec.write(value, context, depth);
  const content = contentOf(value, context);
  if (content === FAILED) throw refusal(context, '');
  if (!content) {
    if (typeof (value as Data).toJSON !== 'function') return value;
    return isDate(value) ? value.toJSON() : writeThrough(value, 'toJSON', context, depth);
  }
  demandDepth(depth);
  const writeMember = (member: unknown): unknown => writeData(member, context, depth + 1);
  return Array.isArray(content)
    ? writeWhole(context, () => content.map(writeMember))
    : mapValues(content, writeMember);
}

/** What a method of the user's makes of an object, validated and written in turn. */
export function writeThrough(
  subject: object,
  method: string,
  context: Context,
  depth: number,
): unknown {
  demandDepth(depth);
  const data = synchronous(
    callOut({ subject, operation: { context }, depth, isOutput: true }, method),
    method,
  );
  if (data === subject && !findCodec(data)) return data;
  // If the method gives another instance, that counts as a level, so that a circle of them ends.
  const level = depth + Number(!isPlainObject(data) && !Array.isArray(data));
  if (validateData(data, context, level) === FAILED) {
    throw refusal(context, nameOf(subject.constructor));
  }
  return writeData(data, context, level);
}
