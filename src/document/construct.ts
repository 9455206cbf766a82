// Making an instance. The constructor runs first and the values go in afterwards, so that no field
// initialiser undoes the data.
import { isObject } from '../engine/objects.js';
import { during, takeParcel } from '../engine/reentry.js';
import { DEFAULTS, marksOf, type Bits, type Instance } from './defaults-in-use.js';
import type { Layout } from './layout.js';
import { hasCostlyDefault, type Member } from './member.js';

/** Whether a class has a default that is made only where needed, so that its constructor must be told. */
export const needsParcel = (layout: Layout): boolean =>
  (layout.isCostly ??= layout.fields.some(hasCostlyDefault));

/** The work of `Document`'s constructor. It takes the values that spare it a default's factory. */
export function initialise({ owner, fields, allDefaults }: Layout, document: Instance): void {
  const parcel = takeParcel(owner) as unknown[] | undefined;
  for (let index = 0; index < fields.length; index++) {
    const member = fields[index]!;
    document[member.name] = member.bit && startValue(member, parcel?.[index]);
  }
  if (allDefaults) document[DEFAULTS] = marksOf(allDefaults);
}

/** What a field with a default holds while the constructor runs. */
export const startValue = (member: Member, value: unknown): unknown =>
  value !== undefined && hasCostlyDefault(member) ? value : member.draftDefault();

/**
 * A new instance, about to get these values. A constructor may change what it reads, so of objects
 * it only sees the defaults that were made for this instance, which `fresh` marks.
 */
export function instantiate(layout: Layout, values: readonly unknown[], fresh?: Bits): Instance {
  const { owner, fields, touchesFields } = layout;
  if (!needsParcel(layout)) return new owner();
  const parcel = touchesFields
    ? fields.map(({ bit }, index) =>
        !isObject(values[index]) || (fresh && bit && fresh & bit) ? values[index] : undefined,
      )
    : values;
  return during({ type: owner, parcel }, () => new owner());
}

/** Stores the values and their marks. With `keepsOthers`, a field without a value stays as it is. */
export function fill(
  { fields }: Layout,
  document: Instance,
  values: readonly unknown[],
  defaults: Bits | undefined,
  keepsOthers?: boolean,
): Instance {
  for (let index = 0; index < fields.length; index++) {
    if (!keepsOthers || values[index] !== undefined) document[fields[index]!.name] = values[index];
  }
  if (defaults !== undefined) document[DEFAULTS] = marksOf(defaults);
  return document;
}
