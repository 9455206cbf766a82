// A patch may move a value from one option of a union to another. This is how its members get there.
import { passes } from '../engine/backtrack.js';
import { discriminatorOf } from '../engine/codec-kinds.js';
import { WIRE } from '../engine/context.js';
import { elementsIn, entriesIn, typeCodecOf } from '../engine/held.js';
import { isObject, isPlainObject, type Data } from '../engine/objects.js';
import type { Codec, Context, Held, Source } from '../engine/protocol.js';
import { wouldLeak } from '../engine/secrets.js';
import { transforms } from '../engine/traits.js';

const HELD_BY: unique symbol = Symbol.for('modelwright.heldBy');

/** A value on its way to another codec than the one that holds it. */
export interface CarriedValue {
  readonly [HELD_BY]: Codec;
  readonly value: unknown;
}

export const carried = (codec: Codec, value: unknown): CarriedValue | undefined =>
  value === undefined ? value : { [HELD_BY]: codec, value };

export const isCarried = (current: unknown): current is CarriedValue =>
  isObject(current) && (current as Partial<CarriedValue>)[HELD_BY] !== undefined;

/** The held value itself, whether it is being carried or not. */
export const valueOf = (current: unknown): unknown =>
  isCarried(current) ? current.value : current;

export const heldOf = (current: CarriedValue): Held => ({
  codec: current[HELD_BY],
  value: current.value,
});

/** The members of the value that a patch goes into, by wire key. */
export function membersOf(current: unknown, context: Context): Data {
  if (!isCarried(current)) return isPlainObject(current) ? current : {};
  const entries = entriesIn(current[HELD_BY], current.value, context) ?? [];
  return Object.fromEntries(entries.map(({ key, codec, value }) => [key, carried(codec, value)]));
}

/**
 * What `codec` may have of a value: nothing of a secret unless it is secret too, and the value
 * itself if it is of the same type. Every carried value passes here on its way in.
 */
export function receive(codec: Codec, current: unknown, context: Context): unknown {
  if (!isCarried(current)) return current;
  const from = current[HELD_BY];
  if (wouldLeak(from, codec, context)) return undefined;
  return typeCodecOf(from) === typeCodecOf(codec) ? current.value : current;
}

/** The wire form of a carried value, for a place without a declared type. */
export function wireOf(current: CarriedValue, context: Context, depth: number): unknown {
  const form = { secrets: context.isInSecret };
  return context.using('form', form, () => current[HELD_BY].write(current.value, context, depth));
}

function readCarried(codec: Codec, input: unknown, context: Context, depth: number): unknown {
  const current = receive(codec, input, context);
  if (!isCarried(current)) {
    const isHeld = current !== undefined && isCarried(input);
    return isHeld ? codec.validate(current, context, depth) : codec.read(current, context, depth);
  }
  const { [HELD_BY]: from, value } = current;
  const fits = (): unknown =>
    context.using('strictness', 'type', () => codec.validate(value, context, depth));
  // A place without a type holds JSON, or what it holds would not come back from storage.
  const mayFit = !transforms(codec) && (codec.core.kind !== 'any' || from.core.kind === 'any');
  if (mayFit && passes(context, fits)) return codec.validate(value, context, depth);
  const { kind } = codec;
  if (value !== null && (kind === 'wrapper' || (kind === 'union' && !discriminatorOf(codec)))) {
    return codec.read(current, context, depth);
  }
  // A container takes the members one by one, so that each secret is judged by its own place.
  const takesMembers = kind === 'document' || kind === 'record' || discriminatorOf(codec);
  if (takesMembers && entriesIn(from, value, context)) {
    return codec.read(membersOf(current, context), context, depth);
  }
  const elements = kind === 'list' && elementsIn(from, value, context);
  if (elements) {
    const input = elements.map((element) => carried(element.codec, element.value));
    return codec.read(input, context, depth);
  }
  const wire = wireOf(current, context, depth);
  return context.using('source', WIRE, () => codec.read(wire, context, depth));
}

export const CARRIED: Source = {
  name: 'carried',
  isEmpty: (codec, input, context) =>
    isCarried(input) && receive(codec, input, context) === undefined,
  read: readCarried,
};

/** A carried value as `codec` holds it, or `FAILED`. */
export const carryOver = (
  codec: Codec,
  current: CarriedValue,
  context: Context,
  depth: number,
): unknown => context.using('source', CARRIED, () => context.read(codec, current, depth));
