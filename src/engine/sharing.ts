// A patch changes a collection in place, unless something else holds it too. To know that, each
// collection, and each document with one inside, notes whether one field holds it or several do.
import { unproxied } from './is-equal-to.js';
import { memoryOf } from './limits.js';
import { findCodec } from './model-codec.js';
import { isObject, isPlainObject } from './objects.js';
import type { Codec, Context } from './protocol.js';
import { shallowStateOf, walkObjects } from './reachable.js';
import { holdsCollection } from './traits.js';

const HOLDERS: unique symbol = Symbol.for('modelwright.holders');

type Holders = 'none' | 'one' | 'several';

/** An instance that a constructor has sealed cannot take the note, so it may always be shared. */
const holdersOf = (instance: object): Holders =>
  (instance as { [HOLDERS]?: Holders })[HOLDERS] ??
  (Object.isExtensible(instance) ? 'none' : 'several');

function note(instance: object, value: Holders): void {
  Reflect.defineProperty(unproxied(instance) as object, HOLDERS, { value, configurable: true });
}

export const isShared = (instance: object): boolean => holdersOf(instance) === 'several';

/** Whether a value is a collection, or an instance that may have one inside. */
function isTracked(value: object): boolean {
  const codec = findCodec(value);
  return codec !== undefined && holdsCollection(codec) !== false;
}

/** The outermost such instances in a value: itself, or those in its arrays and plain objects. */
function instancesIn(value: unknown): object[] {
  if (!isObject(value)) return [];
  if (isTracked(value)) return [value];
  const instances: object[] = [];
  walkObjects(value, (object) => {
    if (Array.isArray(object) || isPlainObject(object)) return shallowStateOf(object);
    if (isTracked(object)) instances.push(object);
    return undefined;
  });
  return instances;
}

/** Notes that a field holds this value. */
export function markHeld(value: unknown): void {
  for (const instance of instancesIn(value)) {
    if (holdersOf(instance) !== 'none') continue;
    note(instance, 'one');
    // A document has marked its own members.
    const codec = findCodec(instance)!;
    if (!codec.members && codec.parts().some((part) => holdsCollection(part) !== false)) {
      const inside = codec.entries?.(instance)?.map((entry) => entry.value);
      markHeld(inside ?? [...(instance as Iterable<unknown>)]);
    }
  }
}

/** Notes that a program has given an instance to a field, which makes it shared if another holds it already. */
export function markGiven(instance: object, context: Context): void {
  if (!isTracked(instance)) return;
  const given = (memoryOf(context).given ??= new Set());
  if (holdersOf(instance) === 'one' || given.has(instance)) note(instance, 'several');
  given.add(instance);
}

/** Notes that a second field holds this value. */
export function markShared(codec: Codec, value: unknown): void {
  if (holdsCollection(codec) === false) return;
  for (const instance of instancesIn(value)) note(instance, 'several');
}

/** The same for everything inside it too. */
export function markAllShared(value: unknown): void {
  walkObjects(value, (object) => {
    if (isTracked(object)) note(object, 'several');
    return shallowStateOf(object);
  });
}

/** Notes that a field gives up this value, so that another may take it as its own. */
export function markReleased(codec: Codec, value: unknown): void {
  if (holdsCollection(codec) === false) return;
  for (const instance of instancesIn(value)) {
    if (holdersOf(instance) === 'one') note(instance, 'none');
  }
}
