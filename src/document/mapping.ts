// Moving a document's data to and from shapes that name things differently.
import { accessorName } from '../engine/accessor-name.js';
import { checkpoint } from '../engine/backtrack.js';
import type { Instance } from '../engine/document-state.js';
import { FAILED } from '../engine/fault-log.js';
import { restrict } from '../engine/fault.js';
import { codecOf, findCodec } from '../engine/model-codec.js';
import { getData, getOwn, isRecord, type Data } from '../engine/objects.js';
import type { ParseOptions } from '../engine/options.js';
import { parseContext } from '../engine/parse.js';
import { readInput } from '../engine/placeholder.js';
import type { Codec, Context } from '../engine/protocol.js';
import { copyWithoutSecrets, refuseLeak, wouldLeak } from '../engine/secrets.js';
import { synchronous } from '../engine/synchronous.js';
import { holdsForeign, holdsSecret, isSecretAsHeld } from '../engine/traits.js';
import { absorbFrom } from '../engine/user-rule.js';
import { nameOf } from '../errors/class-name.js';
import { demand } from '../errors/declaration.js';
import { mayConvertTwice, ParsedValue } from '../patch/parsed-value.js';
import { atomically } from '../patch/snapshot.js';
import { admit, memberOf, store } from './assign.js';
import { setterNameOf } from './declaration.js';
import type { Layout } from './layout.js';
import type { Member } from './member.js';
import { isHandWritten } from './setters.js';

export function setFromMap(
  document: Instance,
  map: Readonly<Record<string, string>>,
  given: unknown,
  options: ParseOptions | undefined,
): void {
  const context = parseContext(options);
  const layout = codecOf<Layout>(document);
  const data = context.source.open?.(given, context, layout) ?? given;
  if (data !== FAILED && !isRecord(data)) context.mismatch('an object', data);
  context.finish(data, layout);
  atomically(document, () => {
    for (const [key, name] of Object.entries(map)) {
      const mark = context.count;
      const member = memberOf(document, name);
      const from = findCodec(data)?.members?.find((each) => each.name === key);
      if (from && wouldLeak(from, member)) {
        refuseLeak(`${findCodec(data)!.name}.${key}`, layout.name);
      }
      setMapped(document, member, getData(data as Data, key), from, context);
      context.locate(key, mark, member);
    }
    context.finish(document, layout);
  });
}

/** `from` is the field that holds the input, if that comes from a document. */
function setMapped(
  document: Instance,
  member: Member,
  input: unknown,
  from: Codec | undefined,
  context: Context,
): void {
  const { name } = member;
  const mark = context.count;
  const key = setterNameOf(codecOf<Layout>(document).owner, name);
  const setter = key && (document[key] as (value: unknown) => unknown);
  const put = (read: unknown): void => {
    const value = admit(document, member, read, context);
    if (value !== FAILED) store(document, [[member, value]]);
  };
  if (input === undefined) return void context.required();
  if (!setter || !isHandWritten(setter)) {
    const given =
      from && mayConvertTwice(from, member) ? new ParsedValue(from, input, true) : input;
    return put(readInput(member, given, context, 1));
  }

  // A hand-written setter gets the field's own type where the input has one. It may know how to
  // mend any other input, such as text that it trims, so that reaches it as it came. So does input
  // for a schema that may transform it, as the setter's own `set` will do that.
  const rollBack = checkpoint(context);
  const value = holdsForeign(member) ? FAILED : member.read(input, context, 1);
  rollBack();
  if (value === undefined) return put(value);
  try {
    synchronous(setter.call(document, value === FAILED ? input : value), 'A setter');
  } catch (error) {
    absorbFrom(error, document, context);
    for (const fault of context.since(mark)) {
      if (fault.path[0] === name) fault.path.shift();
      // The setter may have passed the input on to any other field.
      if (holdsSecret(codecOf(document)) !== false) restrict(fault, 'quiet');
    }
  }
}

/** Calls `put` with a copy of each value that is no secret, under its own or its mapped name. */
export function exportFields(
  document: Instance,
  map: Readonly<Record<string, string | undefined>>,
  put: (name: string, value: unknown) => void,
): void {
  for (const name of Object.keys(map)) memberOf(document, name);
  for (const member of codecOf<Layout>(document).members) {
    const { name } = member;
    if (document[name] === undefined || isSecretAsHeld(member)) continue;
    put(
      (getOwn(map, name) as string | undefined) ?? name,
      copyWithoutSecrets(member, document[name]),
    );
  }
}

/** Calls the method `name` of `target`, or else `setName`. */
export function callSetter(target: Data, name: string, value: unknown): void {
  const setter = accessorName('set', name);
  const method = typeof target[name] === 'function' ? target[name] : target[setter];
  demand(
    typeof method === 'function',
    `asClassWithFuncs: ${nameOf(target.constructor)}`,
    `a method ${name} or ${setter}`,
    method,
  );
  method.call(target, value);
}
