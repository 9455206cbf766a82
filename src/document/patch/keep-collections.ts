// A patch builds new collections, so that a refusal changes nothing. Once it has passed, the old ones
// take their content and their places, so that their listeners hear of it.
import { MAX_DEPTH } from '../../engine/limits.js';
import { findCodec } from '../../engine/model-codec.js';
import { getOwn, isObject, isPlainObject, setOwn, type Data } from '../../engine/objects.js';

/** What is left to do. */
export interface Refills {
  /** Each puts an old collection into a new parent. */
  readonly grafts: (() => void)[];
  /** Each changes a collection, which calls its listeners. */
  readonly changes: (() => void)[];
}

/** The value to hold in place of `value`: the old collection if there is one, and otherwise itself. */
export function keepCollections(
  old: unknown,
  value: unknown,
  refills: Refills,
  depth: number,
): unknown {
  if (old === value || !isObject(old) || !isObject(value) || depth > MAX_DEPTH) return value;
  const keep = (before: unknown, after: unknown): unknown =>
    keepCollections(before, after, refills, depth + 1);
  const codec = findCodec(value);
  if (codec?.planRefill) {
    if (!(old instanceof codec.owner)) return value;
    refills.changes.push(codec.planRefill(old, value, keep));
    return old;
  }
  if (
    codec
      ? !codec.entries || codec !== findCodec(old)
      : !isPlainObject(old) || !isPlainObject(value)
  ) {
    return value;
  }
  for (const key of [...Object.keys(value), ...(codec?.hiddenKeys ?? [])]) {
    const kept = keep(getOwn(old, key), (value as Data)[key]);
    if (!Object.is(kept, (value as Data)[key])) {
      refills.grafts.push(() => setOwn(value as Data, key, kept));
    }
  }
  return value;
}

/** Does all that is left. What a listener throws is thrown on once every collection has changed. */
export function refill({ grafts, changes }: Refills): void {
  const errors: unknown[] = [];
  for (const step of [...grafts, ...changes]) {
    try {
      step();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 1) {
    throw new AggregateError(errors, 'The listeners of several collections threw');
  }
  if (errors.length > 0) throw errors[0];
}
