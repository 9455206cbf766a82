// A patch builds new collections, so that a refusal changes nothing. Once it has passed, the old ones
// take their content and their places, so that their listeners hear of it.
import { MAX_DEPTH } from '../../engine/limits.js';
import { findCodec } from '../../engine/model-codec.js';
import { getOwn, isObject, setOwn, type Data } from '../../engine/objects.js';
import type { Context, Held } from '../../engine/protocol.js';
import { isShared, markReplaced } from '../../engine/sharing.js';
import { holdsCollection } from '../../engine/traits.js';
import { alignedWith, partsOf, type Part } from '../../patch/parts.js';

/** What is left to do. */
export interface Refills {
  /** Each puts an old collection into a new parent. */
  readonly grafts: (() => void)[];
  /** Each changes a collection, which calls its listeners. */
  readonly changes: (() => void)[];
}

/** The property under which an object holds one of its parts. An instance has other names for them than JSON has. */
function slotOf(holder: object, { label, value }: Part): string | undefined {
  const codec = findCodec(holder);
  const slots = codec ? [...Object.keys(holder), ...(codec.hiddenKeys ?? [])] : [`${label}`];
  return slots.find((slot) => getOwn(holder, slot) === value);
}

/** The value to hold in place of `after`: the old collection if nothing else holds that, and otherwise itself. */
export function keepCollections(
  before: Held,
  after: Held,
  refills: Refills,
  context: Context,
  depth: number,
): unknown {
  const [old, value] = [before.value, after.value];
  if (old === value || !isObject(old) || !isObject(value) || depth > MAX_DEPTH) return value;
  if (holdsCollection(after.codec) === false && holdsCollection(before.codec) === false) {
    return value;
  }
  const codec = findCodec(value);
  const isRefilled = codec?.planRefill !== undefined && old instanceof codec.owner;
  if (isShared(old) || !isRefilled) refills.grafts.push(() => markReplaced(old));
  if (isShared(old)) return value;
  if (codec?.planRefill) {
    if (!isRefilled) return value;
    const element = codec.parts()[0]!;
    const keep = (was: unknown, is: unknown): unknown =>
      keepCollections(
        { codec: element, value: was },
        { codec: element, value: is },
        refills,
        context,
        depth + 1,
      );
    refills.changes.push(codec.planRefill(old, value, keep));
    return old;
  }
  if (codec !== findCodec(old)) return value;
  const news = partsOf(after, context);
  const olds = alignedWith(news, partsOf(before, context));
  for (const [key, part] of news ?? []) {
    const was = olds?.get(key);
    const slot = was && isObject(part.value) && was.value !== part.value && slotOf(value, part);
    if (typeof slot !== 'string') continue;
    const kept = keepCollections(was!, part, refills, context, depth + 1);
    if (kept !== part.value) refills.grafts.push(() => setOwn(value as Data, slot, kept));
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
