import { FAILED, type Context } from '../engine/context.js';
import { findCodec } from '../engine/model-codec.js';
import { getOwn, type Data } from '../engine/objects.js';
import { patchMember, wireMembers } from '../engine/patch.js';
import { fill, instantiate } from './construct.js';
import { holdsDefault, type Instance } from './defaults-in-use.js';
import { runHook } from './hook.js';
import { refuseUnknown, type Layout } from './layout.js';

/**
 * A valid document: `current` with the merge patch applied, or `FAILED`. Fields that the patch does
 * not name keep their value and their mark. The result is a new document, unless it is made
 * `inPlace`; then the caller must undo a failure.
 */
export function patchDocument(
  layout: Layout,
  current: unknown,
  change: Data,
  context: Context,
  depth: number,
  inPlace?: boolean,
): unknown {
  if (depth >= context.maxDepth && context.refuses(change, depth)) return FAILED;
  const held = current as Instance;
  // In a union, `current` may be of another type.
  const wire = current instanceof layout.owner ? undefined : wireMembers(current, depth);

  const { faults } = context;
  let defaults = layout.allDefaults;
  const values = layout.fields.map((member) => {
    const { key, codec, bit } = member;
    const from = wire
      ? findCodec(current)
          ?.members()
          ?.find((other) => other.key === key)
      : member;
    const old = from ? held[from.name] : getOwn(wire!, key);
    let own = getOwn(change, key);
    // What the other type held is kept if it fits this field. If not, it is read from the wire.
    const isConverted =
      wire &&
      own === undefined &&
      (!from ||
        from.codec.foreign() !== codec.foreign() ||
        codec.validate(old, context.trial(), depth + 1) === FAILED);
    if (isConverted) own = getOwn(wire, key);

    let value =
      isConverted && own !== undefined
        ? codec.read(own, context, depth + 1)
        : patchMember(codec, old, own, context, depth + 1);
    if (value === undefined) {
      value = bit ? member.readDefault(context, depth + 1) : member.read(value, context, depth + 1);
    } else if (bit && (wire || own !== undefined || !holdsDefault(held, bit))) defaults! ^= bit;
    return value === FAILED ? context.locate(key, depth) : value;
  });
  if (layout.rejectsUnknownKeys) {
    // Removing a key that is not there is no fault.
    const keys = Object.keys(change).filter((key) => change[key] !== null);
    refuseUnknown(layout.byKey, keys, context, depth);
  }
  if (context.faults !== faults) return FAILED;
  return context.guard(() =>
    runHook(
      layout,
      fill(layout, inPlace ? held : instantiate(layout, values), values, defaults),
      context,
    ),
  );
}
