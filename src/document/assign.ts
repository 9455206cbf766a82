// Writes to a document, by name. Each validates everything before it changes anything.
import { createContext, SETTER } from '../engine/context.js';
import { FAILED } from '../engine/fault-log.js';
import { codecOf } from '../engine/model-codec.js';
import type { Context } from '../engine/protocol.js';
import { markDefault, type Instance } from './defaults-in-use.js';
import type { Layout } from './layout.js';
import type { Member } from './member.js';

export function memberOf(document: object, name: string): Member {
  const member = codecOf<Layout>(document).byName.get(name);
  if (member) return member;
  const context = createContext();
  context.fail('unknownKey', 'is not a declared field');
  context.locate(String(name), 0);
  throw context.error(document.constructor);
}

/** A value that has been read, if its field may take it now; else `FAILED`. */
export function admit(
  document: Instance,
  member: Member,
  value: unknown,
  context: Context,
): unknown {
  if (value === FAILED || !member.isImmutable || !member.isSetIn(document)) return value;
  return member.allows(document[member.name], value, context) ? value : FAILED;
}

/** Stores valid values. `undefined` brings the default back, if the field has one. */
export function store(document: Instance, writes: readonly (readonly [Member, unknown])[]): void {
  // A factory may throw, so every default is made before anything is stored.
  const values = writes.map(([member, value]) =>
    value === undefined ? member.draftDefault() : value,
  );
  writes.forEach(([{ name, bit }, value], index) => {
    document[name] = values[index];
    markDefault(document, bit, value === undefined);
  });
}

/** Sets fields by name. With `unsets`, even a required one may lose its value. */
export function assign(document: Instance, inputs: Instance, unsets = false): void {
  const layout = codecOf<Layout>(document);
  const context = createContext(SETTER);
  layout.readUndeclared(inputs, context, 0);
  const writes = Object.keys(inputs).map((name) => {
    const member = layout.byName.get(name)!;
    const mark = context.count;
    const value =
      member &&
      admit(document, member, unsets ? undefined : member.read(inputs[name], context, 1), context);
    context.locate(name, mark);
    return [member, value] as const;
  });
  store(document, context.finish(writes, layout.owner));
}
