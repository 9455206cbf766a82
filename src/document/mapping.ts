// Moving a document's data to and from shapes that name things differently.
import { accessorName } from '../engine/accessor-name.js';
import { atomically } from '../engine/checkpoint.js';
import { FAILED, type Context } from '../engine/context.js';
import { copyData } from '../engine/data.js';
import { getOwn, isRecord, type Data } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import { parseContext } from '../engine/source.js';
import { synchronous } from '../engine/synchronous.js';
import { demand } from '../errors/declaration.js';
import { memberOf, store } from './assign.js';
import type { Instance } from './defaults-in-use.js';
import { layoutOf } from './layout.js';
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

  atomically(document, () => {
    for (const [key, name] of Object.entries(map)) {
      if (setMapped(document, name, getOwn(data, key), context) === FAILED) context.locate(key, 0);
    }
    context.finish(document, document.constructor);
  });
}

function setMapped(document: Instance, name: string, input: unknown, context: Context): unknown {
  const member = memberOf(document, name);
  if (input === undefined) return context.mismatch('', input);
  const setter = document[accessorName('set', name)] as (value: unknown) => unknown;
  if (!isHandWritten(setter)) {
    const value = member.read(input, context, 1);
    return value === FAILED ? FAILED : store(document, [[member, value]]);
  }

  // A hand-written setter gets the field's own type where the input has one. It may know how to
  // mend any other input, such as text that it trims, so that reaches it as it came. So does input
  // for a schema that may transform it, as the setter's own `set` will do that.
  const value = member.codec.foreign() ? FAILED : member.read(input, context.trial(), 1);
  if (value === undefined) return store(document, [[member, undefined]]);
  return context.guard(
    () => synchronous(setter.call(document, value === FAILED ? input : value), 'A setter'),
    (key) => (key === name ? [] : key),
  );
}

/** Calls `put` with a copy of each value, under its own or its mapped name. */
export function exportFields(
  document: Instance,
  map: Readonly<Record<string, string | undefined>>,
  put: (name: string, value: unknown) => void,
): void {
  for (const name of Object.keys(map)) memberOf(document, name);
  for (const { name } of layoutOf(document).fields) {
    const value = document[name];
    if (value !== undefined) {
      put((getOwn(map, name) as string | undefined) ?? name, copyData(value, 1));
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
