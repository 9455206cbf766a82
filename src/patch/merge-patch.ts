// RFC 7396 merge patches. A value that a patch does not name is kept, never read again.
import { discriminatorOf } from '../engine/codec-kinds.js';
import { sameData } from '../engine/data.js';
import { FAILED } from '../engine/fault-log.js';
import { entriesIn, typeCodecOf } from '../engine/held.js';
import { findCodec, isInputObject } from '../engine/model-codec.js';
import {
  getOwn,
  isObject,
  isPlainObject,
  propertiesOf,
  setOwn,
  type Data,
} from '../engine/objects.js';
import type { Codec, Context, FieldCodec } from '../engine/protocol.js';
import { holdsForeign, isSecret, isUntyped } from '../engine/traits.js';
import { carryOver, isCarried, receive, valueOf } from './carry.js';
import { checkMove } from './move.js';

/** The patch that turns one wire form into another. */
export function createMergePatch(before: Data, after: Data): Data {
  const patch: Data = {};
  for (const key of Object.keys(after)) {
    const [old, next] = [getOwn(before, key), after[key]];
    if (isPlainObject(old) && isPlainObject(next)) {
      const part = createMergePatch(old, next);
      if (Object.keys(part).length > 0) setOwn(patch, key, part);
    } else if (!sameData(old, next, 0)) setOwn(patch, key, next ?? null);
  }
  for (const key of Object.keys(before)) {
    if (before[key] !== undefined && !Object.hasOwn(after, key)) setOwn(patch, key, null);
  }
  return patch;
}

/** Adds to a patch the tag of each tagged union that it goes into, as `patchOf` needs it. */
export function addTags(patch: Data, codec: Codec, after: unknown, context: Context): Data {
  for (const entry of entriesIn(codec, after, context) ?? []) {
    const part = getOwn(patch, entry.key);
    if (!isPlainObject(part)) continue;
    const tag = tagOf(entry.codec, entry.value);
    const choice = tag && (entry.value as Data)[tag.name];
    if (choice !== undefined && (context.form.secrets || !isSecret(tag!))) {
      setOwn(part, tag!.key, choice);
    }
    addTags(part, entry.codec, entry.value, context);
  }
  return patch;
}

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
const takesAsItIs = ({ core }: Codec, input: unknown, context: Context): boolean =>
  core.kind === 'union'
    ? core.parts().some((option) => takesAsItIs(option, input, context))
    : isUntyped(core) && core.mayRead(input, context);

/** One member's share of a patch, or `FAILED`. `undefined` is a member without a value. */
export function patchMember(
  codec: Codec,
  held: unknown,
  given: unknown,
  context: Context,
  depth: number,
): unknown {
  const current = receive(codec, held, context);
  if (given === undefined) {
    if (isCarried(current)) return carryOver(codec, current, context, depth);
    return current === undefined ? current : codec.validate(current, context, depth);
  }
  if (given === null) {
    // `null` is a value where the type takes it, and removes the member everywhere else. Another
    // library's schema that makes something else of it, such as the year 1970, does not take it.
    const mark = context.count;
    const value = codec.read(null, context, depth);
    context.take(mark);
    return value === FAILED || (value !== null && holdsForeign(codec)) ? undefined : value;
  }
  if (isCarried(given)) {
    // An instance of a patch class has read this value already.
    if (receive(codec, given, context) === undefined) {
      return context.fail('type', 'is secret in the patch, but not in the document');
    }
    const after = carryOver(codec, given, context, depth);
    if (after === FAILED || Array.isArray(after)) return after;
    return checkMove({ codec, before: valueOf(current), after }, context, depth);
  }
  const change =
    isObject(given) && !takesAsItIs(codec, given, context) ? toPlainPatch(given) : given;
  if (isPlainObject(change)) return codec.patch(current, change, context, depth);
  const value = codec.read(change, context, depth);
  if (value === FAILED || !isObject(change) || Array.isArray(change)) return value;
  // An instance of ours, or a `Map`, goes in whole.
  return checkMove({ codec, before: valueOf(current), after: value }, context, depth);
}
