// Moving a document's data to and from shapes that name things differently.
import { demand } from '../errors/declaration.js';
import { ErrorCode } from '../errors/error-code.js';
import { accessorName } from '../fields/accessor-name.js';
import { FAILED, parseContext, type Context } from '../fields/context.js';
import { deepClone } from '../fields/deep.js';
import { getOwn, isRecord, type Data } from '../fields/objects.js';
import type { ParseOptions } from '../fields/options.js';
import { memberOf, store } from './assign.js';
import type { Instance } from './defaults-in-use.js';
import { codecOf } from './document-codec.js';
import { isHandWritten } from './setters.js';

export function setFromMap(
  document: Instance,
  map: Readonly<Record<string, string>>,
  data: unknown,
  options: ParseOptions | undefined,
): void {
  const context = parseContext(options);
  if (!isRecord(data)) {
    return void context.finish(context.mismatch('an object', data), document.constructor);
  }

  const before = { ...document };
  try {
    for (const [key, name] of Object.entries(map)) {
      if (setMapped(document, name, getOwn(data, key), context) === FAILED) context.locate(key, 0);
    }
    context.finish(document, document.constructor);
  } catch (error) {
    Object.assign(document, before);
    throw error;
  }
}

function setMapped(document: Instance, name: string, input: unknown, context: Context): unknown {
  const member = memberOf(document, name);
  if (input === undefined) return context.fail(ErrorCode.missingData, 'is required');
  const setter = document[accessorName('set', name)] as (value: unknown) => unknown;
  if (!isHandWritten(setter)) {
    const value = member.read(input, context, 1);
    return value === FAILED ? FAILED : store(document, [[member, value]]);
  }

  // A hand-written setter gets the field's own type where the input has one. It may know how to
  // mend any other input, such as text that it trims, so that reaches it as it came. So does input
  // for a schema that may transform it, as the setter's own `set` will do that.
  const value = member.codec.transforms() ? FAILED : member.read(input, context.fork(), 1);
  if (value === undefined) return store(document, [[member, undefined]]);
  // It may also push to the array in place, and the one held now must be there to go back to.
  if (Array.isArray(document[name])) document[name] = [...(document[name] as unknown[])];
  try {
    return void setter.call(document, value === FAILED ? input : value);
  } catch (error) {
    return context.absorb(error, (key) => (key === name ? undefined : key));
  }
}

/** Calls `put` with a copy of each value, under its own or its mapped name. */
export function exportFields(
  document: Instance,
  map: Readonly<Record<string, string | undefined>>,
  put: (name: string, value: unknown) => void,
): void {
  for (const name of Object.keys(map)) memberOf(document, name);
  for (const { name } of codecOf(document).members) {
    const value = document[name];
    if (value !== undefined) {
      put((getOwn(map, name) as string | undefined) ?? name, deepClone(value, 1));
    }
  }
}

/** Calls the method `name` of `target`, or else `setName`. */
export function callSetter(target: Data, name: string, value: unknown): void {
  const setter = accessorName('set', name);
  const method = typeof target[name] === 'function' ? target[name] : target[setter];
  demand(
    typeof method === 'function',
    `asClassWithFuncs: ${target.constructor.name}`,
    `a method ${name} or ${setter}`,
    method,
  );
  method.call(target, value);
}
