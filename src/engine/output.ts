// The one way out. Whatever holds an instance hands it to `writeData`, which finds its class.
import { CONVERSION_FAILED } from '../errors/error-code.js';
import { ValidationError } from '../errors/validation-error.js';
import type { Form } from './codec.js';
import { Context } from './context.js';
import { dataOf, isContainer, mapMembers } from './data.js';
import { findCodec, validated } from './model-codec.js';
import { isObject, type Data } from './objects.js';
import { during, underWay } from './reentry.js';
import { PROGRAM } from './source.js';
import { synchronous } from './synchronous.js';

/** What `toJSON` gives. */
export const JSON_FORM: Form = { isShaped: true };
/** The same, for data that no `parse` has to read back. */
export const PROPERTIES_FORM: Form = { isShaped: true, itemsByName: true };
/** Every declared field, for reading back. */
export const STORED_FORM: Form = {};

/** The form of what a patch can only replace whole, such as an array: it must hold its defaults. */
export const whole = (form: Form): Form => (form.setOnly ? STORED_FORM : form);

/** A plain object of a map's entries. Keys that it could not keep apart are an error, not a loss. */
function toObject(map: Map<unknown, unknown>): Data {
  const object = Object.fromEntries(map as Map<string, unknown>);
  if (Object.keys(object).length === map.size && !('[object Object]' in object)) return object;
  throw new ValidationError('a Map has keys that an object cannot keep apart', CONVERSION_FAILED);
}

/**
 * The wire form of any value. `isUnchecked` is for what validation has not reached: the content
 * of a `Map` or `Set`, or what a user's method has returned.
 */
export function writeData(
  value: unknown,
  depth: number,
  form: Form,
  isUnchecked?: boolean,
): unknown {
  if (!isObject(value)) return value;
  if (isContainer(value)) {
    const inner = Array.isArray(value) ? whole(form) : form;
    return mapMembers(value, depth, (member) => writeData(member, depth + 1, inner, isUnchecked));
  }
  const codec = findCodec(value);
  if (codec) {
    return codec.write(isUnchecked && form.isShaped ? validated(value) : value, depth, form);
  }
  const data = value instanceof Map ? toObject(value) : dataOf(value);
  return data === value ? value : writeData(data, depth, form, true);
}

/** What an overriding method makes of an instance, validated and written in turn. */
export const writeThrough = (subject: object, method: string, depth: number, form: Form): unknown =>
  during({ operation: underWay.operation ?? new Context(PROGRAM) }, () =>
    writeData(
      synchronous((subject as Record<string, () => unknown>)[method]!(), method),
      depth,
      form,
      true,
    ),
  );
