// The keys that no field declares: refusing them, or keeping them.
import { FAILED } from '../engine/fault-log.js';
import { setOwn, type Data } from '../engine/objects.js';
import type { Codec, Context } from '../engine/protocol.js';
import { isSecret } from '../engine/traits.js';
import { RecordCodec } from '../fields/record.js';
import { ANY } from '../fields/unknown.js';
import { OMITTED } from './declaration.js';
import type { Layout } from './layout.js';

/** The codec of the undeclared keys that a class keeps. */
export const UNDECLARED: Codec = /* @__PURE__ */ new RecordCodec(ANY);

const withheld = new WeakMap<Layout, Set<string>>();

/** Whether a key is some spelling of a secret or omitted field, which must not come back as a kept key. */
function isWithheld(layout: Layout, key: string): boolean {
  const simplify = (name: string): string => name.replace(/[_-]/g, '').toLowerCase();
  let names = withheld.get(layout);
  if (!names) {
    const secrets = layout.members.filter((member) => isSecret(member));
    const all = [
      ...(layout.owner[OMITTED] ?? []),
      ...secrets.flatMap(({ name, key, column = key }) => [name, key, column]),
    ];
    withheld.set(layout, (names = new Set(all.map(simplify))));
  }
  return names.size > 0 && names.has(simplify(key));
}

/** Refuses the keys of an input that no field declares, or gives them if the class keeps them. */
export function readUndeclared(
  layout: Layout,
  input: Data,
  context: Context,
  depth: number,
): unknown {
  const policy = context.source.unknownKeys ?? layout.owner.unknownKeys;
  const extras: Data = {};
  let result: unknown = extras;
  for (const key of policy === 'strip' ? [] : Object.keys(input)) {
    const codec = layout.codecAt(key, context);
    if (codec === ANY && !isWithheld(layout, key)) {
      const value = context.readMember(ANY, input[key], key, depth);
      if (value === FAILED) result = FAILED;
      else if (value !== undefined) setOwn(extras, key, value);
    } else if (!codec && !(input[key] === null && layout.patched)) {
      // In a patch, `null` may remove a key of the option that a union held before.
      context.fail('unknownKey', 'is not a declared field');
      result = context.locate(key, context.count - 1);
    }
    if (result === FAILED && context.stopped) break;
  }
  return result;
}

/** The kept keys after a patch, or `FAILED`. `held` are those before it, or another option's members. */
export function patchUndeclared(
  layout: Layout,
  held: Data,
  change: Data,
  context: Context,
  depth: number,
): unknown {
  const undeclared = (data: Data, isTaken: (value: unknown, key: string) => boolean): Data =>
    Object.fromEntries(
      Object.entries(data).filter(([key, value]) => !layout.byKey.has(key) && isTaken(value, key)),
    );
  if (!layout.keepsExtras) {
    if (layout.owner.unknownKeys === 'strip') return undefined;
    // Removing a key that is not there is no fault.
    return readUndeclared(
      layout,
      undeclared(change, (value) => value != null),
      context,
      depth,
    );
  }
  const isAllowed = (_: unknown, key: string): boolean => !isWithheld(layout, key);
  const kept = UNDECLARED.patch(undeclared(held, isAllowed), {}, context, depth);
  return kept === FAILED ? kept : ANY.patch(kept, undeclared(change, isAllowed), context, depth);
}
