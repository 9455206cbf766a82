// A value that one codec holds, on its way to another: to a union's next option, from a patch class
// to the document, or from one class to another. No conversion that it has been through runs again.
import { passes } from '../engine/backtrack.js';
import { discriminatorOf, optionsOf, type OneWayKind } from '../engine/codec-kinds.js';
import { createContext, PARSED_JSON } from '../engine/context.js';
import { elementsIn, entriesIn, innermost, typeCodecOf } from '../engine/held.js';
import type { SentInputs } from '../engine/input-notes.js';
import { getOwn, isObject, isPlainObject, type Data } from '../engine/objects.js';
import {
  isPlaceholder,
  passesOn,
  Placeholder,
  readPlainly,
  takesMembers,
} from '../engine/placeholder.js';
import type { Codec, Context, Held } from '../engine/protocol.js';
import { wouldLeak } from '../engine/secrets.js';
import { preprocesses, transforms } from '../engine/traits.js';

export class ParsedValue extends Placeholder implements Held {
  constructor(
    readonly codec: Codec,
    readonly value: unknown,
    /** Whether it stays with another owner, such as a patch, and so must be copied. */
    readonly isBorrowed = false,
    /** For a value of a patch: the inputs of the edit form that it was read from. */
    readonly form?: SentInputs,
  ) {
    super();
  }

  get origin(): Codec {
    return this.codec;
  }

  /** The value, to be kept by its new holder. */
  take(depth: number): unknown {
    return this.isBorrowed ? this.codec.copy(this.value, depth) : this.value;
  }

  readAs(codec: Codec, context: Context, depth: number): unknown {
    return (context.source.byName ? convertByName : convertTo)(codec, this, context, depth);
  }

  override memberAt(key: string, context: Context): unknown {
    return getOwn(membersOf(this, context), key);
  }

  override isAbsentFor(codec: Codec, context: Context): boolean {
    return wouldLeak(this.codec, codec, context);
  }
}

export const parsed = ({ codec, value }: Held, isBorrowed?: boolean): ParsedValue | undefined =>
  value === undefined ? value : new ParsedValue(codec, value, isBorrowed);

export const isParsed = (input: unknown): input is ParsedValue =>
  isPlaceholder(input) && 'codec' in input;

/** Whether reading a value that one codec holds with another could repeat a conversion. */
export const mayConvertTwice = (from: Codec, to: Codec): boolean =>
  (transforms(from) === true && transforms(to) === true) ||
  (preprocesses(from) === true && preprocesses(to) === true);

/** The members of the value that a patch goes into, by wire key. */
export function membersOf(current: unknown, context: Context): Data {
  if (!isParsed(current)) return isPlainObject(current) ? current : {};
  const entries = entriesIn(current.codec, current.value, context) ?? [];
  return Object.fromEntries(
    entries.flatMap((entry) =>
      entry.value === undefined ? [] : [[entry.key, parsed(entry, current.isBorrowed)]],
    ),
  );
}

/** What `codec` may have of the value that a patch goes into: nothing of a secret unless it is secret too, and the value itself if it is of the same type. */
export function receive(codec: Codec, current: unknown, context: Context): unknown {
  if (!isParsed(current)) return current;
  if (current.isAbsentFor(codec, context)) return undefined;
  return typeCodecOf(current.codec) === typeCodecOf(codec) ? current.value : current;
}

/** The wire form of a parsed value, for a place without a declared type. */
export function wireOf({ codec, value }: ParsedValue, context: Context, depth: number): unknown {
  const form = { secrets: context.isInSecret };
  return context.using('form', form, () => codec.write(value, context, depth));
}

/** Whether a value has come out of the conversion that `codec` would run. */
function isOutputOf(codec: Codec, { codec: from, value }: Held, context: Context): boolean {
  const target = codec as Partial<OneWayKind>;
  if (!target.isSameConversion) return false;
  const holder = innermost(from, value, context).codec;
  // A primitive does not tell which option of a union has made it. That matters if it could be converted.
  const isAmbiguous =
    !isObject(value) &&
    (holder.kind === 'foreign' || codec.mayRead(value, createContext(PARSED_JSON)));
  const makers = isAmbiguous ? optionsOf(from) : [holder];
  return makers.some((maker) => target.isSameConversion!(maker, value));
}

/** Whether a codec is a transform of what the value's own conversion gives. */
const continues = ({ input }: Codec, given: Held, context: Context): boolean =>
  input !== undefined &&
  (isOutputOf(input.core, given, context) || continues(input.core, given, context));

/** The members or elements of a value as input for a container, if it is of that kind. */
function partsFor(codec: Codec, given: ParsedValue, context: Context): object | undefined {
  if (!takesMembers(codec)) return undefined;
  const { codec: from, value, isBorrowed } = given;
  if (codec.kind === 'list') {
    return elementsIn(from, value, context)?.map((element) => parsed(element, isBorrowed));
  }
  return entriesIn(from, value, context) && membersOf(given, context);
}

/** In a patch, a value that does not fit as it is goes by its JSON. */
function convertTo(codec: Codec, given: ParsedValue, context: Context, depth: number): unknown {
  const { codec: from, value } = given;
  if (given.isAbsentFor(codec, context)) return codec.read(undefined, context, depth);
  const hasType = (): unknown =>
    context.using('strictness', 'type', () => codec.validate(value, context, depth));
  // A place without a type holds JSON, or what it holds would not come back from storage.
  const mayFit = !transforms(codec) && (codec.core.kind !== 'any' || from.core.kind === 'any');
  const fits =
    typeCodecOf(from) === typeCodecOf(codec) ||
    isOutputOf(codec, given, context) ||
    (mayFit && passes(context, hasType));
  if (fits) return codec.validate(given.take(depth), context, depth);
  if (continues(codec, given, context)) return codec.read(given, context, depth);
  const isTagged = discriminatorOf(codec) !== undefined;
  if (isTagged ? entriesIn(from, value, context) : value !== null && passesOn(codec)) {
    return codec.read(given, context, depth);
  }
  // A container takes the members one by one, so that each secret is judged by its own place.
  const parts = partsFor(codec, given, context);
  if (parts) return codec.read(parts, context, depth);
  const wire = wireOf(given, context, depth);
  return context.using('source', PARSED_JSON, () => codec.read(wire, context, depth));
}

/** Between classes, the source reads all that needs no conversion, and documents by their property names. */
function convertByName(codec: Codec, given: ParsedValue, context: Context, depth: number): unknown {
  const { codec: from, value } = given;
  const isNull = value === null && from.mayRead(null, createContext(PARSED_JSON));
  if (!isNull && isOutputOf(codec, given, context)) {
    return codec.validate(given.take(depth), context, depth);
  }
  // A `field.codec` is given held values there.
  const isEncoded = codec.transforms === true && codec.inner !== undefined;
  if (!isNull && !isEncoded && mayConvertTwice(from, codec)) {
    if (passesOn(codec) || continues(codec, given, context)) {
      return codec.read(given, context, depth);
    }
    const parts = partsFor(codec, given, context);
    if (parts) return codec.read(parts, context, depth);
  }
  return readPlainly(codec, value, context, depth);
}
