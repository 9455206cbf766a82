// What a document's input has said beyond its values. It matters once the document is a patch, or a
// part of one. The notes are a hidden property, which every copy of the document gets too.
import type { Key } from './fault.js';
import type { Data } from './objects.js';
import type { Held } from './protocol.js';

/** What an edit form has sent for one value. */
export interface SentInputs {
  /** The same for a member or an element. */
  at(key: Key): SentInputs;
  /** Gives a test of whether `given`, which was read from them, is just what the form showed of a value. */
  compare(given: Held | undefined): (held: Held) => boolean;
}

export interface InputNotes {
  /** What the constructor has set in the fields that the input left out, by name. */
  readonly presets?: Data;
  /** The keys for which the input had a `null` that removes the value. */
  readonly removed?: readonly string[];
  readonly form?: SentInputs;
}

export const NOTES: unique symbol = Symbol.for('modelwright.notes');

/** A constructor may seal its instance, which then takes no further property. */
let ofSealed: WeakMap<object, InputNotes> | undefined;

export const notesOfSealed = (document: object): InputNotes | undefined => ofSealed?.get(document);

export const notesOf = (document: object): InputNotes | undefined =>
  (document as { [NOTES]?: InputNotes })[NOTES] ?? notesOfSealed(document);

/** Gives the document, with these notes added to those that it has. */
export function addNotes<T extends object>(document: T, more: InputNotes | undefined): T {
  if (!more) return document;
  const value = Object.freeze({ ...notesOf(document), ...more });
  if (!Reflect.defineProperty(document, NOTES, { value, configurable: true })) {
    (ofSealed ??= new WeakMap()).set(document, value);
  }
  return document;
}
