import { checkHeld, patchMember } from '../fields/codec.js';
import { FAILED, type Context } from '../fields/context.js';
import { toWire } from '../fields/deep.js';
import { codecOfClass } from '../fields/model-protocol.js';
import { getOwn, isPlainObject, type Data } from '../fields/objects.js';
import type { DocumentType } from './declaration.js';
import { holdsDefault } from './defaults-in-use.js';
import type { DocumentCodec } from './document-codec.js';

/**
 * A new, valid document: `current` with the merge patch applied. Fields that the patch does not
 * name keep their value and their mark, and are not converted again.
 */
export function mergeDocument(
  declared: DocumentCodec,
  current: unknown,
  patch: Data,
  context: Context,
  depth: number,
): unknown {
  if (depth >= context.maxDepth) return context.tooDeep();
  const held = current instanceof declared.owner ? current : undefined;
  const codec = held ? codecOfClass(held.constructor as DocumentType) : declared;
  // In a union, `current` may be of another type. Then it is read anew from its wire form.
  const wire = held ? undefined : toWire(current, depth, 'fields');

  const { faults } = context;
  let defaults = codec.allDefaults;
  const values = codec.members.map((member) => {
    const { key, bit } = member;
    const change = getOwn(patch, key);
    const old = held ? held[member.name] : isPlainObject(wire) ? getOwn(wire, key) : undefined;
    const isKept = held !== undefined && change === undefined;

    let value = old;
    if (change !== undefined) value = patchMember(member.codec, old, change, context, depth + 1);
    else if (old !== undefined) {
      value = held
        ? checkHeld(member.codec, old, context, depth + 1)
        : member.read(old, context, depth + 1);
    }

    if (value === undefined) {
      value =
        bit === undefined
          ? member.read(undefined, context, depth + 1)
          : member.readDefault(context, depth + 1);
    } else if (bit !== undefined && !(isKept && holdsDefault(held, bit))) defaults! ^= bit;
    return value === FAILED ? context.locate(key, depth) : value;
  });
  if (codec.rejectsUnknownKeys) {
    // Removing a key that is not there is no fault.
    codec.refuseUnknown(
      Object.keys(patch).filter((key) => patch[key] !== null),
      context,
      depth,
    );
  }
  if (context.faults !== faults) return FAILED;
  return codec.validate(codec.constructExactly(values, defaults), context);
}
