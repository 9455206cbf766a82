// Looking into what a patch gives, be it plain data or a value that a patch class has read.
import { STORED_FORM } from '../engine/context.js';
import { presets } from '../engine/document-state.js';
import { elementsIn, entriesIn, tryWrite } from '../engine/held.js';
import { findCodec, isInputObject, type Entry } from '../engine/model-codec.js';
import { getOwn, isPlainObject, mapValues, propertiesOf, type Data } from '../engine/objects.js';
import type { Context } from '../engine/protocol.js';
import { carried, heldOf, isCarried } from './carry.js';

/** Whether a member of something in a patch has come from the input. What a constructor has set has not. */
export const isGiven = ({ name, value, isDefault }: Entry, holder: unknown): boolean =>
  value !== undefined && !isDefault && getOwn(presets.get(holder as object) ?? {}, name) !== value;

/** The members that a patch gives for an object: plain data, or the set ones of a carried value. */
export function givenMembers(given: unknown, context: Context): Data | undefined {
  if (!isCarried(given)) {
    return isPlainObject(given) ? given : isInputObject(given) ? propertiesOf(given) : undefined;
  }
  const held = heldOf(given);
  if (findCodec(given.value)?.kind === 'item') {
    // An item has `null` for each cell that its row lacked.
    const row = Object.entries(tryWrite(held, STORED_FORM) ?? {});
    return Object.fromEntries(row.filter(([, cell]) => cell !== null));
  }
  const entries = entriesIn(held.codec, held.value, context);
  const set = entries?.filter((entry) => isGiven(entry, held.value));
  return (
    set && Object.fromEntries(set.map(({ key, codec, value }) => [key, carried(codec, value)]))
  );
}

/** The elements that a patch gives for a list. */
export function givenElements(given: unknown, context: Context): unknown[] | undefined {
  if (!isCarried(given)) return Array.isArray(given) ? given : undefined;
  const { codec, value } = heldOf(given);
  return elementsIn(codec, value, context)?.map((each) => carried(each.codec, each.value));
}

/** The JSON that a given value has been read from. */
export function givenJson(given: unknown, context: Context): unknown {
  if (!isCarried(given)) return given;
  const members = findCodec(given.value)?.kind !== 'item' && givenMembers(given, context);
  if (members) return mapValues(members, (member) => givenJson(member, context));
  const elements = givenElements(given, context);
  return elements?.map((each) => givenJson(each, context)) ?? tryWrite(heldOf(given), STORED_FORM);
}
