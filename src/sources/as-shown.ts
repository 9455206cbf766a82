// Whether the inputs of an edit form have come back as they were shown.
import { sameData } from '../engine/data.js';
import { getOwn, isObject, isPlainObject } from '../engine/objects.js';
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

function sendsAlike(posted: unknown, shown: unknown): boolean {
  // An element that is added counts, even if it is blank. One that shows nothing may not come back.
  if (Array.isArray(shown) && isGroup(posted) && Object.keys(posted).length > shown.length) {
    return false;
  }
  // Numbered inputs may be an array or an object.
  if (isGroup(posted) && isGroup(shown)) {
    return Object.keys({ ...posted, ...shown }).every((key) =>
      sendsAlike(getOwn(posted, key), getOwn(shown, key)),
    );
  }
  if (isVacant(posted) || isVacant(shown)) return isVacant(posted) && isVacant(shown);
  // A union may take a list for the single value that all of its inputs have.
  if (Array.isArray(shown)) {
    return shown.every((each) => isVacant(each) || sendsAlike(posted, each));
  }
  return !isObject(posted) && !isObject(shown) && textOf(posted) === textOf(shown);
}

/** For a value that a patch has whole: the inputs that it was read from, and how it showed at that time. */
const origins = new WeakMap<object, { readonly inputs: unknown; readonly shown: unknown }>();

/** Notes the inputs of a list or an object. Text names no type, so a union may read it as a value that shows otherwise. */
export function noteInputs(given: Held, inputs: unknown, timeZone: string | undefined): void {
  if (!isObject(given.value)) return;
  origins.set(given.value, { inputs, shown: show(given, timeZone, true) });
}

export function isAsShown(given: Held, held: Held, timeZone: string | undefined): boolean {
  const [sent, shown] = [show(given, timeZone, true), show(held, timeZone)];
  const origin = origins.get(given.value as object);
  // A program may have changed the value in place since it was read.
  const isIntact = origin !== undefined && sameData(origin.shown, sent, 0);
  return sendsAlike(sent, shown) || (isIntact && sendsAlike(origin.inputs, shown));
}
