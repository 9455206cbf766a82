// Input that is partly what a patch gives, and partly values that are kept from the document.
import { WIRE } from '../engine/context.js';
import type { Codec, Context, Held, Source } from '../engine/protocol.js';
import { carried, CARRIED, carryOver, heldOf, isCarried } from './carry.js';

/** The arrays and objects that are made of plain data and carried values. */
const mixtures = new WeakSet<object>();

/** The carried values that come from the document. Those of a patch are copied on their way in. */
const keepsakes = new WeakSet<object>();

/** Stands for a held value in such input. */
export function keep({ codec, value }: Held): unknown {
  const kept = carried(codec, value);
  if (kept) keepsakes.add(kept);
  return kept;
}

/** Marks a container that has such a value inside. */
export function mix<T extends object>(container: T): T {
  mixtures.add(container);
  return container;
}

const MIXED: Source = {
  ...CARRIED,
  name: 'mixed',
  read(codec, input, context, depth) {
    if (isCarried(input)) {
      const { codec: from, value } = heldOf(input);
      const own = keepsakes.has(input) ? input : carried(from, from.copy(value, depth))!;
      return carryOver(codec, own, context, depth);
    }
    if (!mixtures.has(input as object)) {
      return context.using('source', WIRE, () => codec.read(input, context, depth));
    }
    // Any other type would take the carried values for data.
    return ['wrapper', 'union', 'document', 'record', 'list'].includes(codec.kind)
      ? codec.read(input, context, depth)
      : context.mismatch('a value of the type that it had', input);
  },
};

/** Reads such input, or any other that a patch gives. */
export function readKept(codec: Codec, input: unknown, context: Context, depth: number): unknown {
  return isCarried(input) || mixtures.has(input as object)
    ? context.using('source', MIXED, () => context.read(codec, input, depth))
    : codec.read(input, context, depth);
}
