// Looking into what a patch gives, be it plain data or a value that a patch class has read.
import { STORED_FORM } from '../engine/context.js';
import { elementsIn, entriesIn, tryWrite } from '../engine/held.js';
import { notesOf } from '../engine/input-notes.js';
import { findCodec, isInputObject, type Entry } from '../engine/model-codec.js';
import { getOwn, isPlainObject, mapValues, propertiesOf, type Data } from '../engine/objects.js';
import type { Context } from '../engine/protocol.js';
import { isParsed, parsed } from './parsed-value.js';

/** Whether a member of something in a patch has come from the input. What a constructor has set has not. */
export function isGiven({ name, codec, value, isDefault }: Entry, holder: unknown): boolean {
  if (value === undefined || isDefault) return false;
  const preset = getOwn(notesOf(Object(holder) as object)?.presets ?? {}, name);
  return preset === undefined || !codec.equals(preset, value, 1);
}

/** The members that a patch gives for an object: plain data, or the set ones of a parsed value. */
export function givenMembers(given: unknown, context: Context): Data | undefined {
  if (!isParsed(given)) {
    return isPlainObject(given) ? given : isInputObject(given) ? propertiesOf(given) : undefined;
  }
  if (findCodec(given.value)?.kind === 'item') {
    // An item has `null` for each cell that its row lacked.
    const row = Object.entries(tryWrite(given, STORED_FORM) ?? {});
    return Object.fromEntries(row.filter(([, cell]) => cell !== null));
  }
  const entries = entriesIn(given.codec, given.value, context);
  const set = entries?.filter((entry) => isGiven(entry, given.value));
  return set && Object.fromEntries(set.map((entry) => [entry.key, parsed(entry, true)]));
}

/** The elements that a patch gives for a list. */
export function givenElements(given: unknown, context: Context): unknown[] | undefined {
  if (!isParsed(given)) return Array.isArray(given) ? given : undefined;
  return elementsIn(given.codec, given.value, context)?.map((each) => parsed(each, true));
}

/** The JSON that a given value has been read from. */
export function givenJson(given: unknown, context: Context): unknown {
  if (!isParsed(given)) return given;
  const members = findCodec(given.value)?.kind !== 'item' && givenMembers(given, context);
  if (members) return mapValues(members, (member) => givenJson(member, context));
  const elements = givenElements(given, context);
  return elements?.map((each) => givenJson(each, context)) ?? tryWrite(given, STORED_FORM);
}
