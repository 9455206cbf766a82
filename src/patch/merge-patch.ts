// RFC 7396 merge patches. A value that a patch does not name is kept, never read again.
import { discriminatorOf, optionsOf } from '../engine/codec-kinds.js';
import { FAILED } from '../engine/fault-log.js';
import { typeCodecOf } from '../engine/held.js';
import { countCopy } from '../engine/limits.js';
import { findCodec, isInputObject } from '../engine/model-codec.js';
import { isObject, isPlainObject, propertiesOf } from '../engine/objects.js';
import { readInput, valueOf } from '../engine/placeholder.js';
import type { Codec, Context, FieldCodec } from '../engine/protocol.js';
import { holdsUnion, holdsUnseen, isUntyped, mayHoldDocument } from '../engine/traits.js';
import { checkMove } from './move.js';
import { isParsed, receive } from './parsed-value.js';
import { forgetRemovals, readNull } from './removal.js';
import { withHiddenFields } from './restore-hidden-fields.js';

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
    if (isParsed(current)) return readInput(codec, current, context, depth);
    return current === undefined ? current : codec.validate(current, context, depth);
  }
  if (given === null) return readNull(codec, context, depth);
  if (isParsed(given) && given.isAbsentFor(codec, context)) {
    return context.fail('type', 'is secret in the patch, but not in the document');
  }
  const mayBeMerged = !isParsed(given) && isObject(given) && !takesAsItIs(codec, given, context);
  const change = mayBeMerged ? toPlainPatch(given) : given;
  if (!isPlainObject(change)) return replaceMember(codec, current, change, context, depth);
  return countCopy(context, given, change, depth)
    ? codec.patch(current, change, context, depth)
    : FAILED;
}

/** The value that a patch gives whole, such as a list or an instance, with what it keeps of the old one; or `FAILED`. */
export function replaceMember(
  codec: Codec,
  current: unknown,
  given: unknown,
  context: Context,
  depth: number,
): unknown {
  const form = isParsed(given) ? given.form : undefined;
  const hidesMembers = holdsUnseen(codec) !== false && mayHoldDocument(codec) !== false;
  const read = (input: unknown): unknown => {
    const run = (): unknown => readInput(codec, input, context, depth);
    const value =
      hidesMembers && isObject(input) ? context.using('inPatch', { codec }, run) : run();
    if (hidesMembers || holdsUnion(codec) !== false) forgetRemovals(value);
    return value;
  };
  if (!isObject(valueOf(current)) || (!form && mayHoldDocument(codec) === false)) {
    return read(given);
  }
  const old = isParsed(current) ? current : { codec, value: current };
  // After a change of option, the old value may have fields that the new type is not meant to have.
  const isOwnType = isParsed(current) && isParsed(given) && given.codec.core === codec.core;
  const after = read(
    withHiddenFields(old, given, { by: 'place', form, isOwnType }, context, depth),
  );
  return after === FAILED ? after : checkMove({ codec, before: old.value, after }, context, depth);
}
