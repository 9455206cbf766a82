// Writes to a document, by name. Each validates everything before it changes anything.
import { createContext, SETTER } from '../engine/context.js';
import { markDefault, type Instance } from '../engine/document-state.js';
import { codecOf, findCodec } from '../engine/model-codec.js';
import { getData, hideKeys, isPlainObject, type Data } from '../engine/objects.js';
import { readInput } from '../engine/placeholder.js';
import type { Context } from '../engine/protocol.js';
import { refuseLeak, wouldLeak } from '../engine/secrets.js';
import { markHeld, markReleased } from '../engine/sharing.js';
import { demand } from '../errors/declaration.js';
import { mayConvertTwice, ParsedValue } from '../patch/parsed-value.js';
import type { Layout } from './layout.js';
import type { Member } from './member.js';
import { readUndeclared } from './undeclared.js';

export function memberOf(document: object, name: string): Member {
  const member = codecOf<Layout>(document).byName.get(name);
  if (member) return member;
  const context = createContext();
  context.fail('unknownKey', 'is not a declared field');
  context.locate(String(name), 0);
  throw context.error(codecOf(document));
}

/** A value that has been read, if its field may take it now; else `FAILED`. */
export function admit(
  document: Instance,
  member: Member,
  value: unknown,
  context: Context,
): unknown {
  return member.isSetIn(document) ? member.change(document[member.name], value, context) : value;
}

/** An immutable field keeps the default that it has, such as a generated id. */
function defaultFor(document: Instance, member: Member): unknown {
  const own = member.isImmutable && !member.isSetIn(document) ? document[member.name] : undefined;
  return own === undefined ? member.draftDefault() : own;
}

/** Stores valid values. `undefined` brings the default back, if the field has one. */
export function store(document: Instance, writes: readonly (readonly [Member, unknown])[]): void {
  // A factory may throw, so every default is made before anything is stored.
  const values = writes.map(([member, value]) =>
    value === undefined ? defaultFor(document, member) : value,
  );
  const { hiddenKeys, collectionKeys } = codecOf<Layout>(document);
  for (const [{ name }] of writes) if (collectionKeys.includes(name)) markReleased(document[name]);
  writes.forEach(([{ name, bit }, value], index) => {
    document[name] = values[index];
    markDefault(document, bit, value === undefined);
    if (collectionKeys.includes(name)) markHeld(values[index]);
  });
  hideKeys(document, hiddenKeys);
}

/** Runs the reads for some fields. What those hold now may be among the inputs, which does not make it shared. */
function replacing<T>(document: Instance, names: readonly string[], read: () => T): T {
  const { collectionKeys } = codecOf<Layout>(document);
  if (collectionKeys.length === 0) return read();
  const olds = names.flatMap((name) => (collectionKeys.includes(name) ? [document[name]] : []));
  markReleased(olds);
  try {
    return read();
  } finally {
    markHeld(olds);
  }
}

/** The value for each field that `inputs` names. With `unsets`, even a required one may lose its value. */
export function readWrites(
  document: Instance,
  inputs: Instance,
  context: Context,
  unsets: boolean,
): (readonly [Member, unknown])[] {
  const layout = codecOf<Layout>(document);
  readUndeclared(layout, inputs, context, 0);
  return Object.keys(inputs).map((name) => {
    const member = layout.byName.get(name)!;
    const mark = context.count;
    const input = inputs[name];
    const value =
      member &&
      admit(
        document,
        member,
        unsets && input === undefined ? input : readInput(member, input, context, 1),
        context,
      );
    context.locate(name, mark, member);
    return [member, value] as const;
  });
}

/** Sets fields by name: all of them, or none. */
export function assign(document: Instance, inputs: Instance, unsets = false): void {
  const context = createContext(SETTER);
  const read = (): ReturnType<typeof readWrites> =>
    context.finish(readWrites(document, inputs, context, unsets), codecOf(document));
  store(document, replacing(document, Object.keys(inputs), read));
}

/** The work of a setter. */
export function assignOne(document: Instance, name: string, input: unknown): void {
  const member = memberOf(document, name);
  const context = createContext(SETTER);
  const value = replacing(document, [name], () => {
    const read = admit(document, member, member.read(input, context, 1), context);
    context.locate(name, 0, member);
    return context.finish(read, codecOf(document));
  });
  store(document, [[member, value]]);
}

/** The values that `set` takes from an object: the set fields of a document, or an entity's properties. */
export function valuesFor(document: Instance, given: object): Instance {
  if (isPlainObject(given)) return given;
  const source = given as Instance;
  const layout = codecOf<Layout>(document);
  const from = findCodec(source) as Layout | undefined;
  demand(!from || from.members, 'set', 'an object of values, or a document', source);
  if (!from) {
    // An entity may have getters for other things too, so only those of fields count.
    const getters = layout.members.map(({ name }) => [name, getData(source, name)] as const);
    const values = {
      ...Object.fromEntries(getters.filter(([, value]) => value !== undefined)),
      ...source,
    };
    demand(Object.keys(values).length > 0, 'set', 'an object with a value for a field', source);
    return values;
  }
  return setValuesOf(source, layout);
}

/** What `create` reads for an instance of its own class: a copy. Of a subclass, it takes only its own fields. */
export const copyFor = (layout: Layout, given: Instance): unknown =>
  codecOf<Layout>(given) === layout ? layout.copy(given, 0) : setValuesOf(given, layout, true);

/** Copies of a document's values, for the fields of that name in another class. Some may be placeholders. A secret must be secret there too. */
export function setValuesOf(source: Instance, target: Layout, takesDefaults = false): Data {
  const values: Data = {};
  for (const member of codecOf<Layout>(source).members) {
    const own = target.byName.get(member.name);
    const value = source[member.name];
    if (!own || value === undefined) continue;
    if (!takesDefaults && !member.isSetIn(source) && !member.differsFromDefault(value)) continue;
    if (wouldLeak(member, own)) refuseLeak(member.place, target.name);
    const copy = member.copy(value, 1);
    values[member.name] = mayConvertTwice(member, own) ? new ParsedValue(member, copy) : copy;
  }
  return values;
}
