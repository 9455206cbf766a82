// The rules behind Document's protected validators.
import { Context, FAILED } from '../engine/context.js';
import { findCodec } from '../engine/model-codec.js';
import { underWay } from '../engine/reentry.js';
import { PROGRAM } from '../engine/source.js';
import { MISSING_DATA, NO_VALUE, WRONG_TYPE } from '../errors/error-code.js';
import { ANY } from '../fields/unknown.js';
import { memberOf } from './assign.js';
import { holdsDefault, type Instance } from './defaults-in-use.js';

/** Judges one field's value, and gives `FAILED` after reporting it. */
type Rule = (value: unknown, context: Context, document: Instance, name: string) => unknown;

/** Applies a rule to each field, and throws for all that break it. An absent value always does. */
export function enforce(document: Instance, names: readonly string[], rule: Rule): void {
  const context = new Context(PROGRAM);
  for (const name of names) {
    const value = document[memberOf(document, name).name];
    const verdict =
      value === undefined ? context.mismatch('', value) : rule(value, context, document, name);
    if (verdict === FAILED) context.locate(name, 0);
  }
  context.finish(document, document.constructor);
}

export const isSet: Rule = (_, context, document, name) =>
  holdsDefault(document, memberOf(document, name).bit) &&
  context.fail(MISSING_DATA, 'is required, and its default does not count');

export const isNotNull: Rule = (value, context) =>
  value === null && context.fail(MISSING_DATA, 'must not be null');

export const hasValue: Rule = (value, context, ...field) =>
  value === '' ? context.fail(NO_VALUE, 'must not be empty') : isNotNull(value, context, ...field);

export const isInteger: Rule = (value, context) =>
  Number.isSafeInteger(value) || context.mismatch('an integer', value);

const consistsOf =
  (pattern: RegExp, what: string): Rule =>
  (value, context) =>
    (typeof value === 'string' && pattern.test(value)) || context.refuse(what, value, WRONG_TYPE);

// Marks are the accents of decomposed text, and the vowel signs of many scripts.
export const isAlpha = consistsOf(/^[\p{L}\p{M} ]+$/u, 'only letters and spaces');
export const isAlphaNumeric = consistsOf(
  /^[\p{L}\p{M}\p{Nd} ]+$/u,
  'only letters, digits and spaces',
);

export const isSubDocument: Rule = (value, context, document) => {
  const isDocument = (member: unknown): unknown => findCodec(member)?.members();
  if (![value].flat().every(isDocument)) {
    return context.mismatch('a document or an array of them', value);
  }
  // By the time that a document's own `validate()` runs, its sub-documents have passed.
  return underWay.subject === document || ANY.validate(value, context, 1);
};
