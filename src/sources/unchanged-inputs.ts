// Whether the inputs of an edit form have come back as they were shown. Text cannot show every value
// exactly: a form has no `null`, its dates have no offset, and a locale may read a number otherwise.
import { createContext } from '../engine/context.js';
import { sameData } from '../engine/data.js';
import type { Key } from '../engine/fault.js';
import { entriesIn, typeCodecOf } from '../engine/held.js';
import { notesOf, type SentInputs } from '../engine/input-notes.js';
import { getOwn, isObject, isPlainObject, mapValues } from '../engine/objects.js';
import type { Held } from '../engine/protocol.js';
import { show } from './show-form.js';

/** Whether it is a group of inputs, and not a typed value such as a date or a file. */
const isGroup = (inputs: unknown): inputs is object =>
  Array.isArray(inputs) || isPlainObject(inputs);

/** Whether a form sends nothing for these inputs but blanks. */
const isVacant = (inputs: unknown): boolean =>
  isGroup(inputs)
    ? Object.values(inputs).every(isVacant)
    : typeof inputs === 'string'
      ? inputs.trim() === ''
      : inputs === false || inputs == null;

const textOf = (input: unknown): string =>
  (input === true ? 'on' : String(input)).replace(/\r\n?/g, '\n');

function isSameFormValue(posted: unknown, shown: unknown): boolean {
  // An element that is added counts, even if it is blank. One that shows nothing may not come back.
  if (Array.isArray(shown) && isGroup(posted) && Object.keys(posted).length > shown.length) {
    return false;
  }
  // Numbered inputs may be an array or an object.
  if (isGroup(posted) && isGroup(shown)) {
    return Object.keys({ ...posted, ...shown }).every((key) =>
      isSameFormValue(getOwn(posted, key), getOwn(shown, key)),
    );
  }
  if (isVacant(posted) || isVacant(shown)) return isVacant(posted) && isVacant(shown);
  // A union may take a list for the single value that all of its inputs have.
  if (Array.isArray(shown)) {
    return shown.every((each) => isVacant(each) || isSameFormValue(posted, each));
  }
  return !isObject(posted) && !isObject(shown) && textOf(posted) === textOf(shown);
}

/** The inputs for one value, and how the value showed when it had just been read from them. */
interface Reading {
  readonly inputs: unknown;
  readonly read: unknown;
}

function readingAt({ inputs, read }: Reading, key: Key): Reading | undefined {
  if (!isGroup(inputs) || !isGroup(read)) return undefined;
  // Blanks that were dropped from a list have moved its elements.
  if (Array.isArray(read) && Object.keys(inputs).length !== read.length) return undefined;
  return { inputs: getOwn(inputs, `${key}`), read: getOwn(read, `${key}`) };
}

class FormInputs implements SentInputs {
  constructor(
    private readonly timeZone: string | undefined,
    private readonly reading: Reading | undefined,
    /** How old values show. A list compares each with many rows. */
    private readonly shown?: Map<Held, unknown>,
  ) {}

  at(key: Key): SentInputs {
    const { timeZone, reading, shown = new Map<Held, unknown>() } = this;
    return new FormInputs(timeZone, reading && readingAt(reading, key), shown);
  }

  compare(given: Held | undefined): (held: Held) => boolean {
    const { timeZone, reading } = this;
    const sent = given ? show(given, timeZone, true) : '';
    // A program may have changed the value since it was read.
    const isIntact = reading?.inputs !== undefined && sameData(reading.read, sent, 0);
    return (held) => {
      const shown = this.shown?.get(held) ?? show(held, timeZone);
      this.shown?.set(held, shown);
      return isSameFormValue(sent, shown) || (isIntact && isSameFormValue(reading.inputs, shown));
    };
  }
}

/** A copy of inputs, without the groups that nothing was read from. Those may be anything, even cyclic. */
function copyRead(inputs: unknown, read: unknown): unknown {
  if (!isGroup(inputs)) return inputs;
  const partOf = (key: string | number): unknown =>
    isGroup(read) ? getOwn(read, `${key}`) : undefined;
  if (Array.isArray(inputs)) return inputs.map((each, at) => copyRead(each, partOf(at)));
  return mapValues(inputs, (each, key) =>
    isGroup(each) && isPlainObject(read) && partOf(key) === undefined
      ? ''
      : copyRead(each, partOf(key)),
  );
}

/** The reading of a patch or a record, without the patches inside, which have their own. */
function readingOf({ codec, value }: Held, inputs: unknown, timeZone: string | undefined): Reading {
  const [sent, read]: [string, unknown][][] = [[], []];
  for (const entry of entriesIn(codec, value, createContext()) ?? []) {
    const input = isGroup(inputs) ? getOwn(inputs, entry.key) : undefined;
    if (entry.value === undefined || notesOf(Object(entry.value) as object)?.form) continue;
    const isRecord = typeCodecOf(entry.codec).kind === 'record' && entry.value !== null;
    const shown = isRecord ? undefined : show(entry, timeZone, true);
    const part = isRecord
      ? readingOf(entry, input, timeZone)
      : { inputs: copyRead(input, shown), read: shown };
    sent!.push([entry.key, part.inputs]);
    read!.push([entry.key, part.read]);
  }
  return { inputs: Object.fromEntries(sent!), read: Object.fromEntries(read!) };
}

/** What a form has sent for an instance of a patch class that has just been read from it. */
export const sentInputsOf = (
  patch: Held,
  inputs: unknown,
  timeZone: string | undefined,
): SentInputs => new FormInputs(timeZone, readingOf(patch, inputs, timeZone));
