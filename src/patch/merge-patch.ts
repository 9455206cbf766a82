// RFC 7396 merge patches. A value that a patch does not name is kept, never read again.
import { checkpoint } from '../engine/backtrack.js';
import { discriminatorOf, optionsOf } from '../engine/codec-kinds.js';
import { FAILED } from '../engine/fault-log.js';
import { typeCodecOf } from '../engine/held.js';
import { findCodec, isInputObject } from '../engine/model-codec.js';
import { isObject, isPlainObject, propertiesOf } from '../engine/objects.js';
import type { Codec, Context, FieldCodec } from '../engine/protocol.js';
import { holdsForeign, isUntyped, mayHoldDocument } from '../engine/traits.js';
import { carryOver, heldOf, isCarried, receive, valueOf } from './carry.js';
import { withKept } from './keep.js';
import { readKept } from './mixture.js';
import { checkMove } from './move.js';

/** The field that tells a document from the other options of a tagged union, if it is in one. */
export const tagOf = (codec: Codec, value: unknown): FieldCodec | undefined =>
  discriminatorOf(typeCodecOf(codec)) === undefined
    ? undefined
    : findTag(findCodec(value)?.members ?? [], discriminatorOf(codec.core)!);

/** A discriminator may be given as a wire key or as a property name. */
export const findTag = (
  members: readonly FieldCodec[],
  discriminator: string,
): FieldCodec | undefined =>
  members.find(({ key }) => key === discriminator) ??
  members.find(({ name }) => name === discriminator);

/** The patch that a DTO or an entity stands for. Any other value is given back as it is. */
export const toPlainPatch = (change: unknown): unknown =>
  isInputObject(change) && !isPlainObject(change) ? propertiesOf(change) : change;

/** Whether a codec holds an instance of a class as it is, as `field.instance` does. */
const takesAsItIs = (codec: Codec, input: unknown, context: Context): boolean =>
  optionsOf(codec).some((type) => isUntyped(type) && type.mayRead(input, context));

/** One member's share of a patch, or `FAILED`. `undefined` is a member without a value. */
export function patchMember(
  codec: Codec,
  held: unknown,
  given: unknown,
  context: Context,
  depth: number,
): unknown {
  if (codec.preprocess) {
    const input = given === null ? given : codec.preprocess(given, context);
    return input === FAILED ? input : patchMember(codec.inner!, held, input, context, depth);
  }
  const current = receive(codec, held, context);
  if (given === undefined) {
    if (isCarried(current)) return carryOver(codec, current, context, depth);
    return current === undefined ? current : codec.validate(current, context, depth);
  }
  if (given === null) {
    // `null` is a value where the type takes it, and removes the member everywhere else. Another
    // library's schema that makes something else of it, such as the year 1970, does not take it.
    const rollBack = checkpoint(context);
    const value = codec.read(null, context, depth);
    rollBack();
    return value === FAILED || (value !== null && holdsForeign(codec)) ? undefined : value;
  }
  // An instance of a patch class has read a carried value already.
  if (isCarried(given) && receive(codec, given, context) === undefined) {
    return context.fail('type', 'is secret in the patch, but not in the document');
  }
  const mayBeMerged = !isCarried(given) && isObject(given) && !takesAsItIs(codec, given, context);
  const change = mayBeMerged ? toPlainPatch(given) : given;
  return isPlainObject(change) && !isCarried(change)
    ? codec.patch(current, change, context, depth)
    : replaceMember(codec, current, change, context, depth);
}

/** The value that a patch gives whole, such as a list or an instance, with what it keeps of the old one; or `FAILED`. */
export function replaceMember(
  codec: Codec,
  current: unknown,
  given: unknown,
  context: Context,
  depth: number,
): unknown {
  if (!isObject(valueOf(current)) || mayHoldDocument(codec) === false) {
    return readKept(codec, given, context, depth);
  }
  const old = isCarried(current) ? heldOf(current) : { codec, value: current };
  const after = readKept(codec, withKept(old, given, context, depth), context, depth);
  return after === FAILED ? after : checkMove({ codec, before: old.value, after }, context, depth);
}
