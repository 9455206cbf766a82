// A patch changes a collection in place, unless something else holds it too. To know that, each
// collection, and each document with one inside, notes whether one field holds it or several do.
import { unproxied } from './is-equal-to.js';
import { memoryOf } from './limits.js';
import { findCodec } from './model-codec.js';
import { isObject } from './objects.js';
import type { Context } from './protocol.js';
import { shallowStateOf, walkObjects } from './reachable.js';
import { holdsCollection } from './traits.js';

const HOLDERS: unique symbol = Symbol.for('modelwright.holders');

/**
 * - `borrows`: no field holds this collection, but its elements are those of another, as after `filter`.
 * - `replaced`: a patch has put another in its place, which has some of the same members.
 */
type Holders = 'none' | 'one' | 'several' | 'borrows' | 'replaced';

const holdersOf = (instance: object): Holders =>
  (instance as { [HOLDERS]?: Holders })[HOLDERS] ?? 'none';

function note(instance: object, value: Holders): void {
  Reflect.defineProperty(unproxied(instance) as object, HOLDERS, { value, configurable: true });
}

export const isShared = (instance: object): boolean => holdersOf(instance) === 'several';

/** Whether a value is a collection, or an instance that may have one inside. */
function isTracked(value: object): boolean {
  const codec = findCodec(value);
  return codec !== undefined && holdsCollection(codec) !== false;
}

/** The outermost such instances in a value: itself, or those in its arrays, sets, maps and plain objects. */
function instancesIn(value: unknown): object[] {
  if (!isObject(value)) return [];
  if (isTracked(value)) return [value];
  const instances: object[] = [];
  walkObjects(value, (object) => {
    if (!findCodec(object)) return shallowStateOf(object);
    if (isTracked(object)) instances.push(object);
    return undefined;
  });
  return instances;
}

const mayHaveInstances = (instance: object): boolean =>
  findCodec(instance)!
    .parts()
    .some((part) => holdsCollection(part) !== false);

const instancesInside = (instance: object): object[] =>
  mayHaveInstances(instance) ? instancesIn(shallowStateOf(instance)) : [];

/** Notes that a field holds this value. */
export function markHeld(value: unknown): void {
  for (const instance of instancesIn(value)) {
    const holders = holdersOf(instance);
    if (holders !== 'none' && holders !== 'borrows') continue;
    note(instance, 'one');
    // A document has marked its own members.
    if (!findCodec(instance)!.members) markHeld(instancesInside(instance));
  }
}

export function markBorrowing(collection: object): void {
  if (mayHaveInstances(collection)) note(collection, 'borrows');
}

/** Marks instances as shared. For one that cannot take the note, or with `isDeep`, it marks what is inside. */
function share(instances: readonly object[], mark: typeof note, isDeep = false): void {
  const found = new Set(instances);
  for (const instance of found) {
    const goesInside =
      isDeep || holdersOf(instance) === 'replaced' || !Object.isExtensible(instance);
    mark(instance, 'several');
    for (const inner of goesInside ? instancesInside(instance) : []) found.add(inner);
  }
}

/** Notes that a second field holds this value. */
export const markShared = (value: unknown): void => share(instancesIn(value), note);

/** Notes that a patch has put another instance in the place of this one, with what it has left alone. */
export function markReplaced(instance: object): void {
  if (isShared(instance)) share([instance], note, true);
  else if (isTracked(instance)) note(instance, 'replaced');
}

/** Notes that a program gives an instance to a field. If the attempt is refused, that is undone. */
export function markGiven(instance: object, context: Context): void {
  if (!isTracked(instance)) return;
  const memory = memoryOf(context);
  const mark: typeof note = (each, value) => {
    const before = holdersOf(each);
    (memory.undo ??= []).push(() => note(each, before));
    note(each, value);
  };
  // So that a union's next option reads it again, and marks it again.
  if (memory.trial) memory.trial.isExposed = true;
  const holders = holdersOf(instance);
  const isFree = holders === 'none' || holders === 'borrows';
  // A sealed instance cannot take a note, so it may be held already.
  if (!isFree || !Object.isExtensible(instance)) return share([instance], mark);
  const inside = findCodec(instance)!.members ? [] : instancesInside(instance);
  if (holders === 'borrows') share(inside, mark);
  for (const each of [instance, ...inside]) if (!isShared(each)) mark(each, 'one');
}

/** Notes that a field gives up this value, so that another may take it as its own. */
export function markReleased(value: unknown): void {
  for (const instance of instancesIn(value)) {
    if (holdersOf(instance) === 'one') note(instance, 'none');
  }
}
